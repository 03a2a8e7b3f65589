using CfiSim.Analysis;

namespace CfiSim.Reports;

/// <summary>
/// The page of alternatives. It is that of a comparison of layouts, with its own answer and the lengths.
/// </summary>
internal static class AlternativesPage
{
    /// <param name="page">Of the busiest period's comparison. Its first section is replaced.</param>
    /// <param name="report">Of that comparison.</param>
    /// <param name="alternatives">In every period.</param>
    public static Page From(Page page, ComparisonReport report, Alternatives alternatives) =>
        page with
        {
            Sections = [Answer(report, alternatives), Design(report, alternatives), .. page.Sections.Skip(1)],
        };

    private static Section Answer(ComparisonReport report, Alternatives alternatives)
    {
        var choice = alternatives.Choice;
        var lineup = new Lineup(report.Comparison);
        Html Performance(TextTable table) =>
            Blocks.Table(table, seriesOf: row => lineup[choice.Layouts[row].Results[0]]);

        var leftOut = alternatives.LeftOut.Select(layout => AlternativesText.LeftOut(layout, alternatives.Given));
        return new Section(
            "answer",
            "Answer",
            $"""
            {Blocks.Lead(AlternativesText.Answer(alternatives))}{Blocks.Headlines(Headlines(alternatives))}
            {Blocks.Warnings([.. CautionText.Of(alternatives)], "Before acting on this")}
            {AlternativesTables.Performance(alternatives).Select(Performance)}{leftOut.Select(Blocks.Note)}
            {AlternativesTables.Savings(choice).Select(table => Blocks.Table(table))}
            {Blocks.Note(AlternativesText.Rule(choice))}
            {AlternativesTables.Queues(alternatives).Select(table => Blocks.Table(table))}
            """
        );
    }

    private static Section Design(ComparisonReport report, Alternatives alternatives)
    {
        var lengths = AlternativesTables.Lengths(alternatives).Select(table =>
            Html.Of($"{Blocks.Table(table)}{Blocks.Note(SizingText.StorageOnly(alternatives.Given.Units))}"));
        var assumptions = Blocks.Bullets(ConversionText.Assumptions(alternatives));
        string? detail = alternatives.Periods[alternatives.Busiest].Name is { } busiest
            ? $"The sections below show the {PeakText.Title(busiest)}, which is the busiest. "
                + "The results folder has every peak's plans and tables."
            : null;
        return new Section(
            "layouts",
            "The layouts",
            $"{lengths}{assumptions}{Blocks.Warnings(report.Warnings)}{Blocks.Note(detail)}"
        );
    }

    private static IEnumerable<(string Label, string Value, string Detail)> Headlines(Alternatives alternatives)
    {
        var choice = alternatives.Choice;
        var (_, baseline, chosen, _) = choice;
        var result = chosen.Results[alternatives.Busiest];
        string peak = PeakText.In(alternatives.Periods[alternatives.Busiest].Name);
        yield return chosen.Crossovers > 0
            ? ("Recommended", AlternativesText.Title(chosen.Name), result.CycleInWords())
            : ("Recommended", "No CFI", AlternativesText.InWords(chosen));
        string grade = $"level of service {result.Simulation.Overall.LevelOfService}{peak}";
        yield return ("Mean delay", $"{result.Delay.Show()} s".AtLeastIf(result.Locks), grade);
        if (!ReferenceEquals(chosen, baseline))
        {
            string saved = $"{choice.SavingOf(chosen).SecondsPerTrip.Mean.Show()} s";
            yield return ("Travel time saved", saved, $"a trip, against {AlternativesText.InWords(baseline)}");
        }

        if (chosen.Results.Min(each => each.ReserveCapacity) is { } reserve && double.IsFinite(reserve))
        {
            yield return AnswerSection.ReserveCapacity(reserve);
        }
    }
}
