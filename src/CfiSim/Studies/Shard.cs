using System.Globalization;

namespace CfiSim.Studies;

/// <summary>Every Nth scenario, from the Ith.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>Null unless the text is I/N, with I from 1 to N.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1
        && index <= count
            ? new Shard(index, count)
            : null;

    public bool Has(int scenario) => (scenario - 1) % Count == Index - 1;
}
