using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security;
using System.Text;
using CfiSim.Input;

namespace CfiSim.Reports;

/// <summary>
/// Markup, written as an interpolated string: <c>Html title = $"&lt;h1&gt;{name}&lt;/h1&gt;"</c>. A string in a hole
/// is escaped, and a number is the same in any locale. A plain string does not convert to this type, so users' text
/// cannot become markup by oversight.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static Html Empty => $"";

    /// <summary>Gives an interpolated string this type where none is expected, as in a lambda.</summary>
    public static Html Of(Html markup) => markup;

    /// <summary>A style sheet or script of Reports/Assets, as an element.</summary>
    public static Html Asset(string name) =>
        name.EndsWith(".css", StringComparison.Ordinal)
            ? Verbatim($"<style>\n{BuiltIn.Text($"pages/{name}")}</style>\n")
            : Module(name, start: "");

    /// <summary>A script of Reports/Assets as an element, with a statement of ours that starts it.</summary>
    public static Html Module(string name, string start) =>
        Verbatim($"<script type=\"module\">\n{BuiltIn.Text($"pages/{name}")}{start}</script>\n");

    /// <summary>
    /// A JSON document for a script to read. A '&lt;' can stand only inside its strings, where the escape means
    /// the same.
    /// </summary>
    public static Html Data(string id, string json)
    {
        Html element = $"""<script type="application/json" id="{id}">""";
        element.AppendLiteral(json.Replace("<", "\\u003C", StringComparison.Ordinal) + "</script>\n");
        return element;
    }

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(string? words) =>
        text.Append(SecurityElement.Escape(SafeText.ForTerminal(words ?? "")));

    public void AppendFormatted(char letter) => AppendFormatted(letter.ToString());

    public void AppendFormatted(Enum name) => text.Append(name);

    public void AppendFormatted(long number) => text.Append(CultureInfo.InvariantCulture, $"{number}");

    public void AppendFormatted(double number, string format = "0.##") =>
        text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Html? markup) => text.Append(markup?.text);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (var part in parts)
        {
            text.Append(part.text);
        }
    }

    public override string ToString() => text.ToString();

    private static Html Verbatim(string markup)
    {
        var element = Empty;
        element.AppendLiteral(markup);
        return element;
    }
}
