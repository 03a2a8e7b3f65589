using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// A plan in the form that a search changes. Signals are given by their index in the site. A crossover's "anchor" is
/// the main phase with which its displaced lanes turn green.
/// </summary>
internal sealed class Candidate : ICandidate
{
    public const int MainSignal = 0;

    private readonly Site site;
    private readonly PhaseCycle[] signals;

    private Candidate(Site site, PhaseCycle[] signals)
    {
        this.site = site;
        this.signals = signals;
    }

    public int Cycle => Main.Cycle;

    public PhaseCycle Main => signals[MainSignal];

    /// <summary>The indexes of all the signals but the main one.</summary>
    public IEnumerable<int> Crossovers => Enumerable.Range(1, signals.Length - 1);

    /// <summary>With the main signal's first phase starting at 0.</summary>
    public Plan Plan => field ??= new Plan(Cycle, Enumerable.Range(0, signals.Length).Select(TimingOf));

    /// <summary>Equal for equal plans.</summary>
    public string Key => field ??= string.Join(';', signals.Select(signal => signal.Shifted(-Main.Start(0)).Key));

    public bool IsWithinLimits =>
        Cycle >= site.MinCycle
        && Cycle <= site.Network.Signals.MaxCycle
        && Crossovers.All(crossover => signals[crossover].HasSplitsWithinLimits)
        && (Main.HasSplitsWithinLimits || OverlapLimits.Allow(site.Main, Main, site.Network.Signals));

    public PhaseCycle this[int signal] => signals[signal];

    /// <summary>Of a plan of standard phases in whole seconds.</summary>
    public static Candidate Of(Site site, Plan plan)
    {
        PhaseCycle CycleAt(Signal signal)
        {
            var timing = plan[signal];
            var names = timing.Phases.Select(phase => phase.Name).ToList();

            // A phase that comes twice must leave people their time on both occasions.
            var distinct = signal.Order(names.Distinct());
            Phase[] order = [.. names.Select(name => distinct.First(phase => phase.Name == name))];
            return PhaseCycle.Of(order, [.. timing.Phases.Select(phase => phase.Split)], timing.Offset);
        }

        return new Candidate(site, [.. site.Signals.Select(CycleAt)]);
    }

    /// <summary>Each signal gets the phase order and splits with most capacity. The offsets are practice's.</summary>
    public static Candidate WithMostCapacity(Site site, Demand demand, int cycle)
    {
        var needs = new GreenNeeds(site, demand, cycle);
        List<SignalTiming> timings = [];
        foreach (var signal in site.Signals)
        {
            SplitFit FitOf(Phase[] order) => new(needs, signal, order);

            var bestOrder = PhaseOrders.Of(site, signal).MaxBy(order => FitOf(order).Factor(cycle))!;
            int[] splits = FitOf(bestOrder).Splits(cycle)!;
            timings.Add(PhaseCycle.Of(bestOrder, splits, 0).ToTiming(signal.Name, clockZero: 0));
        }

        return Of(site, Practice.WithOffsets(site, new Plan(cycle, timings)));
    }

    /// <summary>The index of the main phase that is this crossover's anchor.</summary>
    public int AnchorOf(int crossover)
    {
        var leg = site.Signals[crossover].Leg;
        var displaced = site.Storages.First(link => link.Kind == LinkKind.Displaced && link.Leg == leg);
        return Math.Max(0, Array.FindIndex(Main.Order, phase => displaced.GreenPhases.Contains(phase.Name)));
    }

    /// <summary>This plan with one signal timed otherwise, in the same cycle.</summary>
    public Candidate With(int signal, PhaseCycle timing)
    {
        PhaseCycle[] changed = [.. signals];
        changed[signal] = timing;
        return new Candidate(site, changed);
    }

    /// <summary>New phases at the main signal. Each crossover keeps its offset from its anchor.</summary>
    public Candidate WithMain(PhaseCycle main)
    {
        var changed = With(MainSignal, main);
        foreach (int crossover in Crossovers)
        {
            int shift = changed.AnchorStart(crossover) - AnchorStart(crossover);
            changed = changed.With(crossover, signals[crossover].Shifted(shift));
        }

        return changed;
    }

    /// <summary>The same shares of green in another cycle. Null when the phases do not fit in it.</summary>
    /// <param name="cycle">In seconds.</param>
    /// <param name="scaleOffsets">
    /// Whether the lag from each crossover's anchor to the middle of its first green stays the same share of the cycle.
    /// If not, it stays the same number of seconds, as travel times do.
    /// </param>
    public Candidate? WithCycle(int cycle, bool scaleOffsets)
    {
        PhaseCycle[] resized = [.. signals.Select(signal => signal.InCycle(cycle)).OfType<PhaseCycle>()];
        if (resized.Length < signals.Length)
        {
            return null;
        }

        var changed = new Candidate(site, resized);
        foreach (int crossover in Crossovers)
        {
            int middleOfGreen = signals[crossover].Start(0) + signals[crossover].Split(0) / 2;

            // The lag is taken the short way round the cycle, so it may be negative.
            double lag = Cyclic.Wrap(middleOfGreen - AnchorStart(crossover) + Cycle / 2, Cycle) - Cycle / 2;
            int newLag = (int)Math.Round(scaleOffsets ? lag * cycle / Cycle : lag);
            int newStart = changed.AnchorStart(crossover) + newLag - resized[crossover].Split(0) / 2;
            changed = changed.With(crossover, resized[crossover].Shifted(newStart));
        }

        return changed;
    }

    /// <summary>A fixed-time plan whose offsets are the signals' own start times.</summary>
    public Plan WithClockAsItIs() =>
        new(Cycle, signals.Select((timing, index) => timing.ToTiming(site.Signals[index].Name, clockZero: 0)));

    /// <summary>Rings have rules that a list of phases lacks, so an actuated plan is checked whole.</summary>
    public bool MayRun(Demand demand)
    {
        if (!Plan.IsActuated)
        {
            return true;
        }

        int WarningsOf(Plan each) => PlanRules.Warnings(site, demand, each).Count;

        return PlanRules.FirstFault(site, Plan) is null && WarningsOf(Plan) <= WarningsOf(WithClockAsItIs());
    }

    private SignalTiming TimingOf(int signal)
    {
        var fixedTime = signals[signal].ToTiming(site.Signals[signal].Name, clockZero: Main.Start(0));
        return signals[signal].Actuation is { } actuation
            ? ActuatedTiming.Of(site, site.Signals[signal], fixedTime, actuation)
            : fixedTime;
    }

    private int AnchorStart(int crossover) => Main.Start(AnchorOf(crossover));
}
