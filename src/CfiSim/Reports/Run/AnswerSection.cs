using CfiSim.Results;

namespace CfiSim.Reports;

/// <summary>What a reader who stops after the first screen should know.</summary>
internal static class AnswerSection
{
    public static Section Of(Lineup lineup, IEnumerable<TextTable> tables)
    {
        var comparison = lineup.Comparison;
        string? rest = lineup.Shown.Count < comparison.Results.Count
            ? $"The sections below show the best {lineup.Shown.Count} of these {comparison.Results.Count} in detail."
            : null;
        var overview = tables.Select(table => Blocks.Table(
            table.Title, table.Headings, table.Rows, table.IsAlarming,
            table.Headings[0].EndsWith("Plan", StringComparison.Ordinal) ? row => lineup[comparison.Results[row]] : null));
        return new Section("answer", "Answer", $"""
            {Blocks.Lead(comparison.Conclusion)}{Blocks.Headlines(Headlines(lineup))}{Blocks.Warnings(comparison.Warnings)}
            {overview}{Blocks.Note(rest)}
            """);
    }

    private static IEnumerable<(string Label, string Value, string Detail)> Headlines(Lineup lineup)
    {
        var best = lineup.Ranked[0];
        var overall = best.Simulation.Overall;
        yield return (lineup.Ranked.Count > 1 ? $"Recommended {lineup.Noun}" : "Plan", best.Name, $"{best.Plan.Cycle} s cycle");
        yield return ("Delay a vehicle", $"{best.Delay.Show()} s", overall.Delay.HalfWidth is { } half ? $"± {half.Show()} s" : "one replication");
        yield return ("Level of service", $"{overall.LevelOfService}", best.WorstMovement is null ? "" : $"worst: {PlanTables.Worst(best)}");
        if (lineup.Ranked is [_, { VersusBest: { } difference } rival, ..])
        {
            // A slower lane in one layout would hide from delay.
            var (gain, measure) = lineup.HasOneSite ? (difference.Delay, "Delay") : (difference.TravelTime, "Travel time");
            string sureness = gain.HalfWidth is not { } width ? "one replication cannot tell"
                : $"± {width.Show()} s, {(gain.IsClearOfZero ? "a clear difference" : "within chance")}";
            yield return ($"{measure} against {rival.Name}", $"{Math.Abs(gain.Mean).Show()} s {(gain.Mean < 0 ? "more" : "less")}", sureness);
        }

        if (best.Audit?.Values.ToList() is { } audits)
        {
            yield return ("Storages over the limit", $"{audits.Count(audit => !audit.SimulationHolds)} of {audits.Count}",
                $"{audits.Count(audit => audit.IsDangerous)} that the model says fit");
        }

        if (best.ReserveCapacity is { } reserve && double.IsFinite(reserve))
        {
            yield return ("Reserve capacity", reserve.Percent(), reserve < 0 ? "over capacity now" : "of growth in demand");
        }
    }
}
