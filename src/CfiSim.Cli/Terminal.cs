using System.Text.RegularExpressions;
using CfiSim.Model;
using CfiSim.Reports;
using Spectre.Console;

namespace CfiSim.Cli;

/// <summary>
/// Results go to standard output, and all else to standard error. Whatever is printed is text, never markup or an
/// escape sequence. To "say" is to write to standard output, and to "tell" or "warn" is to write to standard error.
/// </summary>
internal sealed partial class Terminal(TextWriter output, TextWriter error)
{
    public const int DefaultWidth = 100;

    public TextWriter Output { get; } =
        new GuardedWriter(output, "standard output", failure => throw new InputException(failure));

    /// <summary>A message that cannot be written is dropped, so that it does not cost the result.</summary>
    public TextWriter Error { get; } = new GuardedWriter(error, "standard error", _ => { });

    public bool Colour { get; init; }

    /// <summary>Whether a person is watching standard error.</summary>
    public bool Watched { get; init; }

    public static Terminal OfConsole()
    {
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.Out, Console.Error)
        {
            Colour = ConsoleColour.IsUsed(),
            Watched = capable && !Console.IsErrorRedirected,
        };
    }

    /// <summary>A paragraph of the result.</summary>
    public void Say(string text, bool bold = false)
    {
        string wrapped = Wrap(text, "");
        Output.WriteLine(bold && Colour ? $"\e[1m{wrapped}\e[0m" : wrapped);
    }

    public void SayEach(IEnumerable<string> paragraphs)
    {
        foreach (string paragraph in paragraphs)
        {
            Say(paragraph);
        }
    }

    /// <summary>A message beside the result. It is not wrapped, so that a log can be searched by line.</summary>
    public void Tell(string text) => Error.WriteLine(string.Join('\n', text.Split('\n').Select(Inert)));

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Error.WriteLine(Wrap($"warning: {warning}", "  "));
        }
    }

    public void Tables(IEnumerable<ReportTable> tables)
    {
        foreach (var table in tables)
        {
            Table(table);
        }
    }

    /// <summary>Prints a table and a blank line. Words are set to the left, and alarming rows are red.</summary>
    public void Table(ReportTable content)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (column, heading) in content.Headings.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(heading))
                {
                    Alignment = content.IsWords(column) ? Justify.Left : Justify.Right,
                    Padding = new Padding(0, 0, 1, 0),
                }
            );
        }

        foreach (var (index, row) in content.Rows.Index())
        {
            bool standsOut = content.IsAlarming(index);
            var style = standsOut ? new Style(Color.Red, decoration: Decoration.Bold) : Style.Plain;
            table.AddRow(row.Select(cell => new Text(Inert(cell), style)));
        }

        var rendered = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = Colour ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = Colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Out = new AnsiConsoleOutput(rendered),
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = DefaultWidth;
        console.Profile.Capabilities.Unicode = true;
        console.Write(table);
        Say(content.Title, bold: true);
        var lines = rendered.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0);
        Output.WriteLine(string.Join('\n', lines) + "\n");
    }

    /// <summary>Does some work, showing its progress once it has taken a second.</summary>
    public T Working<T>(string title, Func<IProgress<double>, T> work)
    {
        using var bar = new ProgressBar(this, title);
        return work(bar);
    }

    /// <summary>Spaces, but not those that hold a figure to its interval or its unit.</summary>
    [GeneratedRegex(@"(?<!±) (?!±|(?:s|m|ft|veh/h)\b)")]
    private static partial Regex Breaks();

    /// <summary>One line, without characters that move the cursor, start an escape sequence or reverse text.</summary>
    private static string Inert(string text) => ActiveCharacters().Replace(text, StandIn);

    private static string StandIn(Match active) => char.IsWhiteSpace(active.Value[0]) ? " " : "\uFFFD";

    [GeneratedRegex(@"[\p{Cc}\u2028-\u202E\u2066-\u2069]")]
    private static partial Regex ActiveCharacters();

    private static string Wrap(string text, string indent)
    {
        List<string> lines = [];
        foreach (string word in Breaks().Split(Inert(text)))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= DefaultWidth)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(lines.Count == 0 ? word : indent + word);
            }
        }

        return string.Join('\n', lines);
    }
}
