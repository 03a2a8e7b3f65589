namespace CfiSim.Timing;

/// <summary>A way to time the signals.</summary>
public enum TimingMethod
{
    /// <summary>A reconstruction of the state of practice: Webster's cycle, proportional splits and travel-time offsets.</summary>
    Practice = 1,

    /// <summary><see cref="Practice"/> held to the cycle of <see cref="TwoStep"/>.</summary>
    PracticeSameCycle = 2,

    /// <summary>The model of Hu, Rey, Mohajerpoor and Saberi: spare capacity first, then green bands.</summary>
    TwoStep = 3,

    /// <summary>A search on the simulator for the least delay within the overflow limit.</summary>
    Refined = 4,
}

internal static class TimingMethods
{
    public const TimingMethod Best = TimingMethod.Refined;

    public static IReadOnlyList<TimingMethod> All { get; } = Enum.GetValues<TimingMethod>();

    /// <summary>Those that run without being named.</summary>
    public static IReadOnlyList<TimingMethod> Usual { get; } = [.. All.Where(method => method != TimingMethod.PracticeSameCycle)];

    public static string Name(this TimingMethod method) =>
        method switch
        {
            TimingMethod.Practice => "practice",
            TimingMethod.PracticeSameCycle => "practice-same-cycle",
            TimingMethod.TwoStep => "two-step",
            TimingMethod.Refined => "refined",
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    public static TimingMethod? Named(string name) =>
        All.Cast<TimingMethod?>().FirstOrDefault(method => name.Trim().Equals(method?.Name(), StringComparison.OrdinalIgnoreCase));
}
