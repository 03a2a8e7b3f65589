using Xy = (double X, double Y);

namespace CfiSim.Reports;

/// <summary>
/// An inline SVG plot. Marks are placed in shares of its size, so it takes any width while its text and lines keep
/// theirs. A mark's style is a list of CSS classes: <see cref="Series.Class"/> for a plan's colour, with "dashed" or
/// "faint" if wanted.
/// </summary>
/// <param name="description">For those who cannot see it.</param>
/// <param name="x">Along the bottom.</param>
/// <param name="y">Up the left side.</param>
internal sealed class Chart(string description, Axis x, Axis y)
{
    /// <summary>Steps across the plot. Whole numbers keep paths short.</summary>
    private const int Grid = 4000;

    private readonly List<Html> shapes = [];
    private readonly List<Html> overlay = [];

    /// <summary>Of the plot, in pixels.</summary>
    public int Height { get; init; } = 220;

    /// <summary>Cuts off the lines and areas that leave the axes' range.</summary>
    public bool IsClipped { get; init; }

    /// <summary>Of a plot of named rows, which the style sheet sets closer on paper; otherwise 0.</summary>
    private int Rows { get; init; }

    /// <summary>A plot with a named row for each value of y from 0.</summary>
    public static Chart OfRows(string description, Axis x, IReadOnlyList<string> rows) =>
        new(description, x, Axis.Rows(rows)) { Height = 27 * Math.Max(1, rows.Count), Rows = rows.Count };

    public void Line(string style, params IEnumerable<Xy> points) => Lines(style, [points]);

    public void Lines(string style, IEnumerable<IEnumerable<Xy>> lines) => Add("line", style, lines.Select(Path));

    /// <summary>Filled polygons.</summary>
    public void Areas(string style, IEnumerable<IEnumerable<Xy>> outlines) => Add("area", style, outlines.Select(Path));

    /// <summary>The shaded interval about a line.</summary>
    public void Ribbon(string style, IReadOnlyList<(double X, double Low, double High)> spans)
    {
        var upperEdge = spans.Select(span => (span.X, span.High));
        var lowerEdge = spans.Reverse().Select(span => (span.X, span.Low));
        Areas($"{style} faint", [upperEdge.Concat(lowerEdge)]);
    }

    public void Box(string style, double left, double right, double bottom, double top) =>
        Areas(
            style,
            [
                [(left, bottom), (right, bottom), (right, top), (left, top)],
            ]
        );

    /// <summary>A scatter. Points within about a pixel of each other are drawn once, which bounds its size.</summary>
    public void Dots(string style, params IEnumerable<Xy> points)
    {
        const int Pixel = 8;
        var distinct = Placed(points).DistinctBy(point => (point.X / Pixel, point.Y / Pixel));
        Add("dots", style, distinct.Select(point => Html.Of($"M{point.X} {point.Y}h.1")));
    }

    /// <summary>A horizontal interval with a tick at each end, on a plot of rows.</summary>
    public void Whisker(double low, double high, double row)
    {
        const double Tick = 0.12;
        Lines(
            "whisker",
            [
                [(low, row), (high, row)],
                [(low, row - Tick), (low, row + Tick)],
                [(high, row - Tick), (high, row + Tick)],
            ]
        );
    }

    /// <summary>Text that starts at the point. The style "middle" centres it there, and "end" ends it there.</summary>
    public void Label(string style, double atX, double atY, string text) =>
        overlay.Add($"""<text class="label {style}" x="{Across(atX)}%" y="{Down(atY)}%" dy=".35em">{text}</text>""");

    public Html ToHtml()
    {
        // No font can be measured here, so the margin allows for a wide one.
        int margin = 12 + 7 * y.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();
        bool hasRows = y.Title.Length == 0;
        var columns = x.Ticks.Select(tick => Across(tick.Value))
            .Select(at => Html.Of($"""<line x1="{at}%" x2="{at}%" y2="100%"/>"""));
        var rows = y.Ticks.Select(tick => Down(tick.Value))
            .Select(at => Html.Of($"""<line y1="{at}%" y2="{at}%" x2="100%"/>"""));
        var below = x.Ticks.Select(tick =>
            Html.Of($"""<text x="{Across(tick.Value)}%" y="100%" dy="17">{tick.Label}</text>""")
        );
        var beside = y.Ticks.Select(tick =>
            Html.Of($"""<text x="-7" y="{Down(tick.Value)}%" dy=".35em">{tick.Label}</text>""")
        );
        Html grid = hasRows ? Html.Of($"{columns}") : Html.Of($"{columns}{rows}");
        Html tickLabels = $"""<g class="middle">{below}</g><g class="end">{beside}</g>""";
        Html xTitle = $"""<text class="title end" x="100%" y="100%" dy="36">{x.Title}</text>""";
        Html yTitle = $"""<text class="title" x="-{margin}" y="-14">{y.Title}</text>""";
        string overflow = IsClipped ? "hidden" : "visible";
        return $"""
            <div class="chart{(hasRows ? " rows" : "")}{(Rows > 0 ? " named" : "")}"
             style="padding-left:{margin}px;--rows:{Rows}">
            <svg width="100%" height="{Height}" role="img" aria-label="{description}">
            <g class="grid">{grid}</g>
            <svg viewBox="0 0 {Grid} {Grid}" preserveAspectRatio="none" overflow="{overflow}">{shapes}</svg>
            <line class="axis" x2="100%" y1="100%" y2="100%"/>{tickLabels}{overlay}
            {xTitle}{yTitle}
            </svg></div>
            """;
    }

    private double Across(double value) => 100 * x.Share(value);

    private double Down(double value) => 100 - 100 * y.Share(value);

    private IEnumerable<(long X, long Y)> Placed(IEnumerable<Xy> points) =>
        from point in points
        where double.IsFinite(point.X) && double.IsFinite(point.Y)
        select ((long)Math.Round(Across(point.X) * Grid / 100), (long)Math.Round(Down(point.Y) * Grid / 100));

    private Html Path(IEnumerable<Xy> points) =>
        $"{Placed(points).Select((point, i) => Html.Of($"{(i == 0 ? "M" : " ")}{point.X} {point.Y}"))}";

    private void Add(string kind, string style, IEnumerable<Html> path) =>
        shapes.Add($"""<path class="{kind} {style}" d="{path}"/>""");
}
