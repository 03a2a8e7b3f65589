using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Sumo;

/// <summary>The pedestrians as SUMO's flows. They arrive at random and at a steady rate, half from each side.</summary>
internal static class SumoPedestrians
{
    /// <summary>SUMO has no even spread of speeds, so there are this many, each with flows of its own.</summary>
    private const int Speeds = 5;

    /// <summary>A flow is a chance in each second, which is close to Poisson while it is no more than this.</summary>
    private const double GreatestChance = 0.05;

    public static IEnumerable<XElement> Of(Site site, Demand demand, SimulationOptions options)
    {
        double end = (options.WarmUp + options.Duration).TotalSeconds;
        XElement[] flows = [.. SumoFootpath.Of(site).SelectMany(footpath => Flows(footpath, demand, end))];
        var types = Enumerable.Range(0, Speeds).Select(speed => Type(site.Network.Traffic, speed));
        return flows.Length == 0 ? [] : [.. types, .. flows];
    }

    private static string TypeId(int speed) => FormattableString.Invariant($"walker.{speed}");

    private static XElement Type(Traffic traffic, int speed) =>
        Xml.Element(
            "vType",
            ("id", TypeId(speed)),
            ("vClass", SumoLane.Pedestrian),
            ("maxSpeed", traffic.WalkingSpeed * double.Lerp(1, Traffic.FastestPeople, (speed + 0.5) / Speeds)),
            ("speedDev", 0)
        );

    private static IEnumerable<XElement> Flows(SumoFootpath footpath, Demand demand, double end)
    {
        var crossing = Crossings.OnFoot(footpath.Leg);
        double perSecondEachWay = demand.PeopleOn(crossing) / 2 / 3600;
        int parts = Speeds * (int)Math.Ceiling(perSecondEachWay / Speeds / GreatestChance);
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
                    ("type", TypeId(flow / 2 % Speeds)),
                    ("begin", 0),
                    ("end", end),
                    ("probability", chance),
                    ("departPos", isForward ? 0 : SumoFootways.SidewalkLength)
                )
                .With([walk]);
        }
    }
}
