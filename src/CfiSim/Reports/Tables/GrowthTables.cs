using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>A growth study level by level, and where each plan first fails.</summary>
internal static class GrowthTables
{
    /// <summary>Of more levels than this, a table shows evenly spaced ones and the first that fails.</summary>
    private const int MostRows = 25;

    public static IEnumerable<StudyTable> Of(StudySummary summary) =>
        [.. summary.Growth.Select(Levels), StudyTables.PeopleDelay(summary), Failures(summary)];

    public static StudyTable Failures(StudySummary summary)
    {
        var names = GrowthText.StorageNames(summary.Header);
        string[] Row(GrowthCurve curve) =>
            [
                curve.Plan,
                curve.LastHeld is { } held ? GrowthText.Factor(held) : "no level",
                curve.FirstFailure is { } failure ? GrowthText.Factor(failure) : "no level",
                curve.FirstFailure is { } first ? GrowthText.Reason(first, names) : "",
                curve.FirstApproachOverflow is { } full
                    ? $"{GrowthText.Factor(full)}, {names[full.Approach!.Name]}"
                    : "at no level",
            ];
        return new(
            "Where each plan first fails",
            ["<\nPlan", "Holds\nup to", "First\nfails at", "<\nBecause", "<A bay or through lane\nfirst overflows"],
            [.. summary.Growth.Select(Row)],
            GrowthText.Definition(summary.Header)
        );
    }

    public static StudyTable Levels(GrowthCurve curve)
    {
        int stride = (curve.Levels.Count - 1) / MostRows + 1;
        var firstFailure = curve.FirstFailure;
        var shown = curve.Levels.Where((level, i) => i % stride == 0 || ReferenceEquals(level, firstFailure));
        static string[] Row(GrowthLevel level) =>
            [
                GrowthText.Factor(level),
                level.Total.Show("#,0"),
                level.Delay.Show(),
                level.LevelOfService,
                level.DegreeOfSaturation.Show("0.00"),
                level.Junction?.OverflowShare.Percent() ?? "n/a",
                level.Approach?.OverflowShare.Percent() ?? "n/a",
                level.Failure is null ? "holds" : "fails",
            ];
        return new(
            $"{curve.Plan} as demand grows",
            [
                "<\nDemand",
                "\nveh/h",
                "Delay\ns/veh",
                "\nLOS",
                "Highest\nv/c",
                "Overflow between\nsignals",
                "Overflow of a bay\nor through lane",
                "<",
            ],
            [.. shown.Select(Row)],
            stride > 1 ? $"One level in {stride} is shown. results.csv has them all." : null
        );
    }
}
