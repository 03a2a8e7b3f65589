using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>
/// A result in the forms that people and other programs read: sentences, tables, JSON, a page and a folder. It may be
/// shared between threads, and is the same in any locale.
/// </summary>
public sealed class Report
{
    private readonly ComparisonReport report;
    private readonly ReportOptions options;
    private readonly CountReading[] readings;
    private readonly CountReading? busiest;
    private Page? page;

    private Report(ComparisonReport report, ReportOptions? options)
    {
        this.options = options ?? new();
        readings = [.. this.options.Counts.Select(counted => counted.Reading)];
        busiest = readings.MaxBy(reading => reading.Demand.Total);
        this.report = report with { Warnings = [.. CountWarnings(), .. report.Warnings] };
    }

    /// <summary>The names of the sites.</summary>
    public string Title => string.Join(", ", report.Comparison.Results.Select(each => each.Network.Name).Distinct());

    /// <summary>Lines that say what was simulated.</summary>
    public IReadOnlyList<string> Description =>
        [
            .. readings.Select(reading => reading.Summary),
            Phrases.Runs(report.Comparison.Options.Simulation),
            .. StoredNotes.ArrivalProfile(report.Comparison.Demand) is { } profile ? [profile] : Array.Empty<string>(),
        ];

    /// <summary>The figures, as the command line prints them.</summary>
    public IReadOnlyList<ReportTable> Tables => field ??= [.. MakeTables().Select(table => new ReportTable(table))];

    /// <summary>Paragraphs on what the tables assume.</summary>
    public IReadOnlyList<string> Notes => report.Alternatives is { } alternatives ? NotesOn(alternatives) : [];

    /// <summary>Whole sentences, about the counts, the demand, the sites and the plans, in that order.</summary>
    public IReadOnlyList<string> Warnings => report.Warnings;

    /// <summary>The answer and its reason, in a few sentences.</summary>
    public string Conclusion => report.Conclusion;

    /// <summary>The figures with their sentences.</summary>
    internal ComparisonReport Content => report;

    private ReportKind Kind { get; init; } = ReportKind.Plans;

    private Func<IEnumerable<TextTable>> MakeTables { get; init; } = () => [];

    /// <summary>Adds the fields that only this kind of result has.</summary>
    private Action<Utf8JsonWriter>? MoreJson { get; init; }

    /// <summary>Of plans, of an audit or of layouts.</summary>
    public static Report Of(Comparison comparison, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return comparison switch
        {
            { Kind: ComparisonKind.Audit } => new(ComparisonReport.OfAudit(comparison), options)
            {
                Kind = ReportKind.Audit,
                MakeTables = () => AuditTables.Of(comparison),
            },
            { Kind: ComparisonKind.Layouts } => new(ComparisonReport.OfLayouts(comparison), options)
            {
                Kind = ReportKind.Layouts,
                MakeTables = () => LayoutTables.Of(comparison),
            },
            { Robustness: { } robustness } => new(ComparisonReport.OfUncertainDemand(comparison, robustness), options)
            {
                MakeTables = () => PlanTables.Of(comparison),
                MoreJson = json => ResultsJson.Write(json, robustness),
            },
            _ => new(ComparisonReport.OfPlans(comparison), options) { MakeTables = () => PlanTables.Of(comparison) },
        };
    }

    /// <summary>Of a sizing. Where there are several periods, the busiest is shown in detail.</summary>
    public static Report OfSizing(SizingResult sizing, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sizing);
        return new Report(ComparisonReport.OfSizing(sizing.Periods, sizing.Busiest), options)
        {
            Kind = ReportKind.Sizing,
            MakeTables = () => SizeTables.Of(sizing.Periods),
            MoreJson = json => DesignJson.Write(json, sizing.Periods, sizing.Busiest),
        };
    }

    /// <summary>Of alternatives. Where there are several periods, the busiest is shown in detail.</summary>
    public static Report OfAlternatives(AlternativesResult alternatives, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(alternatives);
        return new Report(ComparisonReport.OfAlternatives(alternatives.Found), options)
        {
            Kind = ReportKind.Alternatives,
            MakeTables = () => AlternativesTables.Of(alternatives.Found),
            MoreJson = json => DesignJson.Write(json, alternatives.Found),
        };
    }

    /// <summary>The document that the command line prints with --json.</summary>
    public string ToJson() => ResultsJson.ToJson(report, MoreJson);

    /// <summary>
    /// A page with the charts and the traffic moving, which opens offline. The first call simulates again, to record
    /// the traffic.
    /// </summary>
    public string ToHtml(CancellationToken cancellation = default) => PageOf(cancellation).ToHtml().ToString();

    /// <summary>Writes the page, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void SavePage(string path, CancellationToken cancellation = default) => PageOf(cancellation).Save(path);

    /// <summary>
    /// Keeps the plans that were made, the CSV tables and the page in a folder. Plans that an earlier call wrote there
    /// are removed, if they have not been edited since.
    /// </summary>
    /// <param name="folder">It is made if it does not exist.</param>
    /// <param name="outputs">Spares its inputs, and takes the writes that fail in place of an exception.</param>
    /// <param name="cancellation">Stops the making of the page.</param>
    /// <exception cref="InputException">Without outputs, some file could not be written. The others were.</exception>
    public SavedFolder SaveFolder(string folder, OutputFiles? outputs = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        void SaveOwnPage(string path) => SavePage(path, cancellation);
        return OutputFiles.Guarding(outputs, guard => ReportFolder.Save(report, folder, guard, SaveOwnPage));
    }

    /// <summary>It is made once, since that simulates again.</summary>
    internal Page PageOf(CancellationToken cancellation)
    {
        page ??= RunPage.Of(report, Source(), cancellation) with { TitleBlock = options.TitleBlock };
        return page;
    }

    private static string[] NotesOn(Alternatives alternatives)
    {
        bool hasCfi = alternatives.Choice.Layouts.Any(layout => layout.Crossovers > 0);
        string[] lengths = hasCfi ? [SizingText.StorageOnly(alternatives.Given.Units)] : [];
        return [.. lengths, .. ConversionText.Assumptions(alternatives)];
    }

    /// <summary>Those of the busiest period, and then those that only another has, with the name of its peak.</summary>
    private IEnumerable<string> CountWarnings()
    {
        var ofOthers =
            from reading in readings
            from warning in reading.Warnings.Except(busiest!.Warnings)
            select PeakText.About(reading.Peak?.Name, warning);
        return [.. busiest?.Warnings ?? [], .. ofOthers];
    }

    private ReportSource Source()
    {
        string demand = busiest is null
            ? ReportSource.LineFor(report.Comparison.Demand)
            : ReportSource.LineFor(busiest);
        var others = readings.Where(reading => !ReferenceEquals(reading, busiest));
        return new ReportSource(Kind, options.Arguments, demand)
        {
            OtherDemands = [.. others.Select(ReportSource.LineFor)],
        };
    }
}
