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
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1)));
            }
        }

        bool part = b.Contains(a, StringComparison.Ordinal) || a.Contains(b, StringComparison.Ordinal);
        return part ? Math.Min(row[^1], 2 + row[^1] / 100.0) : row[^1];
    }
}
