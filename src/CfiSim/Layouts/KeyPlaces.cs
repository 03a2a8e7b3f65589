using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>A key and its value, as a message cites them.</summary>
/// <param name="Text">As in "legs.south.bayLength 5 m (line 3)".</param>
/// <param name="Path">The key; null for a value that follows from others.</param>
/// <param name="Line">Null unless a file gives the key.</param>
internal sealed record Cited(string Text, string? Path = null, int? Line = null)
{
    public override string ToString() => Text;
}

/// <summary>Where a network's keys stand, so that a fault can point to them.</summary>
/// <param name="lineOf">
/// The line of a key, given by its path, or null where it is left out. It is null for a network built in code.
/// </param>
internal sealed class KeyPlaces(Func<string[], int?>? lineOf)
{
    public static KeyPlaces InCode { get; } = new(null);

    public Cited Cite(string value, params string[] keys)
    {
        string path = string.Join('.', keys);
        int? line = lineOf?.Invoke(keys);
        string place = lineOf is null ? "" : line is null ? " (the default)" : $" (line {line})";
        return new Cited($"{path} {value}{place}", path, line);
    }

    /// <summary>In a file, a leg that leaves a key out has it from "all".</summary>
    public Cited OfLeg(Compass side, string key, string value = "")
    {
        bool isOwn = lineOf is null || lineOf(["legs", side.Name(), key]) is not null;
        return Cite(value, "legs", isOwn ? side.Name() : "all", key);
    }

    /// <summary>A fault at the first of these keys that the file gives, or else at the first of them.</summary>
    public Fault Fault(string problem, params Cited[] keys)
    {
        var key = keys.FirstOrDefault(key => key.Line is not null) ?? keys.FirstOrDefault(key => key.Path is not null);
        return new Fault(key?.Path ?? "signals", problem, key?.Line ?? lineOf?.Invoke([]));
    }
}
