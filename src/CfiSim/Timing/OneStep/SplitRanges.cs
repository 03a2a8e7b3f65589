using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// The whole-second splits of one signal that lie within a range for each phase and fill the cycle, as in (4).
/// </summary>
internal sealed class SplitRanges
{
    private readonly int[] shortest;

    /// <summary>Each range is narrowed to what the others leave it.</summary>
    private SplitRanges(int cycle, int[] least, int[] most)
    {
        var (spare, surplus) = (cycle - least.Sum(), most.Sum() - cycle);
        Cycle = cycle;
        shortest = [.. least.Select((split, phase) => Math.Max(split, most[phase] - surplus))];
        Longest = [.. most.Select((split, phase) => Math.Min(split, least[phase] + spare))];
    }

    public int Cycle { get; }

    /// <summary>The most that each phase can have.</summary>
    public int[] Longest { get; }

    /// <summary>Whether one set of splits is left, which is then <see cref="Longest"/>.</summary>
    public bool IsSingle => shortest.AsSpan().SequenceEqual(Longest);

    /// <summary>The cycle is one that the site allows.</summary>
    public static SplitRanges Of(IReadOnlyList<Phase> phases, int cycle) =>
        new(
            cycle,
            [.. phases.Select(phase => phase.MinSplit)],
            [.. phases.Select(phase => Math.Min(phase.MaxSplit, cycle))]
        );

    /// <summary>Cuts the widest range in two.</summary>
    public SplitRanges[] Halves()
    {
        int widest = Enumerable.Range(0, Longest.Length).MaxBy(phase => Longest[phase] - shortest[phase]);
        int middle = (shortest[widest] + Longest[widest]) / 2;
        int[] upToMiddle = [.. Longest];
        int[] afterMiddle = [.. shortest];
        upToMiddle[widest] = middle;
        afterMiddle[widest] = middle + 1;
        return [new(Cycle, shortest, upToMiddle), new(Cycle, afterMiddle, Longest)];
    }

    public IEnumerable<int[]> All() => IsSingle ? [Longest] : Halves().SelectMany(half => half.All());
}
