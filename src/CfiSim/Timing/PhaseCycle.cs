using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>Consecutive phases begin later, and the phase before them lasts as much longer.</summary>
/// <param name="First">The index of the first of them.</param>
/// <param name="Count">How many they are. They may run on from the last phase to the first.</param>
/// <param name="Seconds">Negative for earlier.</param>
internal readonly record struct PhaseShift(int First, int Count, int Seconds);

/// <summary>
/// One signal's phases and the whole seconds at which they begin, in the form that a search changes. A phase may come
/// more than once. The times rise, and may lie outside the first cycle.
/// </summary>
internal sealed class PhaseCycle(int cycle, Phase[] order, int[] starts)
{
    public int Cycle => cycle;

    public Phase[] Order => order;

    /// <summary>Null for fixed time.</summary>
    public Actuation? Actuation { get; private init; }

    /// <summary>Equal for equal phases and splits.</summary>
    public string SplitsKey => string.Concat(order.Select((phase, i) => phase.Name + Split(i)));

    /// <summary>Equal for equal timings.</summary>
    public string Key => $"{Cyclic.Wrap(starts[0], cycle)}{SplitsKey}{Actuation}";

    /// <summary>Whether every split is within its phase's own limits.</summary>
    public bool HasSplitsWithinLimits
    {
        get
        {
            for (int i = 0; i < order.Length; i++)
            {
                if (Split(i) < order[i].MinSplit || Split(i) > order[i].MaxSplit)
                {
                    return false;
                }
            }

            return true;
        }
    }

    public static PhaseCycle Of(Phase[] order, IReadOnlyList<int> splits, int offset)
    {
        int[] starts = new int[order.Length];
        int time = offset;
        for (int i = 0; i < order.Length; i++)
        {
            starts[i] = time;
            time += splits[i];
        }

        return new PhaseCycle(time - offset, order, starts);
    }

    public int Start(int phase) => starts[phase];

    public int Split(int phase) => (phase + 1 < starts.Length ? starts[phase + 1] : starts[0] + cycle) - starts[phase];

    /// <summary>All the phases begin this many seconds later.</summary>
    public PhaseCycle Shifted(int seconds) => With(new PhaseShift(0, starts.Length, seconds));

    public PhaseCycle With(PhaseShift shift)
    {
        int[] times = [.. starts];
        for (int i = shift.First; i < shift.First + shift.Count; i++)
        {
            times[i % times.Length] += shift.Seconds;
        }

        return new PhaseCycle(cycle, order, times) { Actuation = Actuation };
    }

    public PhaseCycle With(Actuation? actuation) => new(cycle, order, starts) { Actuation = actuation };

    /// <summary>Moving the start of each phase, or the whole of it, by this many seconds either way.</summary>
    public List<PhaseShift> Shifts(int step)
    {
        List<PhaseShift> shifts = [];
        for (int phase = 0; phase < order.Length && order.Length > 1; phase++)
        {
            shifts.AddRange([new(phase, 1, step), new(phase, 1, -step)]);

            // With two phases, to move one is to move the other.
            if (phase == 0 || order.Length > 2)
            {
                shifts.AddRange([new(phase, 2, step), new(phase, 2, -step)]);
            }
        }

        return shifts;
    }

    /// <summary>
    /// The same shares of effective green in another cycle, from time 0. Null if the phases do not fit.
    /// </summary>
    public PhaseCycle? InCycle(int newCycle)
    {
        if (!Phase.CanFill(order, newCycle))
        {
            return null;
        }

        double[] effectiveGreens = [.. order.Select((phase, i) => Math.Max(0, Split(i) - phase.LostTime))];
        int[] splits = [.. Apportionment.Splits(order, effectiveGreens, newCycle).Select(phase => phase.Split)];
        return Of(order, splits, offset: 0).With(Actuation);
    }

    /// <param name="signal">The signal's name.</param>
    /// <param name="clockZero">The time that is 0 on the plan's clock.</param>
    public SignalTiming ToTiming(string signal, int clockZero)
    {
        int offset = Cyclic.Wrap(starts[0] - clockZero, cycle);
        return new SignalTiming(signal, offset, order.Select((phase, i) => new PhaseTiming(phase.Name, Split(i))));
    }
}
