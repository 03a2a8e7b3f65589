using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>Says how much growth each plan of a study can take.</summary>
internal static class GrowthText
{
    /// <summary>A conclusion names no more plans than this. The table has them all.</summary>
    private const int MostPlansNamed = 6;

    /// <summary>A plan that holds at no level comes last.</summary>
    public static IEnumerable<GrowthCurve> LongestLastingFirst(StudySummary summary) =>
        summary.Growth.OrderByDescending(curve => curve.LastHeld?.Factor ?? -1);

    public static string Conclusion(StudySummary summary)
    {
        var curves = LongestLastingFirst(summary).Take(MostPlansNamed);
        var names = StorageNames(summary.Header);
        return string.Join(' ', curves.Select(curve => Describe(curve, names)));
    }

    /// <summary>As in "1.25 ×".</summary>
    public static string Factor(GrowthLevel level) => $"{level.Factor.Show("0.####")} ×";

    public static string Definition(StudyHeader header) =>
        "A plan fails when traffic locks, a movement is over capacity, delay is at level of service F, or "
        + $"{(GrowthCurves.LimitsAllStorages(header) ? "any storage" : "a storage between signals")} overflows in more "
        + $"than {header.MaxOverflow.Percent()} of cycles. Only the levels listed were tried.";

    /// <summary>In an engineer's words, by key.</summary>
    public static Dictionary<string, string> StorageNames(StudyHeader header) =>
        header.Storages.Select(storage => storage.Name).Zip(StudyStorageNames.Of(header, name => name)).ToDictionary();

    /// <summary>Of a level at which the plan fails. It is a clause.</summary>
    public static string Reason(GrowthLevel level, Dictionary<string, string> names) =>
        level.Failure switch
        {
            GrowthFailure.Gridlock => "traffic locks",
            GrowthFailure.OverCapacity => $"a movement is over capacity (v/c {level.DegreeOfSaturation.Show("0.00")})",
            GrowthFailure.Overflow => $"the queue overflows the {names[level.Overflowing!.Name]} "
                + $"in {level.Overflowing.OverflowShare.Percent()} of cycles",
            _ => $"delay is {level.Delay.Mean.Show("0")} s, which is level of service F",
        };

    private static string Describe(GrowthCurve curve, Dictionary<string, string> names)
    {
        if (curve.FirstFailure is not { } failure)
        {
            var last = curve.Levels[^1];
            return $"{curve.Plan} holds at every level up to {Times(last)}, where delay is {last.Delay.Mean.Show()} s.";
        }

        return curve.LastHeld is { } held
            ? $"{curve.Plan} holds up to {Times(held)} and first fails at {failure.Factor.Show("0.####")}: "
                + $"{Reason(failure, names)}."
            : $"{curve.Plan} fails already at {Times(failure)}: {Reason(failure, names)}.";
    }

    private static string Times(GrowthLevel level) => $"{level.Factor.Show("0.####")} times the demand";
}
