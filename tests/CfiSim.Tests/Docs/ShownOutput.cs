using System.Text.RegularExpressions;

namespace CfiSim.Tests.Docs;

/// <summary>Compares the output that a page shows with what the command printed.</summary>
internal static class ShownOutput
{
    /// <summary>
    /// A page may leave out the start and the end of the output. It marks any other gap with a line in square
    /// brackets. The passages between those gaps must be whole lines of the output, in the same order.
    /// </summary>
    /// <returns>The first passage that was not printed, or null if all were.</returns>
    public static string? FirstMissingPassage(string shown, string printed)
    {
        string output = $"\n{WithPlainLineEnds(printed)}\n";
        int position = 0;
        foreach (string part in Regex.Split(WithPlainLineEnds(shown), @"^\[.+\]$", RegexOptions.Multiline))
        {
            string passage = part.Trim('\n');
            if (passage.Length == 0)
            {
                continue;
            }

            int start = output.IndexOf($"\n{passage}\n", position, StringComparison.Ordinal);
            if (start < 0)
            {
                return passage;
            }

            position = start + 1 + passage.Length;
        }

        return null;
    }

    private static string WithPlainLineEnds(string text) =>
        string.Join('\n', text.Split('\n').Select(line => line.TrimEnd()));
}
