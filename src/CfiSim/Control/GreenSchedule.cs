namespace CfiSim.Control;

/// <summary>One green, without its yellow and all-red. The start is from the start of the cycle.</summary>
internal readonly record struct Green(TimeSpan Start, TimeSpan Length);

/// <summary>Greens that come round every cycle, and did so before time zero too.</summary>
/// <param name="Cycle">The time after which they repeat.</param>
/// <param name="Greens">In order of their starts. None for a group that is never served.</param>
internal sealed record GreenSchedule(TimeSpan Cycle, IReadOnlyList<Green> Greens)
{
    public bool IsAlwaysGreen => Greens is [var only] && only.Length >= Cycle;
}
