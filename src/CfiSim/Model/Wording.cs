namespace CfiSim.Model;

/// <summary>Pieces of messages about bad input.</summary>
internal static class Wording
{
    /// <summary>As in "a, b or c".</summary>
    public static string List<T>(IEnumerable<T> items, string conjunction)
    {
        string[] words = [.. items.Select(item => $"{item}")];
        return words.Length < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} {conjunction} {words[^1]}";
    }

    /// <summary>The sentences that follow an unknown word: the nearest known one, and then all of them.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> accepted)
    {
        string typed = word[..Math.Min(word.Length, 64)].ToUpperInvariant();
        string nearest = accepted.MinBy(known => Distance(typed, known.ToUpperInvariant()))!;
        return $"Did you mean \"{nearest}\"? Accepted: {List(accepted, "and")}.";
    }

    /// <summary>
    /// Levenshtein's distance, made small for a word that is part of the other, as "bay" is of "bayLength".
    /// </summary>
    private static double Distance(string a, string b)
    {
        int edits = EditsBetween(a, b);
        bool isPart = b.Contains(a, StringComparison.Ordinal) || a.Contains(b, StringComparison.Ordinal);
        return isPart ? Math.Min(edits, 2 + edits / 100.0) : edits;
    }

    private static int EditsBetween(string a, string b)
    {
        // Entry j of a row is the edits between the letters of a so far and the first j letters of b.
        int[] above = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int[] row = new int[above.Length];
            row[0] = above[0] + 1;
            for (int j = 1; j <= b.Length; j++)
            {
                int byReplacing = above[j - 1] + (letter == b[j - 1] ? 0 : 1);
                int byAddingOrRemoving = Math.Min(above[j], row[j - 1]) + 1;
                row[j] = Math.Min(byReplacing, byAddingOrRemoving);
            }

            above = row;
        }

        return above[^1];
    }
}
