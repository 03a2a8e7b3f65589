namespace CfiSim.Reports;

/// <summary>A plan's name and the colour that it keeps throughout a page.</summary>
internal sealed record Series(int Index, string Name)
{
    /// <summary>As many as page.css has. Further plans use them again, with dashed lines.</summary>
    public const int Colours = 7;

    /// <summary>Sets the CSS variable --series on an element.</summary>
    public string Class => Index < 0 ? "grey" : $"s{Index % Colours}" + (Index < Colours ? "" : " again");

    /// <summary>The name after a patch of the colour.</summary>
    public Html Key => $"""<span class="key {Class}">{Name}</span>""";

    public static IReadOnlyList<Series> Of(IEnumerable<string> names) =>
        [.. names.Select((name, index) => new Series(index, name))];
}
