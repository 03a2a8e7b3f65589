using CfiSim.Reports;
using CfiSim.Studies;

namespace CfiSim.Cli.Views;

/// <summary>A study's summary, and the paper's tables for its study.</summary>
internal static class StudyView
{
    /// <summary>More plans than this do not fit side by side.</summary>
    private const int PlansAbreast = 4;

    public static void Print(Terminal terminal, StudySummary summary)
    {
        terminal.Say(summary.Header.Name, bold: true);
        if (summary.Header.Source is { } source)
        {
            terminal.Say(source);
        }

        terminal.Say(StudyTables.Description(summary));
        terminal.Output.WriteLine();
        if (summary.Best is null)
        {
            return;
        }

        StudyTable[] tables =
        [
            .. summary.Growth.Count > 0 ? GrowthTables.Of(summary) : OverAllScenarios(summary),
            StudyTables.Constraints(summary),
            StudyTables.Predictions(summary),
            .. summary.Plans.Chunk(PlansAbreast).Select(plans => StudyTables.Storage(summary.Header, plans)),
            .. summary.Paper is { } paper ? TablesOf(paper) : [],
        ];
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            terminal.Table(table.Title, table.Headings, table.Rows);
            if (table.Note is { } note)
            {
                terminal.Say(note);
                terminal.Output.WriteLine();
            }
        }
    }

    private static IEnumerable<StudyTable> TablesOf(PaperResults paper) =>
        [
            .. paper.Header.Plans.Chunk(PlansAbreast)
                .SelectMany(plans => PaperTables.BesidePublished(paper, plans))
                .GroupBy(table => table.Title)
                .SelectMany(parts => parts.SkipLast(1).Select(part => part with { Note = null }).Append(parts.Last())),
            .. PaperTables.Findings(paper),
            PaperTables.OtherModels(paper),
        ];

    private static StudyTable[] OverAllScenarios(StudySummary summary) =>
        [
            StudyTables.Delay(summary),
            StudyTables.PeopleDelay(summary),
            StudyTables.Queue(summary),
            StudyTables.Differences(summary),
        ];
}
