using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The page of a corridor.</summary>
internal static class CorridorPage
{
    /// <summary>With more warnings than this, those about one site are given with that site alone.</summary>
    private const int MostWarningsInAnswer = 12;

    /// <param name="report">What is shown.</param>
    /// <param name="args">The words that repeat the work, after the tool's name.</param>
    /// <param name="cancellation">Stops the recording of the traffic.</param>
    public static Page Of(CorridorReport report, IReadOnlyList<string> args, CancellationToken cancellation)
    {
        var evaluation = report.Evaluation;
        var road = new RoadReplay(evaluation, cancellation);
        var warnings = InClientWords(report);
        Section[] sections =
        [
            Answer(report, warnings),
            new RoadTimeSpaceSection(evaluation, road).ToSection(),
            new RoadTrafficSection(evaluation, road).ToSection(),
            CorridorAssumptions.Of(evaluation),
            MethodSection.Of(CorridorAssumptions.Methods(evaluation), args),
            SitesSection.Of(report, warnings),
        ];
        var sites = evaluation.Corridor.Sites;
        string title = sites.Count == 1 ? sites[0].Name : $"{sites[0].Name} to {sites[^1].Name}";
        return new Page(title, Subtitle(evaluation), sections)
        {
            Head = $"{Html.Asset("run.css")}{Html.Asset("corridor.css")}",
            Foot = TrafficSection.Scripts,
        };
    }

    private static string Subtitle(CorridorEvaluation evaluation)
    {
        var corridor = evaluation.Corridor;
        int count = corridor.Sites.Count;
        string subject = evaluation.Timing is null ? "A corridor under its given plans" : "Signal timing of a corridor";
        string length = corridor.Units.ShowLength(evaluation.Layout.PositionOf(count - 1));
        string way = $"from {corridor.LegToNext.Opposite().Name()} to {corridor.LegToNext.Name()}";
        return count == 1 ? $"{subject}: one site" : $"{subject}: {count} sites in {length}, {way}";
    }

    /// <summary>By the name of the site that each is about, or by null for the whole corridor.</summary>
    private static ILookup<string?, string> InClientWords(CorridorReport report)
    {
        var sites = report.Evaluation.BySite;
        var ofCorridor = new ClientWords(sites[0] with { Results = [.. sites.Select(site => site.Recommended)] });
        (string? Site, string Text) Reworded(string warning)
        {
            bool IsSubject(Comparison site) =>
                warning.StartsWith($"{site.Recommended.Name}: ", StringComparison.Ordinal);

            var subjects = sites.Where(IsSubject);
            return subjects.MaxBy(site => site.Recommended.Name.Length) is { } subject
                ? (subject.Recommended.Name, new ClientWords(subject).OfWarning(warning))
                : (null, ofCorridor.Of(warning));
        }

        return report.Warnings.Select(Reworded).ToLookup(each => each.Site, each => each.Text);
    }

    private static Section Answer(CorridorReport report, ILookup<string?, string> warnings)
    {
        var ofSites = warnings.Where(site => site.Key is not null).ToList();
        var counts = ofSites.Select(site => $"{site.Count()} for {site.Key}");
        string[] aboutSites = report.Warnings.Count <= MostWarningsInAnswer || ofSites.Count == 0
            ? [.. ofSites.SelectMany(site => site.Select(warning => $"{site.Key}: {warning}"))]
            : [$"Warnings about single sites are given under Sites: {Wording.List(counts, "and")}."];
        Html body = $"""
            {Blocks.Lead(report.Conclusion)}{Blocks.Headlines(Figures(report.Evaluation))}
            {CorridorTables.Of(report.Evaluation).Select(Blocks.Table)}
            {Blocks.Warnings([.. warnings[null], .. aboutSites])}
            """;
        return new Section("answer", "Answer", body);
    }

    private static IEnumerable<(string Label, string Value, string Detail)> Figures(CorridorEvaluation evaluation)
    {
        var (result, before) = (evaluation.Result, evaluation.Before);
        string[] free = [.. evaluation.Corridor.Sites.Where(site => site.Plan!.RunsFree).Select(site => site.Name)];
        string exceptions = free.Length > 0 ? $"running free: {Wording.List(free, "and")}" : "";
        yield return evaluation.Cycle > 0
            ? ("Common cycle", $"{evaluation.Cycle.Show("0.#")} s", exceptions)
            : ("Common cycle", "None", "every site runs free");

        string AgainstBefore(string detail, string seconds) =>
            $"{detail}, against {seconds.AtLeastIf(evaluation.LockedBefore)} s before";

        string precision = result.Delay.HalfWidth is { } half ? $"± {half.Show()} s" : "one replication";
        yield return (
            "Mean delay of a trip",
            $"{result.Delay.Mean.Show()} s".AtLeastIf(evaluation.Locks),
            before is null ? precision : AgainstBefore(precision, before.Delay.Mean.Show())
        );
        foreach (var (direction, measures) in result.WholeRoad)
        {
            var earlier = before?.WholeRoad.GetValueOrDefault(direction);
            string stops = $"with {measures.Stops.Mean.Show()} stops";
            yield return (
                $"Travel time {CorridorText.InWords(direction)}",
                $"{measures.TravelTime.Mean.Show("0")} s".AtLeastIf(evaluation.Locks),
                earlier is null ? stops : AgainstBefore(stops, earlier.TravelTime.Mean.Show("0"))
            );
        }

        if (result.Midblocks.MaxBy(midblock => midblock.SpillbackShare.Mean) is { } worst)
        {
            yield return worst.SpillbackShare.Mean > 0
                ? ("Worst spillback", worst.SpillbackShare.Mean.Percent(), $"of cycles, into {worst.From}")
                : ("Spillback", "None", "from one site into another");
        }
    }
}
