namespace CfiSim.Reports;

/// <summary>Whom a page is for and who stands behind it, in the user's own words. Each part may be left out.</summary>
internal sealed record TitleBlock(string? Project = null, string? Author = null, string? Date = null)
{
    /// <summary>Empty when no part is given.</summary>
    public Html ToHtml()
    {
        (string Label, string? Value)[] fields = [("Project", Project), ("Prepared by", Author), ("Date", Date)];
        Html[] given =
        [
            .. fields
                .Where(field => !string.IsNullOrWhiteSpace(field.Value))
                .Select(field => Html.Of($"<div><dt>{field.Label}</dt><dd>{field.Value}</dd></div>")),
        ];
        return given.Length == 0 ? Html.Empty : $"""<dl class="title-block">{given}</dl>""";
    }
}
