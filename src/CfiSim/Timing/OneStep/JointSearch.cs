using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Branch and bound over the cycle and the main signal's splits, which makes the rest of the model linear. The most
/// promising branch goes first. Its ranges are halved until one timing is left, then the crossovers' tables tighten its
/// bound, and if it can still win, <see cref="OffsetProgram"/> times all the crossovers together.
/// </summary>
internal sealed class JointSearch
{
    private readonly Site site;
    private readonly Demand demand;
    private readonly OneStepLimits limits;
    private readonly SignalLoads main;
    private readonly WeightedBand[] bands;

    /// <summary>Of the crossovers that have demand.</summary>
    private readonly CrossoverTable[] tables;
    private readonly PriorityQueue<Branch, (double, double, double)> open = new();

    private Plan best;
    private Aims bestAims;
    private long rangesBounded;
    private int programsSolved;
    private bool proven = true;

    /// <summary>The site is as <see cref="Site.For"/> gives it, and the plan to beat runs that site's phases.</summary>
    public JointSearch(Site site, Demand demand, Plan toBeat, OneStepLimits limits)
    {
        (this.site, this.demand, this.limits) = (site, demand, limits);
        var flows = LinkFlow.All(site, demand);
        main = new SignalLoads(site.Main, flows, toBeat);
        bands = WeightedBand.All(site, demand, toBeat);
        var crossovers = site.Signals.Skip(1).Intersect(flows.Select(flow => flow.Link.Signal!));
        tables = [.. crossovers.Select(signal => new CrossoverTable(site, demand, signal, bands, toBeat))];
        best = toBeat;
        bestAims = Aims.Of(site, demand, toBeat);
    }

    private bool IsOutOfWork =>
        programsSolved >= limits.Programs || rangesBounded + tables.Sum(table => table.Scans) >= limits.Bounds;

    public (Plan Plan, bool Proven) Run(int? fixedCycle, CancellationToken cancellation)
    {
        for (int cycle = fixedCycle ?? site.MinCycle; cycle <= (fixedCycle ?? site.MaxCycle); cycle++)
        {
            Bound(SplitRanges.Of(site.SequenceOf(site.Main), cycle));
        }

        while (open.TryDequeue(out var branch, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!branch.Bound.Beats(bestAims))
            {
                continue;
            }

            if (IsOutOfWork)
            {
                return (best, false);
            }

            if (!branch.Main.IsSingle)
            {
                Array.ForEach(branch.Main.Halves(), Bound);
            }
            else if (branch.Crossovers is null)
            {
                Tighten(branch);
            }
            else
            {
                Solve(branch, branch.Crossovers);
            }
        }

        return (best, proven);
    }

    /// <summary>As if each phase had its longest split, (24) held, and no crossover narrowed a band.</summary>
    private void Bound(SplitRanges ranges)
    {
        rangesBounded++;
        var bound = main.AimsOf(ranges.Longest, ranges.Cycle);
        foreach (var band in bands)
        {
            bound = bound.Plus(band.MostValue(ranges.Longest, ranges.Cycle));
        }

        foreach (var table in tables)
        {
            bound += table.BestOwnAims(ranges.Cycle);
        }

        Keep(new Branch(ranges, bound));
    }

    /// <summary>Replaces each crossover's part of the bound with the best in its table.</summary>
    private void Tighten(Branch branch)
    {
        var (splits, cycle, bound) = (branch.Main.Longest, branch.Main.Cycle, branch.Bound);
        List<Aims> crossovers = [];
        foreach (var table in tables)
        {
            var others = bound - table.BestOwnAims(cycle).Plus(table.MostBandValue(splits, cycle));
            if (table.Best(splits, cycle, floor: bestAims - others) is not { } own)
            {
                return;
            }

            crossovers.Add(own);
            bound = others + own;
        }

        Keep(new Branch(branch.Main, bound, crossovers));
    }

    private void Keep(Branch branch)
    {
        if (branch.Bound.Beats(bestAims))
        {
            open.Enqueue(branch, branch.Bound.Rank);
        }
    }

    private void Solve(Branch branch, List<Aims> crossovers)
    {
        programsSolved++;
        var (mainSplits, cycle) = (branch.Main.Longest, branch.Main.Cycle);
        var timings = site.Signals.Skip(1).Select(signal => SplitStep.Proportional(site, demand, signal, cycle));
        var splits = new Plan(cycle, [TimingOf(site.Main, mainSplits), .. timings]);

        // A crossover gives up value of its own only for the bands that it shares, and while the plan can still win.
        double slack = bands.Where(band => band.Crossovers > 1).Sum(band => band.MostValue(mainSplits, cycle));
        if (branch.Bound.TiesBeforeValue(bestAims))
        {
            slack = Math.Min(slack, branch.Bound.Value - bestAims.Value);
        }

        CrossoverChoice[] withoutDemand = [new(splits, [0])];
        var choices = site.Signals.Skip(1).ToDictionary(signal => signal, _ => withoutDemand);
        foreach (var (table, bestInTable) in tables.Zip(crossovers))
        {
            choices[table.Signal] = Choices(table, splits, mainSplits, bestInTable.Plus(-slack));
        }

        var (plan, solved) = OffsetProgram.Solve(site, demand, splits, signal => choices[signal], limits.Nodes);

        // The tables are exact in the first two aims, so a plan that differs in those leaves the bounds in doubt.
        var aims = Aims.Of(site, demand, plan);
        proven &= solved && aims.TiesBeforeValue(branch.Bound);
        if (aims.Beats(bestAims))
        {
            (best, bestAims) = (plan, aims);
        }
    }

    /// <summary>A choice costs the μ that it gives up, times the cycle, since Σηb is in seconds.</summary>
    private CrossoverChoice[] Choices(CrossoverTable table, Plan splits, int[] mainSplits, Aims least)
    {
        var rows = table.Reaching(mainSplits, splits.Cycle, least).OrderByDescending(row => row.Multiplier).ToList();
        Plan With(SignalTiming own) =>
            new(splits.Cycle, splits.Signals.Select(timing => timing.Name == own.Name ? own : timing));
        return
        [
            .. rows.Select(row => new CrossoverChoice(
                With(TimingOf(table.Signal, row.Splits)),
                row.Offsets,
                (rows[0].Multiplier - row.Multiplier) * splits.Cycle
            )),
        ];
    }

    private SignalTiming TimingOf(Signal signal, int[] splits) =>
        new(signal.Name, 0, site.SequenceOf(signal).Zip(splits, (phase, split) => new PhaseTiming(phase.Name, split)));

    /// <param name="Main">The cycle, and the splits that the main signal may have.</param>
    /// <param name="Bound">No plan with those is better.</param>
    /// <param name="Crossovers">The best in each table, once the bound has been tightened.</param>
    private sealed record Branch(SplitRanges Main, Aims Bound, List<Aims>? Crossovers = null);
}
