using CfiSim.Analysis;
using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>A corridor's results in words, tables, JSON and a page.</summary>
internal sealed class CorridorReport
{
    private readonly ReportOptions options;
    private Page? page;

    /// <param name="evaluation">The results.</param>
    /// <param name="reading">How the corridor was read, if it came from a file. Its warnings come first.</param>
    /// <param name="options">Gives the page its head and its command. The counts are the reading's.</param>
    public CorridorReport(CorridorEvaluation evaluation, CorridorReading? reading = null, ReportOptions? options = null)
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
    public IEnumerable<TextTable> Tables => CorridorTables.Of(Evaluation);

    /// <summary>What was simulated, in a sentence or two.</summary>
    public string Runs => Phrases.Runs(Evaluation.Options.Simulation);

    /// <summary>
    /// The tables that <see cref="SaveFolder"/> may write beside the page, to be checked before the work.
    /// </summary>
    public static IReadOnlyList<string> TableFiles => CorridorCsv.Names;

    internal CorridorEvaluation Evaluation { get; }

    internal CorridorReading? Reading { get; }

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

    /// <summary>Keeps the CSV tables and the page in a folder, and returns the paths that were written.</summary>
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

        var files = CorridorCsv.Tables(Evaluation).Append((ReportFolder.PageName, SaveOwnPage));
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
