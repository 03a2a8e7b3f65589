using CfiSim.Analysis;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// The tables and pictures of a report's page, one by one, for a program that shows them in a page of its own. Each is
/// HTML about the recommended result, in which users' text has been escaped. It may be shared between threads.
/// </summary>
/// <remarks>
/// The markup and the <see cref="Assets"/> go together, and both may change in any version.
/// </remarks>
public sealed class ReportParts
{
    private static readonly string[] AssetNames = ["page.css", "charts.css", "run.css", "player.js", "viewer.js"];

    private readonly Report report;
    private readonly Lineup lineup;
    private Replay? replay;

    private ReportParts(Report report)
    {
        this.report = report;
        var (worded, all) = RunPage.InClientWords(report.Content, namesMethods: false);
        var alone = all.Comparison with { Results = [all.Comparison.Recommended] };
        lineup = new Lineup(alone) { Labels = all.Labels };
        Warnings = worded.Warnings;
    }

    /// <summary>
    /// The text of each style sheet and script module, by its file name. The modules export startPlayer and
    /// startViewer, which bring <see cref="Traffic"/> to life.
    /// </summary>
    public static IReadOnlyDictionary<string, string> Assets { get; } =
        AssetNames.ToDictionary(name => name, name => BuiltIn.Text($"pages/{name}")).AsReadOnly();

    /// <summary>The report's warnings as plain text, with an engineer's words in place of the files' keys.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private PlanResult Result => lineup.Shown[0];

    private Demand Demand => lineup.Comparison.Demand;

    /// <summary>Nothing is drawn until it is asked for.</summary>
    public static ReportParts Of(Report report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return new ReportParts(report);
    }

    /// <summary>The opening of the page: the conclusion, and the tables that compare all the results.</summary>
    public string Answer(CancellationToken cancellation = default)
    {
        var opening = report.PageOf(cancellation).Sections.TakeWhile(section => section.Id != TrafficSection.Id);
        return Html.Of($"{opening.Select(section => section.Body)}").ToString();
    }

    /// <summary>The tables of each movement and each crossing.</summary>
    public string Movements()
    {
        var tables = PeopleTables.Crossings(Result, Demand).Prepend(MovementTable.Of(Result, Demand));
        return Html.Of($"{tables.Select(Blocks.Table)}").ToString();
    }

    /// <summary>Each storage's queue against its room, as a chart and a table.</summary>
    public string Queues() => StorageChart.Of(Result, lineup).ToString();

    /// <summary>The diagrams of the rings and the greens, and the timing sheet.</summary>
    public string Timing() => TimingSection.Details(Result).ToString();

    /// <summary>The map with its controls. The first call of this or the next simulates again, to record it.</summary>
    public string Traffic(CancellationToken cancellation = default) =>
        TrafficSection.Of(lineup, Recorded(cancellation)).Body.ToString();

    /// <summary>The time-space diagram of one movement.</summary>
    /// <exception cref="InputException">The movement has no traffic.</exception>
    public string TimeSpace(Movement movement, CancellationToken cancellation = default) =>
        Demand.Present.Contains(movement)
            ? TimeSpaceSection.OfMovement(Result, movement, Recorded(cancellation)).ToString()
            : throw InputException.About($"{movement}", $"{movement} has no traffic, so it has no diagram.");

    private Replay Recorded(CancellationToken cancellation)
    {
        replay ??= Replay.Of([Result], Result, Demand, lineup.Comparison.Options.Simulation, cancellation);
        return replay;
    }
}
