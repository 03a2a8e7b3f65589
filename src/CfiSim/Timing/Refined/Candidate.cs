using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// A plan in the form that a search changes: for each signal, its phases and the times at which they begin.
/// Signals and phases are given by index. A crossover's "anchor" is the main phase with which its displaced lanes
/// turn green.
/// </summary>
internal sealed class Candidate
{
    public const int MainSignal = 0;

    private readonly Site site;
    private readonly Phase[][] orders;
    private readonly int[][] starts;

    private Candidate(Site site, int cycle, Phase[][] orders, int[][] starts)
    {
        this.site = site;
        this.orders = orders;
        this.starts = starts;
        Cycle = cycle;
    }

    public int Cycle { get; }

    /// <summary>The indexes of all the signals but the main one.</summary>
    public IEnumerable<int> Crossovers => Enumerable.Range(1, orders.Length - 1);

    /// <summary>With the main signal at offset 0.</summary>
    public Plan Plan => field ??= new Plan(Cycle, Enumerable.Range(0, orders.Length).Select(TimingOf));

    /// <summary>Equal for equal plans.</summary>
    public string Key => field ??= string.Join(';', Plan.Signals.Select(KeyOf));

    public bool IsWithinLimits =>
        Cycle >= site.MinCycle
        && Cycle <= site.Network.Signals.MaxCycle
        && Enumerable.Range(0, orders.Length).All(HasSplitsWithinLimits);

    public static Candidate Of(Site site, Plan plan)
    {
        List<Phase[]> orders = [];
        List<int[]> starts = [];
        foreach (var signal in site.Signals)
        {
            var timing = plan[signal];
            orders.Add(signal.Order(timing.Phases.Select(phase => phase.Name)));
            starts.Add(StartTimes(timing.Offset, timing.Phases.Select(phase => phase.Split)));
        }

        return new Candidate(site, plan.Cycle, [.. orders], [.. starts]);
    }

    public Phase[] Order(int signal) => orders[signal];

    public int Split(int signal, int phase)
    {
        int[] times = starts[signal];
        int end = phase + 1 < times.Length ? times[phase + 1] : times[0] + Cycle;
        return end - times[phase];
    }

    /// <summary>The index of the main phase that is this crossover's anchor.</summary>
    public int AnchorOf(int crossover)
    {
        var leg = site.Signals[crossover].Leg;
        var displaced = site.Storages.First(link => link.Kind == LinkKind.Displaced && link.Leg == leg);
        return Math.Max(0, Array.FindIndex(orders[MainSignal], phase => displaced.GreenPhases.Contains(phase.Name)));
    }

    /// <summary>
    /// One phase begins this many seconds later, and the phase before it lasts as much longer.
    /// Nothing changes if the signal has no such phase: a crossover with no traffic on one side has only one.
    /// </summary>
    public Candidate WithPhaseShifted(int signal, int phase, int seconds)
    {
        int[] times = [.. starts[signal].Select((start, index) => index == phase ? start + seconds : start)];
        return WithSignal(signal, orders[signal], times);
    }

    /// <summary>All of a signal's phases begin this many seconds later.</summary>
    public Candidate WithSignalShifted(int signal, int seconds) =>
        WithSignal(signal, orders[signal], [.. starts[signal].Select(start => start + seconds)]);

    /// <summary>New phases at the main signal. Each crossover keeps its offset from its anchor.</summary>
    public Candidate WithMainPhases(Phase[] order, int[] splits)
    {
        var changed = WithSignal(MainSignal, order, StartTimes(0, splits));
        foreach (int crossover in Crossovers)
        {
            changed = changed.WithSignalShifted(crossover, changed.AnchorStart(crossover) - AnchorStart(crossover));
        }

        return changed;
    }

    /// <summary>The same shares of green in another cycle. Null when the phases do not fit in it.</summary>
    /// <param name="cycle">In seconds.</param>
    /// <param name="scaleOffsets">
    /// Whether the lag from each crossover's anchor to the middle of its green stays the same share of the cycle.
    /// If not, it stays the same number of seconds, as travel times do.
    /// </param>
    public Candidate? WithCycle(int cycle, bool scaleOffsets)
    {
        if (!orders.All(order => Phase.CanFill(order, cycle)))
        {
            return null;
        }

        int[][] newStarts = new int[orders.Length][];
        foreach (var (signal, order) in orders.Index())
        {
            double[] effectiveGreens = [.. order.Select((phase, index) => Split(signal, index) - phase.LostTime)];
            var phases = Apportionment.Splits(order, effectiveGreens, cycle);
            newStarts[signal] = StartTimes(0, phases.Select(phase => phase.Split));
        }

        var changed = new Candidate(site, cycle, orders, newStarts);
        foreach (int crossover in Crossovers)
        {
            int middleOfGreen = starts[crossover][0] + Split(crossover, 0) / 2;

            // The lag is taken the short way round the cycle, so it may be negative.
            double lag = Wrap(middleOfGreen - AnchorStart(crossover) + Cycle / 2) - Cycle / 2;
            int newLag = (int)Math.Round(scaleOffsets ? lag * cycle / Cycle : lag);
            int newStart = changed.AnchorStart(crossover) + newLag - changed.Split(crossover, 0) / 2;
            changed = changed.WithSignalShifted(crossover, newStart);
        }

        return changed;
    }

    /// <summary>This plan with one signal timed as in another plan of the same cycle.</summary>
    public Candidate WithSignalFrom(int signal, Candidate other) =>
        WithSignal(signal, other.orders[signal], other.starts[signal]);

    private static int[] StartTimes(int offset, IEnumerable<int> splits)
    {
        List<int> times = [];
        int time = offset;
        foreach (int split in splits)
        {
            times.Add(time);
            time += split;
        }

        return [.. times];
    }

    private static string KeyOf(SignalTiming signal) =>
        $"{signal.Offset}{string.Concat(signal.Phases.Select(phase => phase.Name + phase.Split))}";

    private SignalTiming TimingOf(int signal)
    {
        int offset = Wrap(starts[signal][0] - starts[MainSignal][0]);
        var phases = orders[signal].Select((phase, index) => new PhaseTiming(phase.Name, Split(signal, index)));
        return new SignalTiming(site.Signals[signal].Name, offset, phases);
    }

    private bool HasSplitsWithinLimits(int signal)
    {
        foreach (var (index, phase) in orders[signal].Index())
        {
            int split = Split(signal, index);
            if (split < phase.MinSplit || split > phase.MaxSplit)
            {
                return false;
            }
        }

        return true;
    }

    private int AnchorStart(int crossover) => starts[MainSignal][AnchorOf(crossover)];

    private int Wrap(int time) => (time % Cycle + Cycle) % Cycle;

    private Candidate WithSignal(int signal, Phase[] order, int[] times)
    {
        Phase[][] newOrders = [.. orders];
        int[][] newStarts = [.. starts];
        newOrders[signal] = order;
        newStarts[signal] = times;
        return new Candidate(site, Cycle, newOrders, newStarts);
    }
}
