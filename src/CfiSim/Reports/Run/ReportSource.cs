namespace CfiSim.Reports;

/// <summary>Where a report came from. A page is passed on, so none of this may name a folder.</summary>
/// <param name="Command">Such as "run" or "size".</param>
/// <param name="Args">The words that repeat it, after the tool's name.</param>
/// <param name="Demand">One line: the count file, the site and the hour.</param>
internal sealed record ReportSource(string Command, IReadOnlyList<string> Args, string Demand)
{
    /// <summary>Whether the user chose the timing methods, and did not just get the usual ones.</summary>
    public bool NamesMethods { get; init; }

    /// <summary>A line for each further peak, of which the page gives only a summary.</summary>
    public IReadOnlyList<string> OtherDemands { get; init; } = [];
}
