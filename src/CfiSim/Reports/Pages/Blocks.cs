using CfiSim.Input;

namespace CfiSim.Reports;

/// <summary>What sections are made of.</summary>
internal static class Blocks
{
    /// <summary>
    /// A longer table may run on to the next sheet of paper, so as not to leave much of one empty. One with totals
    /// breaks only after a total.
    /// </summary>
    private const int MostRowsUnbroken = 12;

    /// <summary>The answer, in larger type.</summary>
    public static Html Lead(string sentences) => $"""<p class="lead">{sentences}</p>""";

    public static Html Note(string? sentences) =>
        string.IsNullOrEmpty(sentences) ? Html.Empty : $"""<p class="note">{sentences}</p>""";

    /// <summary>A row of large figures.</summary>
    public static Html Headlines(params IEnumerable<(string Label, string Value, string Detail)> figures)
    {
        var items = figures.Select(figure =>
            Html.Of($"<div><dt>{figure.Label}</dt><dd><b>{figure.Value}</b> {figure.Detail}</dd></div>")
        );
        return $"""<dl class="headlines">{items}</dl>""";
    }

    public static Html Warnings(IReadOnlyCollection<string> warnings, string title = "Warnings") =>
        warnings.Count == 0
            ? Html.Empty
            : $"""<div class="warnings"><h3>{title}</h3>{Bullets(warnings)}</div>""";

    public static Html Bullets(IEnumerable<string> sentences) =>
        $"<ul>{sentences.Select(sentence => Html.Of($"<li>{sentence}</li>"))}</ul>";

    public static Html Facts(params IEnumerable<(string Label, string Value)> facts) =>
        $"""<dl class="facts">{facts.Select(fact => Html.Of($"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>"))}</dl>""";

    /// <summary>A command that a POSIX shell takes as these arguments of the tool.</summary>
    public static Html Command(IEnumerable<string> args) =>
        $"<pre><code>{string.Join(' ', args.Select(SafeText.ForShell).Prepend("cfisim"))}</code></pre>";

    /// <summary>Side by side where there is room.</summary>
    public static Html Columns(params IEnumerable<Html> blocks) => $"""<div class="columns">{blocks}</div>""";

    public static Html Figure(string title, Html picture, IEnumerable<Html>? legend = null, string? note = null) =>
        $"<figure><figcaption>{title}</figcaption>{Legend(legend)}{picture}{Note(note)}</figure>\n";

    public static Html Legend(IEnumerable<Html>? keys) =>
        keys is null ? Html.Empty : $"""<p class="legend">{keys}</p>""";

    /// <summary>A legend's entry for a mark that a style sheet draws under this class.</summary>
    public static Html Key(string style, string meaning) => $"""<span class="key {style}">{meaning}</span>""";

    /// <summary>The first column names the rows.</summary>
    /// <param name="title">The caption.</param>
    /// <param name="headings">As in a <see cref="TextTable"/>.</param>
    /// <param name="rows">Plain text.</param>
    /// <param name="isAlarming">Picks the rows that stand out.</param>
    /// <param name="seriesOf">The plan whose colour marks a row.</param>
    public static Html Table(
        string title,
        IReadOnlyList<string> headings,
        IEnumerable<IReadOnlyList<string>> rows,
        Func<int, bool>? isAlarming = null,
        Func<int, Series?>? seriesOf = null
    ) => Table(new TextTable(title, headings, rows.Select(row => row.ToArray()), isAlarming), seriesOf);

    public static Html Table(TextTable table) => Table(table, seriesOf: null);

    public static Html Table(TextTable table, Func<int, Series?>? seriesOf)
    {
        var (title, headings, rows, isAlarming) = table;
        Html Align(int column) => headings[column].StartsWith('<') ? $" class=\"words\"" : Html.Empty;
        Html Heading(string heading, int column)
        {
            string[] lines = heading.TrimStart('<').Trim('\n').Split('\n');
            var laterLines = lines.Skip(1).Select(line => Html.Of($" <br>{line}"));
            return $"""<th scope="col"{Align(column)}>{lines[0]}{laterLines}</th>""";
        }

        Html Row(IReadOnlyList<string> cells, int row)
        {
            Html name = seriesOf?.Invoke(row) is { } series ? (series with { Name = cells[0] }).Key : $"{cells[0]}";
            var rest = cells.Skip(1).Select((cell, i) => Html.Of($"<td{Align(i + 1)}>{cell}</td>"));
            string alarm = isAlarming?.Invoke(row) == true ? "alarm" : "";
            string total = table.IsTotal?.Invoke(row) == true ? "total" : "";
            string classes = $"{alarm} {total}".Trim();
            Html style = classes.Length > 0 ? $" class=\"{classes}\"" : Html.Empty;
            return $"<tr{style}><th scope=\"row\"{Align(0)}>{name}</th>{rest}</tr>\n";
        }

        // The table scrolls sideways on a phone, so the keyboard must be able to reach it.
        Html[] body = [.. rows.Select(Row)];
        bool mayBreak = body.Length > MostRowsUnbroken;
        return $"""
            <figure class="{(mayBreak ? "long" : "")}"><figcaption>{title}</figcaption>
            <div class="scroll" tabindex="0"><table aria-label="{title}">
            <thead><tr>{headings.Select(Heading)}</tr></thead><tbody>
            {body}</tbody></table></div>{Note(table.Note)}</figure>

            """;
    }
}
