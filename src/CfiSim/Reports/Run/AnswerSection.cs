namespace CfiSim.Reports;

/// <summary>What a reader who stops after the first screen should know.</summary>
internal static class AnswerSection
{
    public static Section Of(ComparisonReport report, Lineup lineup, IEnumerable<TextTable> tables, bool isSizing)
    {
        var comparison = lineup.Comparison;
        string? rest =
            lineup.Shown.Count < comparison.Results.Count
                ? $"The sections below show the best {lineup.Shown.Count} of these {comparison.Results.Count} "
                    + "in detail."
                : null;

        // Only the table of plans has a row for each result, which then takes that result's colour.
        bool HasRowForEachPlan(TextTable table) => table.Headings[0].EndsWith("Plan", StringComparison.Ordinal);
        var overview = tables.Select(table =>
            Blocks.Table(table, HasRowForEachPlan(table) ? row => lineup[comparison.Results[row]] : null)
        );
        var headlines = Blocks.Headlines([isSizing ? Lengths(lineup) : Choice(lineup), .. Figures(lineup)]);
        return new Section(
            "answer",
            "Answer",
            $"""
            {Blocks.Lead(report.Conclusion)}{headlines}
            {overview}{Blocks.Note(rest)}{Blocks.Warnings(report.Warnings)}
            """
        );
    }

    private static (string, string, string) Choice(Lineup lineup)
    {
        var best = lineup.Ranked[0];
        string label = lineup.Ranked.Count > 1 ? $"Recommended {lineup.Noun}" : "Plan";
        return (label, best.Name, best.CycleInWords());
    }

    private static (string, string, string) Lengths(Lineup lineup)
    {
        return lineup.Ranked is [var after, var before]
            ? (
                "Bays and crossovers",
                SizingText.TotalLength(after),
                $"in all, against {SizingText.TotalLength(before)} today"
            )
            : ("Bays and crossovers", "No length is enough", $"{SizingText.TotalLength(lineup.Ranked[0])} in all now");
    }

    public static IEnumerable<(string Label, string Value, string Detail)> Figures(Lineup lineup)
    {
        var best = lineup.Ranked[0];
        var overall = best.Simulation.Overall;
        yield return (
            "Mean delay",
            $"{best.Delay.Show()} s".AtLeastIf(best.Locks),
            overall.Delay.HalfWidth is { } half ? $"± {half.Show()} s" : "one replication"
        );
        yield return (
            "Level of service",
            $"{overall.LevelOfService}",
            best.WorstMovement is null ? "" : $"worst: {PlanTables.Worst(best)}"
        );
        if (best.Simulation.AllPeople is { Count: > 0 } people)
        {
            string grade = $"level of service {people.LevelOfService}";
            yield return ("People's delay", $"{people.Delay.Mean.Show()} s", grade);
        }

        if (lineup.Ranked is [_, { VersusBest: { } difference, Locks: false } rival, ..])
        {
            // A slower lane in one layout would hide from delay.
            var (gain, measure) = lineup.HasOneSite
                ? (difference.Delay, "Delay")
                : (difference.TravelTime, "Travel time");
            string sureness = gain.HalfWidth is not { } width
                ? "one replication cannot tell"
                : $"± {width.Show()} s, {(gain.IsClearOfZero ? "more than chance" : "within chance")}";
            yield return (
                $"{measure} against {rival.Name}",
                $"{Math.Abs(gain.Mean).Show()} s {(gain.Mean < 0 ? "more" : "less")}",
                sureness
            );
        }

        if (best.Audit?.Values.ToList() is { } audits)
        {
            yield return (
                "Storages over the limit",
                $"{audits.Count(audit => !audit.SimulationHolds)} of {audits.Count}",
                $"{audits.Count(audit => audit.IsDangerous)} that the model says fit"
            );
        }

        if (best.ReserveCapacity is { } reserve && double.IsFinite(reserve))
        {
            yield return ReserveCapacity(reserve);
        }
    }

    public static (string Label, string Value, string Detail) ReserveCapacity(double reserve) =>
        ("Reserve capacity", reserve.Percent(), reserve < 0 ? "over capacity now" : "of growth in demand");
}
