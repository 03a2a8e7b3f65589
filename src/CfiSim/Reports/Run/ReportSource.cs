namespace CfiSim.Reports;

/// <summary>Where a report came from.</summary>
/// <param name="Command">Such as "run" or "size".</param>
/// <param name="Args">The words that repeat it, after the tool's name.</param>
/// <param name="Demand">One line: the count file, the site and the hour.</param>
internal sealed record ReportSource(string Command, IReadOnlyList<string> Args, string Demand);
