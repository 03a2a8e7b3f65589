namespace CfiSim.Reports;

/// <summary>A table as people read it, the same in the terminal and on a page.</summary>
/// <param name="Title">Above it.</param>
/// <param name="Headings">A leading '&lt;' marks a column of words, and a line break comes before a unit.</param>
/// <param name="Rows">Plain text.</param>
/// <param name="IsAlarming">Picks the rows that stand out.</param>
internal sealed record TextTable(
    string Title,
    IReadOnlyList<string> Headings,
    IEnumerable<string[]> Rows,
    Func<int, bool>? IsAlarming = null
);
