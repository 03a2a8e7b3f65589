using System.Xml.Linq;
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

    public static IEnumerable<XElement> Of(SumoSite site, SimulationOptions options)
    {
        double end = (options.WarmUp + options.Duration).TotalSeconds;
        XElement[] flows = [.. SumoFootpath.Of(site.Site).SelectMany(footpath => Flows(site, footpath, end))];
        var types = Enumerable.Range(0, Speeds).Select(speed => Type(site, speed));
        return flows.Length == 0 ? [] : [.. types, .. flows];
    }

    private static string TypeId(int speed) => FormattableString.Invariant($"walker.{speed}");

    private static XElement Type(SumoSite site, int speed) =>
        Xml.Element(
            "vType",
            ("id", site.Id(TypeId(speed))),
            ("vClass", SumoLane.Pedestrian),
            ("maxSpeed", site.Traffic.WalkingSpeed * double.Lerp(1, Traffic.FastestPeople, (speed + 0.5) / Speeds)),
            ("speedDev", 0)
        );

    private static IEnumerable<XElement> Flows(SumoSite site, SumoFootpath footpath, double end)
    {
        var crossing = Crossings.OnFoot(footpath.Leg);
        double perSecondEachWay = site.Demand.PeopleOn(crossing) / 2 / 3600;
        int parts = Speeds * (int)Math.Ceiling(perSecondEachWay / Speeds / GreatestChance);
        for (int flow = 0; flow < 2 * parts; flow++)
        {
            decimal chance = Math.Max(1e-9m, Math.Round((decimal)(perSecondEachWay / parts), 9));
            bool isForward = flow % 2 == 0;
            var walk = Xml.Element(
                "walk",
                ("from", site.Id(isForward ? footpath.FirstSidewalk : footpath.LastSidewalk)),
                ("to", site.Id(isForward ? footpath.LastSidewalk : footpath.FirstSidewalk)),
                ("arrivalPos", isForward ? SumoFootways.SidewalkLength : 0)
            );
            yield return Xml.Element(
                    "personFlow",
                    ("id", site.Id(FormattableString.Invariant($"{crossing}.{flow}"))),
                    ("type", site.Id(TypeId(flow / 2 % Speeds))),
                    ("begin", 0),
                    ("end", end),
                    ("probability", chance),
                    ("departPos", isForward ? 0 : SumoFootways.SidewalkLength)
                )
                .With([walk]);
        }
    }
}
