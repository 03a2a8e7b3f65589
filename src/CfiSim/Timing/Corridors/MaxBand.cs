using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>
/// One plan of one site, as the band model sees it: for each direction, the departures that get through on green when
/// its offset is 0. They are in whole seconds. See <see cref="ThroughGreens"/>.
/// </summary>
internal sealed record BandPlan(IReadOnlyList<CycleArc> Heavier, IReadOnlyList<CycleArc> Lighter);

/// <summary>For one site: the index of its plan, and the whole seconds by which all of its signals run later.</summary>
internal readonly record struct BandChoice(int Plan, int Offset);

/// <summary>
/// The offsets and the order of phases with the widest two-way band, after the MAXBAND model of Little, Kelson and
/// Gartner (1981). With k as the lighter direction's volume over the heavier's, it maximises the heavier band plus k
/// times the lighter, and the lighter band must be at least k times the heavier. Equal volumes get equal bands.
/// The cycle, the splits and the speeds are given.
/// </summary>
internal static class MaxBand
{
    private const int NodeLimit = 20_000;

    /// <summary>
    /// One choice for each site. Where no band can be had in both directions, the heavier direction gets its widest.
    /// Null if it can have none.
    /// </summary>
    /// <param name="cycle">In seconds.</param>
    /// <param name="ratio">k, from 0 to 1.</param>
    /// <param name="sites">For each, the plans to choose from.</param>
    public static BandChoice[]? Solve(int cycle, double ratio, IReadOnlyList<IReadOnlyList<BandPlan>> sites)
    {
        if (ratio > 0 && SolveBothWays(cycle, ratio, sites) is { } bothWays)
        {
            return bothWays;
        }

        // A direction that is always open asks nothing of the offsets.
        BandPlan OneWay(BandPlan plan) => plan with { Lighter = [new CycleArc(0, cycle)] };

        return SolveBothWays(cycle, ratio: 0, [.. sites.Select(plans => plans.Select(OneWay).ToArray())]);
    }

    private static BandChoice[]? SolveBothWays(int cycle, double ratio, IReadOnlyList<IReadOnlyList<BandPlan>> sites)
    {
        Passage[][] passagesBySite = [.. sites.Select(plans => PassagesThrough(plans, cycle))];
        if (passagesBySite.Any(passages => passages.Length == 0))
        {
            return null;
        }

        using var milp = new Milp(NodeLimit);
        var heavierBand = milp.Whole(1, cycle);
        var lighterBand = milp.Whole(0, cycle);
        milp.Require(ratio == 1 ? lighterBand == heavierBand : lighterBand >= ratio * heavierBand);

        // Only differences between offsets matter, so the heavier band is taken to start at 0.
        var lighterStart = milp.Whole(0, cycle - 1);
        List<(Variable Offset, Variable[] IsUsed)> variables = [];
        foreach (var passages in passagesBySite)
        {
            var offset = milp.Whole(-2 * cycle, 0);
            Variable[] isUsed = [.. passages.Select(_ => milp.Whole(0, 1))];
            LinearExpr OfUsed(Func<Passage, int> value) =>
                Milp.Sum(passages.Zip(isUsed, (each, used) => value(each) * used));

            milp.Require(OfUsed(_ => 1) == 1);
            milp.Require(-offset >= OfUsed(each => each.Heavier.Start));
            milp.Require(heavierBand - offset <= OfUsed(each => each.Heavier.End));

            // The lighter band meets this site's green a whole number of cycles away.
            var onOwnClock = lighterStart - offset - cycle * milp.Whole(-1, 2);
            milp.Require(onOwnClock >= OfUsed(each => each.Lighter.Start));
            milp.Require(onOwnClock + lighterBand <= OfUsed(each => each.Lighter.End));
            variables.Add((offset, isUsed));
        }

        BandChoice ChoiceAt(Passage[] passages, (Variable Offset, Variable[] IsUsed) site) =>
            new(passages[Array.FindIndex(site.IsUsed, used => Milp.Value(used) == 1)].Plan, Milp.Value(site.Offset));

        return milp.Maximize(heavierBand + ratio * lighterBand) ? [.. passagesBySite.Zip(variables, ChoiceAt)] : null;
    }

    private static Passage[] PassagesThrough(IReadOnlyList<BandPlan> plans, int cycle)
    {
        // A green that never ends holds a band that starts at any time in the cycle.
        CycleArc Unrolled(CycleArc arc) => arc.Length == cycle ? new CycleArc(0, 2 * cycle) : arc;

        return
        [
            .. from plan in plans.Index()
            from heavier in plan.Item.Heavier
            from lighter in plan.Item.Lighter
            select new Passage(plan.Index, Unrolled(heavier), Unrolled(lighter)),
        ];
    }

    /// <summary>
    /// One way for both bands to get through a site: a plan, and one of its greens in each direction.
    /// </summary>
    private sealed record Passage(int Plan, CycleArc Heavier, CycleArc Lighter);
}
