using CfiSim.Analysis;
using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>A corridor's results in words, tables, JSON and a page. It is for one thread at a time.</summary>
public sealed class CorridorReport
{
    private readonly ReportOptions options;
    private Page? page;

    internal CorridorReport(
        CorridorEvaluation evaluation,
        CorridorReading? reading = null,
        ReportOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(evaluation);
        Evaluation = evaluation;
        Reading = reading;
        this.options = options ?? new();
        Conclusion = CorridorText.Conclusion(evaluation);
        Warnings = [.. reading?.Warnings ?? [], .. CorridorText.Warnings(evaluation)];
    }

    /// <summary>The answer, in a few sentences.</summary>
    public string Conclusion { get; }

    /// <summary>Whole sentences. Those about one site begin with its name.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The sites, the whole road, and the road between the sites.</summary>
    public IReadOnlyList<ReportTable> Tables =>
        [.. CorridorTables.Of(Evaluation).Select(table => new ReportTable(table))];

    /// <summary>What was simulated, in a sentence or two.</summary>
    public string Description => Phrases.Runs(Evaluation.Options.Simulation);

    internal CorridorEvaluation Evaluation { get; }

    internal CorridorReading? Reading { get; }

    /// <summary>Words the results of a simulation or a timing.</summary>
    /// <param name="evaluation">The results.</param>
    /// <param name="reading">How the corridor was read, if it came from a file. Its warnings come first.</param>
    /// <param name="options">Gives the page its head and its command. The counts are the reading's.</param>
    public static CorridorReport Of(
        CorridorEvaluation evaluation,
        CorridorReading? reading = null,
        ReportOptions? options = null
    ) => new(evaluation, reading, options);

    /// <summary>
    /// The files that <see cref="SaveFolder"/> may write beside the page, to be checked before the work.
    /// </summary>
    /// <param name="toBeTimed">The corridor that is to be timed; null for a simulation.</param>
    public static IReadOnlyList<string> FilesInFolder(CorridorReading? toBeTimed = null) =>
        [.. CorridorCsv.Names, .. toBeTimed is null ? [] : CorridorFolder.NamesOf(toBeTimed)];

    /// <summary>The results document, which is the same on every platform and in every locale.</summary>
    public string ToJson() => CorridorJson.Of(Evaluation, Conclusion, Warnings);

    /// <summary>
    /// A page with the time-space diagrams and the traffic moving, which opens offline. The first call simulates again,
    /// to record the traffic.
    /// </summary>
    public string ToHtml(CancellationToken cancellation = default) => PageOf(cancellation).ToHtml().ToString();

    /// <summary>Writes the page, replacing the file whole or not at all.</summary>
    /// <exception cref="Model.InputException">The file cannot be written.</exception>
    public void SavePage(string path, CancellationToken cancellation = default) => PageOf(cancellation).Save(path);

    /// <summary>
    /// Keeps the CSV tables and the page in a folder, and returns the paths that were written. A corridor that was read
    /// from a file and timed is kept too: corridor.json, and a folder for each site with its new plan.
    /// </summary>
    /// <param name="folder">It is made if it does not exist.</param>
    /// <param name="outputs">Spares its inputs, and takes the writes that fail in place of an exception.</param>
    /// <param name="cancellation">Stops the making of the page.</param>
    /// <exception cref="Model.InputException">
    /// Without outputs, some file could not be written. The others were.
    /// </exception>
    public IReadOnlyList<string> SaveFolder(
        string folder,
        OutputFiles? outputs = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        void SaveOwnPage(string path) => SavePage(path, cancellation);

        var timed = Evaluation.Timing is null || Reading is null ? [] : CorridorFolder.Files(Reading, Evaluation.Plans);
        var files = timed.Concat(CorridorCsv.Tables(Evaluation)).Append((ReportFolder.PageName, SaveOwnPage));
        List<string> WriteAll(OutputFiles guard)
        {
            List<string> written = [];
            foreach (var (name, save) in files)
            {
                string path = Path.Combine(folder, name);
                if (guard.TryWrite(path, save))
                {
                    written.Add(path);
                }
            }

            return written;
        }

        return OutputFiles.Guarding(outputs, WriteAll);
    }

    private Page PageOf(CancellationToken cancellation)
    {
        page ??= CorridorPage.Of(this, options.Arguments, cancellation) with { TitleBlock = options.TitleBlock };
        return page;
    }
}
