namespace CfiSim.Control;

/// <summary>One green of a phase. Times are in ticks.</summary>
/// <param name="Phase">Its number.</param>
/// <param name="Start">When it began.</param>
/// <param name="End">When it ended; <see cref="long.MaxValue"/> while it runs.</param>
/// <param name="GappedOut">Whether it ended with its detectors empty.</param>
internal readonly record struct PhaseGreen(int Phase, long Start, long End, bool GappedOut);

/// <summary>What one controller did. Times are in ticks.</summary>
internal sealed class SignalLog
{
    private readonly Dictionary<int, List<long>> switches = [];

    /// <summary>In the order in which they began.</summary>
    public List<PhaseGreen> Greens { get; } = [];

    /// <summary>Each time that the rings came round to their start.</summary>
    public List<long> CycleStarts { get; } = [];

    /// <summary>When a head's green began and ended, in turn. The list grows as the controller runs.</summary>
    public List<long> SwitchesOf(int head)
    {
        if (!switches.TryGetValue(head, out var times))
        {
            times = [];
            switches.Add(head, times);
        }
        return times;
    }

    /// <summary>A head's greens. One that is still running ends at <see cref="long.MaxValue"/>.</summary>
    public IEnumerable<(long Start, long End)> GreensOf(int head) =>
        SwitchesOf(head).Chunk(2).Select(pair => (pair[0], pair.Length > 1 ? pair[1] : long.MaxValue));
}
