using System.Text;
using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>Brings the many spellings of a name to one: lower-case words with single spaces.</summary>
internal static partial class Words
{
    /// <summary>No heading is this long.</summary>
    private const int Longest = 200;

    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûü";
    private const string Unaccented = "aaaaaaceeeeiiiinooooouuuu";

    /// <summary>An arrow becomes the word "to".</summary>
    public static string Of(string cell)
    {
        string text = Hump().Replace(cell[..Math.Min(cell.Length, Longest)], " ");
        text = Arrow().Replace(text, " to ").Replace('İ', 'I').ToLowerInvariant();
        if (!Ascii.IsValid(text))
        {
            text = string.Concat(text.Select(WithoutAccent)).Replace("ß", "ss", StringComparison.Ordinal);
        }

        return string.Join(' ', Word().Matches(text).Select(match => match.Value));
    }

    /// <summary>Closes the gaps that removed words leave.</summary>
    public static string Close(string words) =>
        string.Join(' ', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The words that are left once those that say nothing about a count are gone.</summary>
    public static string WithoutFiller(string words) => Term.Filler.RemovedFrom(words);

    /// <summary>Whether a row with this label sums up or describes other rows.</summary>
    public static bool IsSummary(string cell)
    {
        string words = Of(cell);
        return (Term.Summary.IsIn(words) && IsPeriod(Term.Summary.RemovedFrom(words))) || HeavyShare(cell) is not null;
    }

    /// <summary>Whether the label is one of shares or factors, and not of vehicles.</summary>
    public static bool IsMeasure(string cell) => !cell.Any(char.IsAsciiDigit) && Term.Factor.IsIn(Of(cell));

    /// <summary>Whose share a label such as "% Heavy" or "NBL truck share" gives. Null for any other label.</summary>
    public static Label? HeavyShare(string cell)
    {
        string words = Of(cell);
        var rest = Term.Percent.IsIn(words) ? Label.Of(Term.Percent.RemovedFrom(words)) : null;
        return rest is { IsUnderstood: true, Class.Kind: ClassKind.Heavy } ? rest : null;
    }

    /// <summary>Whether the words name a part of the day, or a sheet that was never named.</summary>
    public static bool IsPeriod(string cell) => !WithoutFiller(Term.PartOfDay.RemovedFrom(Of(cell))).Any(char.IsLetter);

    private static char WithoutAccent(char letter) =>
        Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Unaccented[at] : letter;

    [GeneratedRegex("(?<=[a-z]{2}|[A-Z]{2})(?=[A-Z][a-z]{2})")]
    private static partial Regex Hump();

    [GeneratedRegex(@"(?<=\p{L}) *([-=]*>+|[→⇒➔]) *(?=\p{L})")]
    private static partial Regex Arrow();

    [GeneratedRegex(@"\p{L}+|[0-9]+|[%#]")]
    private static partial Regex Word();
}
