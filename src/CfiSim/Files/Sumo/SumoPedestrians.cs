using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Sumo;

/// <summary>The pedestrians as SUMO's flows. They arrive at random and at a steady rate, half from each side.</summary>
internal static class SumoPedestrians
{
    private const string TypeId = "walker";

    /// <summary>SUMO has no even spread of speeds, so there are this many, equally likely.</summary>
    private const int Speeds = 5;

    /// <summary>A flow is a chance in each second, which is close to Poisson while it is no more than this.</summary>
    private const double GreatestChance = 0.05;

    public static IEnumerable<XElement> Of(Site site, Demand demand, SimulationOptions options)
    {
        double end = (options.WarmUp + options.Duration).TotalSeconds;
        XElement[] flows = [.. SumoFootpath.Of(site).SelectMany(footpath => Flows(footpath, demand, end))];
        return flows.Length == 0 ? [] : [Types(site.Network.Traffic), .. flows];
    }

    private static XElement Types(Traffic traffic)
    {
        var types = Xml.Element("vTypeDistribution", ("id", TypeId));
        for (int i = 0; i < Speeds; i++)
        {
            double speed = traffic.WalkingSpeed * double.Lerp(1, Traffic.FastestPeople, (i + 0.5) / Speeds);
            string id = FormattableString.Invariant($"{TypeId}.{i}");
            types.Add(
                Xml.Element("vType", ("id", id), ("vClass", SumoLane.Pedestrian), ("maxSpeed", speed), ("speedDev", 0))
            );
        }
        return types;
    }

    private static IEnumerable<XElement> Flows(SumoFootpath footpath, Demand demand, double end)
    {
        var crossing = Crossings.OnFoot(footpath.Leg);
        double perSecondEachWay = demand.PeopleOn(crossing) / 2 / 3600;
        int parts = (int)Math.Ceiling(perSecondEachWay / GreatestChance);
        for (int flow = 0; flow < 2 * parts; flow++)
        {
            decimal chance = Math.Max(1e-9m, Math.Round((decimal)(perSecondEachWay / parts), 9));
            bool isForward = flow % 2 == 0;
            var walk = Xml.Element(
                "walk",
                ("from", isForward ? footpath.FirstSidewalk : footpath.LastSidewalk),
                ("to", isForward ? footpath.LastSidewalk : footpath.FirstSidewalk),
                ("arrivalPos", isForward ? SumoFootways.SidewalkLength : 0)
            );
            yield return Xml.Element(
                    "personFlow",
                    ("id", FormattableString.Invariant($"{crossing}.{flow}")),
                    ("type", TypeId),
                    ("begin", 0),
                    ("end", end),
                    ("probability", chance),
                    ("departPos", isForward ? 0 : SumoFootways.SidewalkLength)
                )
                .With([walk]);
        }
    }
}
