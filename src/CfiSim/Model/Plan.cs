namespace CfiSim.Model;

/// <summary>
/// The timing of a site's signals. It is immutable, and may be shared between threads. It can hold any values: they are
/// checked when it is used or saved, and <c>Validator</c> lists their faults.
/// </summary>
public sealed class Plan
{
    private readonly IReadOnlyList<SignalTiming> signals;

    /// <summary>A plan in whole seconds. Whether it suits a network is checked when it is simulated.</summary>
    public Plan(int cycle, IEnumerable<SignalTiming> signals)
        : this((double)cycle, signals) { }

    /// <summary>A plan whose cycle may have tenths.</summary>
    public Plan(double cycle, IEnumerable<SignalTiming> signals)
    {
        ArgumentNullException.ThrowIfNull(signals);
        ExactCycle = cycle;
        this.signals = [.. signals];
    }

    /// <summary>A copy, to be changed in an object initializer.</summary>
    public Plan(Plan other)
    {
        ArgumentNullException.ThrowIfNull(other);
        ExactCycle = other.ExactCycle;
        signals = other.signals;
        RunsFree = other.RunsFree;
    }

    /// <summary>The cycle that all signals share, to the nearest second; 0 when they run free.</summary>
    public int Cycle { get; private init; }

    /// <summary>The cycle in seconds, with its tenths. From 1 to 600, unless the signals run free.</summary>
    public double ExactCycle
    {
        get;
        init
        {
            field = value;
            Cycle = Tenths.WholeSeconds(value);
        }
    }

    /// <summary>The main signal and the crossovers.</summary>
    public IReadOnlyList<SignalTiming> Signals
    {
        get => signals;
        init => signals = [.. value ?? []];
    }

    /// <summary>
    /// Whether the signals have no cycle, and each goes round as its calls and maximum greens decide. The cycle,
    /// offsets and splits are then not used. In a result, they are those of every phase at its maximum.
    /// </summary>
    public bool RunsFree { get; init; }

    /// <summary>Whether its greens are known only by simulating it.</summary>
    internal bool IsActuated => RunsFree || Signals.Any(signal => signal.IsActuated);

    internal bool IsInWholeSeconds => double.IsInteger(ExactCycle) && Signals.All(signal => signal.IsInWholeSeconds);

    /// <summary>
    /// Whether each signal runs a list of standard phases in whole seconds. Timing methods make only such plans, and
    /// format 1 holds no others.
    /// </summary>
    internal bool IsBasic => !RunsFree && IsInWholeSeconds && Signals.All(signal => signal.IsListOfStandardPhases);

    internal SignalTiming this[Signal signal] => Signals.First(timing => timing.Name == signal.Name);

    /// <summary>This plan with the signal of the same name replaced, or with the signal added if it has none.</summary>
    public Plan WithSignal(SignalTiming signal)
    {
        ArgumentNullException.ThrowIfNull(signal);
        bool IsReplaced(SignalTiming? old) => old?.Name == signal.Name;
        var changed = Signals.Select(old => IsReplaced(old) ? signal : old);
        return new Plan(this) { Signals = Signals.Any(IsReplaced) ? [.. changed] : [.. Signals, signal] };
    }

    /// <summary>A plan that runs free loses its cycle, offsets and splits, as it does in its file.</summary>
    internal Plan WithoutUnusedTimes()
    {
        static SignalTiming Free(SignalTiming signal) =>
            new(signal)
            {
                ExactOffset = 0,
                Coordinated = [],
                Phases = [.. signal.Phases.Select(phase => phase.WithSplit(0))],
            };

        return RunsFree ? new Plan(0, Signals.Select(Free)) { RunsFree = true } : this;
    }

    /// <summary>Whether a signal needs a controller that decides as it goes.</summary>
    internal bool IsActuatedAt(Signal signal) => RunsFree || this[signal].IsActuated;

    /// <summary>A time on the common clock as a second of the cycle, for a plan in whole seconds.</summary>
    internal int Wrap(int time) => Cyclic.Wrap(time, Cycle);

    /// <summary>A time on the common clock as a time in the cycle, to the nearest tenth.</summary>
    internal double Wrap(double time) => Tenths.ToSeconds(Cyclic.Wrap(Tenths.Of(time), Tenths.Of(ExactCycle)));
}
