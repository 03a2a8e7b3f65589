namespace CfiSim.Input;

/// <summary>Keeps words from users' files from acting as commands where they are shown.</summary>
internal static class SafeText
{
    private const int QuotedLength = 60;

    /// <summary>
    /// One line, without the characters that move the cursor, start an escape sequence or reverse the text.
    /// </summary>
    public static string ForTerminal(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(WithoutControl)) : text;

    /// <summary>
    /// Text that a spreadsheet will not take for a formula. Quoting it for CSV is left to the writer.
    /// </summary>
    public static string ForCell(string text)
    {
        string line = ForTerminal(text);
        return line.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + line : line;
    }

    /// <summary>One word of a POSIX shell, quoted only where it needs to be.</summary>
    public static string ForShell(string text)
    {
        static bool IsPlain(char c) => char.IsAsciiLetterOrDigit(c) || "-_./:,+@".Contains(c, StringComparison.Ordinal);
        bool needsQuotes = text.Length == 0 || !text.All(IsPlain);
        return needsQuotes ? $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'" : text;
    }

    /// <summary>A value as a message cites it.</summary>
    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text) =>
        ForTerminal(text.Length > QuotedLength ? text[..QuotedLength] + "..." : text);

    private static char WithoutControl(char c) =>
        !IsControl(c) ? c
        : char.IsWhiteSpace(c) ? ' '
        : '\uFFFD';

    /// <summary>Also Unicode's line separators, and its marks that change the direction of text.</summary>
    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
