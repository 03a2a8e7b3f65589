namespace CfiSim.Model;

/// <summary>A fixed-time plan, in whole seconds.</summary>
public sealed class Plan
{
    /// <summary>A plan. Whether it suits a network is checked when it is simulated.</summary>
    public Plan(int cycle, IEnumerable<SignalTiming> signals)
    {
        Cycle = cycle;
        Signals = [.. signals];
    }

    /// <summary>The cycle that all signals share.</summary>
    public int Cycle { get; }

    /// <summary>The main signal and the crossovers.</summary>
    public IReadOnlyList<SignalTiming> Signals { get; }

    internal SignalTiming this[Signal signal] => Signals.First(timing => timing.Name == signal.Name);

    /// <summary>A time on the common clock as a second of the cycle.</summary>
    internal int Wrap(int time) => (time % Cycle + Cycle) % Cycle;
}

/// <summary>One signal's part of a plan.</summary>
public sealed class SignalTiming(string name, int offset, IEnumerable<PhaseTiming> phases)
{
    /// <summary>"main", or the leg whose crossover this is.</summary>
    public string Name { get; } = name;

    /// <summary>When the first phase turns green, after the common clock's zero and modulo the cycle.</summary>
    public int Offset { get; } = offset;

    /// <summary>In the order in which they run.</summary>
    public IReadOnlyList<PhaseTiming> Phases { get; } = [.. phases];
}

/// <summary>One phase's part of the cycle.</summary>
public sealed class PhaseTiming(string name, int split)
{
    /// <summary>Such as "north-south" or "crossover".</summary>
    public string Name { get; } = name;

    /// <summary>Green, yellow and all-red together.</summary>
    public int Split { get; } = split;
}
