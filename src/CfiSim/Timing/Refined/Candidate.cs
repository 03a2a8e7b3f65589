using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A plan in the form that a search changes: for each signal, its phases and the times at which they begin.</summary>
internal sealed class Candidate
{
    private readonly Site site;
    private readonly Phase[][] orders;
    private readonly int[][] starts;

    private Candidate(Site site, int cycle, Phase[][] orders, int[][] starts) =>
        (this.site, Cycle, this.orders, this.starts) = (site, cycle, orders, starts);

    public int Cycle { get; }

    /// <summary>With the main signal at offset 0.</summary>
    public Plan Plan =>
        field ??= new Plan(
            Cycle,
            site.Signals.Select(
                (signal, s) =>
                    new SignalTiming(
                        signal.Name,
                        Wrap(starts[s][0] - starts[0][0]),
                        orders[s].Select((phase, p) => new PhaseTiming(phase.Name, Split(s, p)))
                    )
            )
        );

    /// <summary>Equal for equal plans.</summary>
    public string Key =>
        field ??= string.Join(';', Plan.Signals.Select(s => $"{s.Offset}{string.Concat(s.Phases.Select(p => p.Name + p.Split))}"));

    public bool IsWithinLimits =>
        Cycle >= site.MinCycle
        && Cycle <= site.Network.Signals.MaxCycle
        && orders
            .Index()
            .All(order =>
                order
                    .Item.Index()
                    .All(phase =>
                        Split(order.Index, phase.Index) is var split && split >= phase.Item.MinSplit && split <= phase.Item.MaxSplit
                    )
            );

    public static Candidate Of(Site site, Plan plan) =>
        new(
            site,
            plan.Cycle,
            [.. site.Signals.Select(signal => signal.Order(plan[signal].Phases.Select(phase => phase.Name)))],
            [.. site.Signals.Select(signal => Starts(plan[signal].Offset, plan[signal].Phases.Select(phase => phase.Split)))]
        );

    public Phase[] Order(int signal) => orders[signal];

    public int Split(int signal, int phase) =>
        (phase + 1 < starts[signal].Length ? starts[signal][phase + 1] : starts[signal][0] + Cycle) - starts[signal][phase];

    /// <summary>The main phase with which a crossover's displaced lanes turn green. The crossover's offset is reckoned from it.</summary>
    public int AnchorOf(int crossover)
    {
        var displaced = site.Storages.First(link => link.Kind == LinkKind.Displaced && link.Leg == site.Signals[crossover].Leg);
        return Math.Max(0, Array.FindIndex(orders[0], phase => displaced.GreenPhases.Contains(phase.Name)));
    }

    /// <summary>One phase begins later, and the one before it runs on.</summary>
    public Candidate Switching(int signal, int phase, int later) =>
        With(signal, orders[signal], [.. starts[signal].Select((start, p) => p == phase ? start + later : start)]);

    /// <summary>All of a signal's phases begin later.</summary>
    public Candidate Shifted(int signal, int later) => With(signal, orders[signal], [.. starts[signal].Select(start => start + later)]);

    /// <summary>New phases at the main signal, each crossover keeping its place beside its road's green.</summary>
    public Candidate WithMain(Phase[] order, int[] splits)
    {
        var changed = With(0, order, Starts(0, splits));
        return Enumerable.Range(1, orders.Length - 1).Aggregate(changed, (plan, s) => plan.Shifted(s, changed.Anchor(s) - Anchor(s)));
    }

    /// <summary>
    /// The same shares of another cycle. The middle of each crossover's green stays as many seconds from its road's green,
    /// as travel times would have it, or else the same share of the cycle. Null when the phases do not fit.
    /// </summary>
    public Candidate? Stretched(int cycle, bool offsetsToo)
    {
        if (!orders.All(order => Phase.CanFill(order, cycle)))
        {
            return null;
        }

        int[][] stretched =
        [
            .. orders.Select(
                (order, s) =>
                    Starts(
                        0,
                        Apportionment
                            .Splits(order, [.. order.Select((phase, p) => Split(s, p) - phase.LostTime)], cycle)
                            .Select(phase => phase.Split)
                    )
            ),
        ];
        var result = new Candidate(site, cycle, orders, stretched);
        for (int s = 1; s < orders.Length; s++)
        {
            double lag = Wrap(starts[s][0] + Split(s, 0) / 2 - Anchor(s) + Cycle / 2) - Cycle / 2;
            result = result.Shifted(s, result.Anchor(s) + (int)Math.Round(offsetsToo ? lag * cycle / Cycle : lag) - result.Split(s, 0) / 2);
        }

        return result;
    }

    /// <summary>This plan with one signal timed as in another of the same cycle.</summary>
    public Candidate Taking(int signal, Candidate other) => With(signal, other.orders[signal], other.starts[signal]);

    private static int[] Starts(int offset, IEnumerable<int> splits) => [.. splits.Select(split => (offset += split) - split)];

    private int Anchor(int crossover) => starts[0][AnchorOf(crossover)];

    private int Wrap(int time) => (time % Cycle + Cycle) % Cycle;

    private Candidate With(int signal, Phase[] order, int[] times) =>
        new(
            site,
            Cycle,
            [.. orders.Select((old, s) => s == signal ? order : old)],
            [.. starts.Select((old, s) => s == signal ? times : old)]
        );
}
