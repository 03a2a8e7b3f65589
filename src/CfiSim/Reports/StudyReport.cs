using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>
/// A study's result as sentences, tables, JSON, a page and the files of its folder. It is for one thread at a time.
/// </summary>
public sealed class StudyReport
{
    /// <summary>More plans than this do not fit side by side.</summary>
    private const int PlansAbreast = 4;

    private readonly StudyStore store;
    private readonly StudySummary summary;
    private readonly TitleBlock titleBlock;

    private StudyReport(StudyResult result, ReportOptions options)
    {
        store = result.Status.Store;
        summary = result.Summary;
        titleBlock = options.TitleBlock;
        Warnings = [.. StudyText.Warnings(summary)];
    }

    /// <summary>The table and the page that <see cref="SaveFolder"/> writes for every study.</summary>
    public static IReadOnlyList<string> FileNames { get; } = [StudyCsv.Results, StudyPage.FileName];

    /// <summary>The site's name.</summary>
    public string Title => summary.Header.Name;

    /// <summary>The file, site and hour of the demand; null where it did not come from one count.</summary>
    public string? Source => summary.Header.Source;

    /// <summary>What was simulated, and how much of it has finished.</summary>
    public string Description => StudyTables.Description(summary);

    /// <summary>The figures, as the command line prints them; empty until a scenario has finished.</summary>
    public IReadOnlyList<ReportTable> Tables =>
        summary.Best is null ? [] : [.. AllTables().Where(table => table.Rows.Count > 0).Select(AsReportTable)];

    /// <summary>Whole sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The answer and its reason, in a few sentences.</summary>
    public string Conclusion => StudyText.Conclusion(summary);

    private Page Page => field ??= StudyPage.Of(summary) with { TitleBlock = titleBlock };

    /// <summary>The report of a study, finished or not.</summary>
    public static StudyReport Of(StudyResult result, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new StudyReport(result, options ?? new());
    }

    /// <summary>The document that a shard prints with --json: how far the study has come, and these warnings.</summary>
    public static string JsonOfStatus(StudyStatus status, IEnumerable<string> warnings)
    {
        ArgumentNullException.ThrowIfNull(status);
        return StudyJson.Status(status.Store, warnings);
    }

    /// <summary>The document that "cfisim study submit" prints with --json.</summary>
    public static string JsonOfSubmission(SlurmSubmission submission, IEnumerable<string> warnings)
    {
        ArgumentNullException.ThrowIfNull(submission);
        return StudyJson.Status(submission.Status.Store, warnings, json =>
        {
            json.WriteNumber("shards", submission.Shards);
            json.WriteString("arrayJob", submission.ArrayJob);
            json.WriteString("reportJob", submission.ReportJob);
        });
    }

    /// <summary>The document that "cfisim study report" prints with --json.</summary>
    /// <param name="earlierWarnings">From loading and running the study. They go before the report's own.</param>
    public string ToJson(params IEnumerable<string> earlierWarnings) =>
        StudyJson.Summary(store, summary, earlierWarnings.Union(Warnings));

    /// <summary>A page with the charts, which opens offline.</summary>
    public string ToHtml() => Page.ToHtml().ToString();

    /// <summary>Writes the page, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void SavePage(string path) => Page.Save(path);

    /// <summary>Writes the CSV tables and the page in the study's own folder, and returns their names.</summary>
    /// <param name="outputs">Takes the writes that fail in place of an exception.</param>
    /// <exception cref="InputException">
    /// The folder is read-only, and nothing was written. Or, without outputs, some file could not be written.
    /// </exception>
    public IReadOnlyList<string> SaveFolder(OutputFiles? outputs = null)
    {
        WriteAccess.CheckFolder(store.Folder);
        return OutputFiles.Guarding<IReadOnlyList<string>>(outputs, guard =>
        {
            var tables = StudyCsv.Save(store, summary.Paper, guard.FailedWrites);
            bool hasPage = guard.TryWrite(Path.Combine(store.Folder, StudyPage.FileName), SavePage);
            return hasPage ? [.. tables, StudyPage.FileName] : tables;
        });
    }

    private StudyTable[] AllTables() =>
        [
            .. summary.Growth.Count > 0 ? GrowthTables.Of(summary) : OverAllScenarios(summary),
            StudyTables.Constraints(summary),
            StudyTables.Predictions(summary),
            .. summary.Plans.Chunk(PlansAbreast).Select(plans => StudyTables.Storage(summary.Header, plans)),
            .. summary.Paper is { } paper ? TablesOf(paper) : [],
        ];

    private static ReportTable AsReportTable(StudyTable table) =>
        new(new TextTable(table.Title, table.Headings, table.Rows) { Note = table.Note });

    private static IEnumerable<StudyTable> TablesOf(PaperResults paper)
    {
        // A table of many plans is printed in parts, one after another. Only the last part keeps the note.
        var parts = paper.Header.Plans.Chunk(PlansAbreast).SelectMany(some => PaperTables.BesidePublished(paper, some));
        List<StudyTable> tables = [];
        foreach (var ofOneTable in parts.GroupBy(part => part.Title))
        {
            tables.AddRange(ofOneTable.SkipLast(1).Select(part => part with { Note = null }));
            tables.Add(ofOneTable.Last());
        }

        return [.. tables, .. PaperTables.Findings(paper), PaperTables.OtherModels(paper)];
    }

    private static StudyTable[] OverAllScenarios(StudySummary summary) =>
        [
            StudyTables.Delay(summary),
            StudyTables.PeopleDelay(summary),
            StudyTables.Queue(summary),
            StudyTables.Differences(summary),
        ];
}
