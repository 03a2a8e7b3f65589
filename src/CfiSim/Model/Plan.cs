namespace CfiSim.Model;

/// <summary>
/// The timing of a site's signals. One that was read from a file may be actuated, and have tenths of a second.
/// </summary>
public sealed class Plan
{
    /// <summary>A plan in whole seconds. Whether it suits a network is checked when it is simulated.</summary>
    public Plan(int cycle, IEnumerable<SignalTiming> signals)
        : this((double)cycle, signals) { }

    internal Plan(double cycle, IEnumerable<SignalTiming> signals)
    {
        ExactCycle = cycle;
        Cycle = Tenths.WholeSeconds(cycle);
        Signals = [.. signals];
    }

    /// <summary>The cycle that all signals share, to the nearest second; 0 when they run free.</summary>
    public int Cycle { get; }

    /// <summary>The cycle in seconds, with its tenths.</summary>
    public double ExactCycle { get; }

    /// <summary>The main signal and the crossovers.</summary>
    public IReadOnlyList<SignalTiming> Signals { get; }

    /// <summary>
    /// Whether the signals have no cycle, and each goes round as its calls and maximum greens decide. Such a plan has a
    /// cycle and splits only once they have been filled in for calculations that need them.
    /// </summary>
    internal bool RunsFree { get; init; }

    /// <summary>Whether its greens are known only by simulating it.</summary>
    internal bool IsActuated => RunsFree || Signals.Any(signal => signal.IsActuated);

    internal bool IsInWholeSeconds => double.IsInteger(ExactCycle) && Signals.All(signal => signal.IsInWholeSeconds);

    /// <summary>
    /// Whether each signal runs a list of standard phases in whole seconds. Timing methods make only such plans, and
    /// format 1 holds no others.
    /// </summary>
    internal bool IsBasic => !RunsFree && IsInWholeSeconds && Signals.All(signal => signal.IsListOfStandardPhases);

    internal SignalTiming this[Signal signal] => Signals.First(timing => timing.Name == signal.Name);

    /// <summary>Whether a signal needs a controller that decides as it goes.</summary>
    internal bool IsActuatedAt(Signal signal) => RunsFree || this[signal].IsActuated;

    /// <summary>A time on the common clock as a second of the cycle, for a plan in whole seconds.</summary>
    internal int Wrap(int time) => (time % Cycle + Cycle) % Cycle;

    /// <summary>A time on the common clock as a time in the cycle, to the nearest tenth.</summary>
    internal double Wrap(double time) => Tenths.ToSeconds(Tenths.Wrap(Tenths.Of(time), Tenths.Of(ExactCycle)));
}
