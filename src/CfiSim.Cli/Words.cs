namespace CfiSim.Cli;

/// <summary>Pieces of the help, and of messages about a command line.</summary>
internal static class Words
{
    private const int QuotedLength = 60;

    /// <summary>As in "a, b or c".</summary>
    public static string List(IEnumerable<string> words, string conjunction)
    {
        string[] all = [.. words];
        return all is [_, .., var last]
            ? $"{string.Join(", ", all.SkipLast(1))} {conjunction} {last}"
            : string.Concat(all);
    }

    /// <summary>What was typed, as a message cites it.</summary>
    public static string Quote(string typed) =>
        typed.Length > QuotedLength ? $"\"{typed[..QuotedLength]}...\"" : $"\"{typed}\"";

    /// <summary>The sentences that follow a mistyped word: the nearest known one, and then all of them.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known)
    {
        string start = typed[..Math.Min(typed.Length, 64)].ToUpperInvariant();
        double Unlikeness(string word)
        {
            word = word.ToUpperInvariant();
            int edits = Edits(start, word);

            // "--rep" is nearer to "--replications" than its many missing letters say.
            bool isPart =
                word.Contains(start, StringComparison.Ordinal) || start.Contains(word, StringComparison.Ordinal);
            return isPart ? Math.Min(edits, 2 + edits / 100.0) : edits;
        }

        return $"Did you mean \"{known.MinBy(Unlikeness)}\"? Accepted: {List(known, "and")}.";
    }

    /// <summary>The fewest letters to add, remove or replace to make one word of the other.</summary>
    private static int Edits(string from, string to)
    {
        int[] before = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int[] after = new int[before.Length];
            after[0] = before[0] + 1;
            for (int i = 1; i < after.Length; i++)
            {
                int byReplacing = before[i - 1] + (letter == to[i - 1] ? 0 : 1);
                after[i] = Math.Min(byReplacing, 1 + Math.Min(before[i], after[i - 1]));
            }

            before = after;
        }

        return before[^1];
    }
}
