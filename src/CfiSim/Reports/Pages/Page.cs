using System.Reflection;
using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>
/// A page that needs nothing outside its own file. It reads no clock, so the same inputs give the same bytes.
/// </summary>
/// <param name="Title">The site or the study.</param>
/// <param name="Subtitle">What kind of report this is, and of what.</param>
/// <param name="Sections">The answer first.</param>
internal sealed record Page(string Title, string Subtitle, IReadOnlyList<Section> Sections)
{
    /// <summary>Without the commit, which follows a '+'.</summary>
    public static string Version { get; } =
        typeof(Page).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public TitleBlock TitleBlock { get; init; } = new();

    /// <summary>Styles beyond those of every page.</summary>
    public Html? Head { get; init; }

    /// <summary>Stays in view beside the links to the sections.</summary>
    public Html? Controls { get; init; }

    /// <summary>Data and scripts.</summary>
    public Html? Foot { get; init; }

    public void Save(string path) => AtomicFile.WriteText(path, ToHtml().ToString());

    public Html ToHtml() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="CfiSim {Version}">
            <link rel="icon" href="data:,">
            <title>{Title}</title>
            {Html.Asset("page.css")}{Html.Asset("charts.css")}{Head}</head>
            <body>
            <header><h1>{Title}</h1><p>{Subtitle}</p>{TitleBlock.ToHtml()}</header>
            <div class="bar">
            <nav aria-label="Sections">{Sections.Select(section => section.Link)}</nav>{Controls}</div>
            <main>
            {Sections.Select(section => section.ToHtml())}</main>
            <footer>Made with CfiSim {Version}.</footer>
            {Foot}</body>
            </html>

            """;
}

/// <summary>A part of a page, with its heading.</summary>
internal sealed record Section(string Id, string Title, Html Body)
{
    public Html Link => $"""<a href="#{Id}">{Title}</a>""";

    public Html ToHtml() => $"<section id=\"{Id}\">\n<h2>{Title}</h2>\n{Body}\n</section>\n";
}
