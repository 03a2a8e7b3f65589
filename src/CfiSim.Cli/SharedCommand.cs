using System.Text.RegularExpressions;

namespace CfiSim.Cli;

/// <summary>A command line as a report shows it to others: with its files' names, but not their folders.</summary>
internal static partial class SharedCommand
{
    /// <summary>A slash in their values is the user's text. Any other word may be a path.</summary>
    private static readonly string[] TextOptions =
        ["--project", "--author", "--report-date", "--date", "--intersection", "--columns"];

    public static IReadOnlyList<string> Of(IReadOnlyList<string> args)
    {
        List<string> words = [];
        foreach (var (index, word) in args.Index())
        {
            var joined = OptionWithValue().Match(word);
            string option = joined.Success ? joined.Groups["option"].Value : args.ElementAtOrDefault(index - 1) ?? "";
            bool isText = TextOptions.Contains(option) || (index > 0 && TextOptions.Contains(args[index - 1]));
            words.Add(isText ? word : joined.Value + FileName(word[joined.Length..]));
        }

        return words;
    }

    /// <summary>The last part of a path, whichever system's separators it has.</summary>
    private static string FileName(string path)
    {
        char[] separators = ['/', '\\'];
        return path.Split(separators, StringSplitOptions.RemoveEmptyEntries).LastOrDefault(path);
    }

    /// <summary>The start of "--report=page.html", "--report:page.html" or "-oresults".</summary>
    [GeneratedRegex("^(?:(?<option>--[a-z-]+)[=:]|(?<option>-o)[=:]?(?=.))")]
    private static partial Regex OptionWithValue();
}
