using System.Text.RegularExpressions;

namespace CfiSim.Tests.Docs;

/// <summary>A fenced block of a page. Its label, the text after the opening fence, says what it is for.</summary>
internal sealed record CodeBlock(string Label, string Body)
{
    /// <summary>Commands that the tests run.</summary>
    public bool IsScript => Label == "sh";

    /// <summary>Commands of any kind. A second word, as in "sh example", marks those that are not run here.</summary>
    public bool IsCommands => Words[0] == "sh";

    /// <summary>What the commands above it print.</summary>
    public bool IsOutput => Label is "" or "text" or "console" or "json" or "csv";

    /// <summary>The file that the reader is to save it as, as in "json site.json", or else null.</summary>
    public string? FileName => Words is ["csv" or "json" or "text", var name] && Path.HasExtension(name) ? name : null;

    private string[] Words => Label.Split(' ');

    public static IEnumerable<CodeBlock> AllIn(string markdown) =>
        Regex
            .Matches(
                markdown.ReplaceLineEndings("\n"),
                @"^```(.*?)\n(.*?)^```$",
                RegexOptions.Multiline | RegexOptions.Singleline
            )
            .Select(match => new CodeBlock(match.Groups[1].Value, match.Groups[2].Value));
}
