using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// The longest unbroken time in which vehicles at the speed limit can drive a corridor's whole road on green, in one
/// direction. It takes no account of queues.
/// </summary>
/// <param name="Greens">Gives the direction, and the time to each stop line.</param>
/// <param name="Start">When it begins at the first stop line, in seconds of the common cycle.</param>
/// <param name="Width">In seconds; 0 where there is no band.</param>
internal sealed record RoadBand(ThroughGreens Greens, double Start, double Width)
{
    /// <summary>One for each direction of the layout. There are none where a site runs free.</summary>
    public static IReadOnlyList<RoadBand> AllOf(CorridorLayout layout, IReadOnlyList<Plan> plans) =>
        plans.Any(plan => plan.RunsFree)
            ? []
            : [.. layout.Directions.Select(direction => Of(new ThroughGreens(layout, direction), plans))];

    private static RoadBand Of(ThroughGreens greens, IReadOnlyList<Plan> plans)
    {
        double cycle = CorridorRules.CommonCycle(plans);
        bool[][] bySite = [.. plans.Select((plan, site) => greens.OpenTenths(site, plan, cycle))];
        bool[] atAll = [.. Enumerable.Range(0, bySite[0].Length).Select(tenth => bySite.All(open => open[tenth]))];
        var widest = ThroughGreens.ArcsOf(atAll).DefaultIfEmpty().MaxBy(arc => arc.Length);
        return new RoadBand(greens, Tenths.ToSeconds(widest.Start), Tenths.ToSeconds(widest.Length));
    }
}
