using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>One direction of a road, as the band model sees it. Times are in whole seconds.</summary>
/// <param name="Volume">Only its ratio to the other direction's matters.</param>
/// <param name="Open">
/// By site, the departures that get through it on green when its offset is 0. See <see cref="ThroughGreens"/>.
/// </param>
internal sealed record BandDirection(double Volume, IReadOnlyList<IReadOnlyList<CycleArc>> Open);

/// <summary>
/// The offsets with the widest two-way band, after the MAXBAND model of Little, Kelson and Gartner (1981). With k as
/// the lighter volume over the heavier, it maximises the heavier direction's band plus k times the lighter's, and the
/// lighter band must be at least k times the heavier. Equal volumes get equal bands. The cycle, the splits and the
/// speeds are given.
/// </summary>
internal static class MaxBand
{
    private const int NodeLimit = 50_000;

    /// <summary>
    /// By site, the whole seconds by which all of its signals run later. Where no band can be had in both directions,
    /// the heavier direction gets its widest. Null if it can have none.
    /// </summary>
    /// <param name="cycle">In seconds.</param>
    /// <param name="directions">One or two. Of two equal ones, the first counts as the heavier.</param>
    public static int[]? Solve(int cycle, IReadOnlyList<BandDirection> directions)
    {
        var byVolume = directions.OrderByDescending(direction => direction.Volume).ToList();
        var twoWay = byVolume is [var heavier, { Volume: > 0 } lighter] ? Solve(cycle, heavier, lighter) : null;
        return twoWay ?? Solve(cycle, byVolume[0], lighter: null);
    }

    private static int[]? Solve(int cycle, BandDirection heavier, BandDirection? lighter)
    {
        if (heavier.Open.Concat(lighter?.Open ?? []).Any(arcs => arcs.Count == 0))
        {
            return null;
        }

        using var milp = new Milp(NodeLimit);
        var heavierBand = milp.Whole(1, cycle);
        var lighterBand = milp.Whole(0, lighter is null ? 0 : cycle);
        double ratio = lighter is null ? 0 : lighter.Volume / heavier.Volume;
        milp.Require(ratio == 1 ? lighterBand == heavierBand : lighterBand >= ratio * heavierBand);

        // Only differences between offsets matter, so the heavier band is taken to start at 0.
        var heavierStart = milp.Whole(0, 0);
        var lighterStart = milp.Whole(0, cycle - 1);
        Variable[] offsets = [.. heavier.Open.Select(_ => milp.Whole(-2 * cycle, 0))];
        foreach (var (site, offset) in offsets.Index())
        {
            KeepInGreen(milp, cycle, heavier.Open[site], heavierStart - offset, heavierBand);
            if (lighter is not null)
            {
                // The lighter band meets this site's green a whole number of cycles away.
                var cycles = milp.Whole(-2, 2);
                KeepInGreen(milp, cycle, lighter.Open[site], lighterStart - offset - cycle * cycles, lighterBand);
            }
        }

        return milp.Maximize(heavierBand + ratio * lighterBand) ? [.. offsets.Select(Milp.Value)] : null;
    }

    /// <summary>Holds a band, which starts at a time on one site's own clock, within one of that site's arcs.</summary>
    private static void KeepInGreen(Milp milp, int cycle, IReadOnlyList<CycleArc> arcs, LinearExpr start, Variable width)
    {
        if (arcs[0].Length == cycle)
        {
            return;
        }

        Variable[] isUsed = [.. arcs.Select(_ => milp.Whole(0, 1))];
        milp.Require(Milp.Sum(isUsed.Select(used => 1 * used)) == 1);
        milp.Require(start >= Milp.Sum(arcs.Zip(isUsed, (arc, used) => arc.Start * used)));
        milp.Require(start + width <= Milp.Sum(arcs.Zip(isUsed, (arc, used) => (arc.Start + arc.Length) * used)));
    }
}
