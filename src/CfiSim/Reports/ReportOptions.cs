using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>What a report says beside its results. Each part may be left out.</summary>
public sealed record ReportOptions
{
    /// <summary>For the page's head.</summary>
    public string? Project { get; init; }

    /// <summary>Who prepared it, for the page's head.</summary>
    public string? Author { get; init; }

    /// <summary>For the page's head, as it is to be printed. A page reads no clock.</summary>
    public string? Date { get; init; }

    /// <summary>
    /// Where the demand was read, with one for each period. The report cites them and gives their warnings. A study
    /// knows its own.
    /// </summary>
    public IReadOnlyList<CountedDemand> Counts
    {
        get;
        init => field = [.. value ?? []];
    } = [];

    /// <summary>
    /// The words after "cfisim" that repeat the work, which the page shows as they are. Without any, it shows no
    /// command. A study knows its own.
    /// </summary>
    public IReadOnlyList<string> Arguments
    {
        get;
        init => field = [.. value ?? []];
    } = [];

    internal TitleBlock TitleBlock => new(Project, Author, Date);
}
