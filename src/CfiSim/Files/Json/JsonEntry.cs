using System.Globalization;
using System.Text.Json;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// A JSON value that knows where it stands, so that every error names its file, line and key. Keys match in any case.
/// </summary>
/// <param name="File">As the user gave it.</param>
/// <param name="Line">Of the key, or of the value where it has none.</param>
/// <param name="Key">As written; "[2]" for an item of a list, and empty for the whole document.</param>
/// <param name="Parent">The object or list that holds it.</param>
/// <param name="Token">The token that opens the value.</param>
/// <param name="Raw">A string's text, or a number or literal as written.</param>
internal sealed record JsonEntry(string File, int Line, string Key, JsonEntry? Parent, JsonTokenType Token, string Raw)
{
    /// <summary>An object's members or a list's items, in the file's order.</summary>
    public List<JsonEntry> Children { get; } = [];

    /// <summary>As in "legs.south.bayLength".</summary>
    public string Path =>
        Parent?.Path is { Length: > 0 } above
            ? above + (Parent.Token == JsonTokenType.StartArray ? Key : "." + SafeText.Shorten(Key))
            : SafeText.Shorten(Key);

    /// <summary>The value as a message cites it.</summary>
    public string Shown =>
        Token switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => SafeText.Quote(Raw),
            _ => SafeText.Shorten(Raw),
        };

    private string Subject => Parent is null ? "the file" : Path;

    /// <summary>Null for a key that is left out.</summary>
    public JsonEntry? this[string key] =>
        Children.Find(child => child.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    public InputException Error(string problem) =>
        InputFile.Error(File, Line, problem).WithFaults([new Fault(Path, problem, Line)]);

    /// <summary>The error for a value that is not what the key takes, such as "a number from 1 to 4".</summary>
    public InputException Expected(string accepted) => Error($"{Subject} is {Shown}; it must be {accepted}.");

    public JsonEntry Required(string key, string accepted) =>
        this[key] ?? throw Error($"{Subject} has no \"{key}\"; it needs {accepted}.");

    /// <summary>This entry, once it is known to be an object with no keys but these.</summary>
    public JsonEntry Object(params IReadOnlyCollection<string> keys)
    {
        const int MostListed = 20;
        bool IsUnknown(JsonEntry member) => !keys.Contains(member.Key, StringComparer.OrdinalIgnoreCase);
        JsonEntry[] unknown = [.. Members().Where(IsUnknown).Take(MostListed)];
        if (unknown is not [var first, .. var rest])
        {
            return this;
        }

        var cited = rest.Select(member => $"{SafeText.Quote(member.Key)} (line {member.Line})");
        string others = Wording.List(cited, "and");
        throw first.Error(
            $"unknown key {SafeText.Quote(first.Key)}{(Parent is null ? "" : $" in {Path}")}. "
                + Wording.Suggest(first.Key, keys)
                + (rest.Length > 0 ? $" Also unknown: {others}." : "")
        );
    }

    public IReadOnlyList<JsonEntry> Members() =>
        Token == JsonTokenType.StartObject ? Children : throw Expected("an object, in { }");

    public IReadOnlyList<JsonEntry> Items() =>
        Token == JsonTokenType.StartArray ? Children : throw Expected("a list, in [ ]");

    public string Text() => Token == JsonTokenType.String ? Raw : throw Expected("text, in double quotes");

    public bool Is(double number) => Value() == number;

    public bool Is(string word) =>
        Token == JsonTokenType.String && word.Equals(Raw.Trim(), StringComparison.OrdinalIgnoreCase);

    public bool Boolean() =>
        Token is JsonTokenType.True or JsonTokenType.False
            ? Token == JsonTokenType.True
            : throw Expected("true or false, without quotes");

    /// <summary>Adding 0 turns -0 into 0.</summary>
    public double Number(Bounds bounds) =>
        Value() is var value && bounds.Holds(value)
            ? value + 0.0
            : throw Expected(bounds.Accepted + (Token == JsonTokenType.String ? ", without quotes" : ""));

    public double Number(double min, double max, string unit = "") => Number(new Bounds(min, max, unit));

    public int Whole(int min, int max, string unit = "") => (int)Number(new Bounds(min, max, unit, IsWhole: true));

    /// <summary>The one of these words that the value is, in any case.</summary>
    public string Choice(IReadOnlyCollection<string> words) =>
        words.FirstOrDefault(Is)
        ?? throw Expected(Wording.List(words.Select(word => $"\"{word}\""), "or"));

    public T Choice<T>()
        where T : struct, Enum => Choice(Enum.GetValues<T>());

    public T Choice<T>(T[] values)
        where T : struct, Enum
    {
        string word = Choice([.. values.Select(JsonFile.Word)]);
        return values.First(value => JsonFile.Word(value) == word);
    }

    public override string ToString() => $"{Path} {Shown} (line {Line})";

    private double Value() =>
        Token == JsonTokenType.Number ? double.Parse(Raw, CultureInfo.InvariantCulture) : double.NaN;
}
