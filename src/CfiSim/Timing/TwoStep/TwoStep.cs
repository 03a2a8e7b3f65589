using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>
/// The model of Hu, Rey, Mohajerpoor and Saberi: cycle and splits for capacity, then offsets for bandwidth.
/// </summary>
internal static class TwoStep
{
    /// <summary>
    /// Branch-and-bound nodes for each solve. Counting work, not seconds, keeps a plan the same on a busy machine.
    /// </summary>
    public const int NodeLimit = 100_000;

    public static TimedPlan Time(Site site, Demand demand, int? cycle = null) =>
        TimeWithin(NodeLimit, site, demand, cycle);

    /// <summary>Step 1 alone, with all offsets at 0.</summary>
    public static Plan Splits(Site site, Demand demand, int? cycle = null) =>
        SplitStep.Solve(site, demand, cycle, NodeLimit).Plan;

    public static TimedPlan TimeWithin(int nodeLimit, Site site, Demand demand, int? cycle = null)
    {
        var (splits, splitsProven) = SplitStep.Solve(site, demand, cycle, nodeLimit);
        var (plan, offsetsProven) = OffsetStep.Solve(site, demand, splits, nodeLimit);
        List<string> warnings = [];
        if (!splitsProven)
        {
            warnings.Add("The solver stopped early in step 1, so a better cycle and splits may exist.");
        }

        if (!offsetsProven)
        {
            warnings.Add("The solver stopped early in step 2, so better offsets may exist.");
        }

        warnings.AddRange(Shortfalls(site, demand, plan));
        return new TimedPlan(plan, warnings);
    }

    /// <summary>A sentence for each constraint that is broken even by the plan that comes nearest to it.</summary>
    public static IEnumerable<string> Shortfalls(Site site, Demand demand, Plan plan) =>
        PaperModel.Score(site, demand, plan).Violations.Select(Describe).Distinct();

    private static string Describe(Violation violation)
    {
        var (storage, equation, movement, excess) = violation;
        string vehicles = excess < 0.05 ? "less than 0.1 vehicles" : Invariant($"{excess:0.0} vehicles");
        return (excess, equation) switch
        {
            (null, _) =>
                $"{movement} arrives at {storage} at or above the saturation flow, so no plan can clear its queue.",
            (_, 6) => $"{storage} is short by {vehicles} a lane for {movement}, even in the nearest plan (equation 6).",
            (_, 7) => $"{storage} is left with {vehicles} a lane when the split of {movement} ends, "
                + "even in the nearest plan (equation 7).",
            _ => $"{storage} is short by {vehicles} for {movement}, even with the nearest offsets (equation 24).",
        };
    }
}
