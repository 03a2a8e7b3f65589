using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>
/// The refined method: a pattern search on the simulator. Many starts get a little effort, the better ones more,
/// and the winner is confirmed on vehicles that chose nothing.
/// </summary>
internal sealed class Search(
    Replicator replicator,
    Demand demand,
    TimingOptions options,
    IProgress<double>? progress,
    CancellationToken cancellation
)
{
    /// <summary>Lenient at first, so that the search can cross ground where the limit is broken; strict when it has stayed broken.</summary>
    private const double Lenient = 3,
        Strict = 40;

    private const int Confirmation = 16;

    private readonly Site site = replicator.Site.For(demand, options.Cycle);
    private readonly Judge judge = new(replicator, demand, options, cancellation);
    private int sweeps;

    /// <param name="toBeat">A start, and a finalist whatever happens.</param>
    /// <param name="stepOne">The cycle and splits of another start.</param>
    public TimedPlan Run(Plan toBeat, Plan stepOne)
    {
        var starts = new Starts(site, demand, judge);
        var baseline = Candidate.Of(site, toBeat);
        List<Candidate> field =
        [
            baseline,
            .. starts.ShortCycles(options.Cycle).SelectMany(plan => (Candidate[])[plan, starts.Scanned(plan)]),
        ];
        field.Add(Candidate.Of(site, Practice.WithOffsets(site, stepOne)));

        field = [.. Best(field, 4, units: 2).Select(plan => Sweep(Reorder(plan), Coarse(plan), 1))];
        field = [.. Best(field, 2, units: 4).Select(plan => Sweep(Sweep(plan, Coarse(plan), 1), 1, 1))];
        var leader = Best(field, 1, units: 6)[0];
        if (leader.Cycle > 60)
        {
            leader = Settle(Reorder(leader), Coarse(leader), 1, 3, Lenient);
        }

        return Confirm([Settle(leader, 1, 2, 4, Lenient), leader, baseline]);
    }

    /// <summary>Re-times a good plan after the crossovers have moved.</summary>
    public Plan Retime(Plan plan)
    {
        var (kept, usual) = (Candidate.Of(site, plan), Candidate.Of(site, Practice.WithOffsets(site, plan)));
        var start = Best([kept, usual, new Starts(site, demand, judge).Scanned(usual)], 1, units: 3)[0];
        return Settle(Settle(start, Coarse(start), 1, 2, Lenient), 1, 2, 2, Lenient).Plan;
    }

    /// <summary>Re-times a good plan after a storage has gained or lost a few cars.</summary>
    public Plan Adjust(Plan plan) => Sweep(Candidate.Of(site, plan), 1, 3).Plan;

    private static int Coarse(Candidate plan) => Math.Max(2, plan.Cycle / 22);

    private TimedPlan Confirm(List<Candidate> finalists)
    {
        var (heat, ranked) = Final(finalists);
        for (int round = 0; round < 3 && heat[finalists[0]].Excess > 0; round++)
        {
            // The quickest plan is not safely within the limit. Give up delay until it is.
            finalists.Insert(0, Settle(finalists[0], round == 0 && heat[finalists[0]].Excess > 0.05 ? 2 : 1, 2, 2, Strict));
            (heat, ranked) = Final([finalists[0], .. ranked.Take(2)]);
        }

        var best = ranked.FirstOrDefault(plan => !heat[plan].OverLimit.Any()) ?? ranked[0];
        return new TimedPlan(best.Plan, [.. Shortfall(heat[best])]);
    }

    private (Heat Heat, List<Candidate> Ranked) Final(List<Candidate> finalists)
    {
        var heat = judge.NewHeat(3 * Confirmation);
        var ranked = heat.Rank(finalists, Confirmation, Strict);
        return (heat, heat[ranked[0]].IsInDoubt ? heat.Rank(finalists, 3 * Confirmation, Strict) : ranked);
    }

    private IEnumerable<string> Shortfall(Score score)
    {
        string limit = Invariant($"The overflow limit of {options.MaxOverflow * 100:0.##}% of cycles");
        if (score.OverLimit.Any())
        {
            var misses = score.OverLimit.Select(over =>
                Invariant($"{over.Storage.Name} by {(over.Mean - options.MaxOverflow) * 100:0.##} points ({over.Mean * 100:0.##}%)")
            );
            yield return $"{limit} cannot be met by any plan found. The nearest misses it at {Wording.List(misses, "and")}.";
        }
        else if (score.NearLimit.Any())
        {
            var near = score.NearLimit.Select(shares => Invariant($"{shares.Storage.Name} ({shares.Mean * 100:0.#}%)"));
            yield return $"{limit} is only just kept at {Wording.List(near, "and")}, and may be exceeded on other seeds.";
        }
    }

    private List<Candidate> Best(IEnumerable<Candidate> field, int count, int units) =>
        [
            .. judge
                .NewHeat(units)
                .Rank(field, units, Lenient)
                .DistinctBy(plan => options.Cycle is null ? $"{plan.Cycle}" : plan.Key)
                .Take(count),
        ];

    /// <summary>Chooses the order of each road's main phases, where there is a choice.</summary>
    private Candidate Reorder(Candidate plan)
    {
        foreach (var road in (Compass[])[Compass.North, Compass.East])
        {
            if (PhaseOrders.OfRoad(site, road).Count > 1)
            {
                var heat = judge.NewHeat(3);
                plan = heat.Rank([plan, .. heat.Rank(Moves.Reordered(site, demand, plan, road), 1, Lenient).Take(3)], 3, Lenient)[0];
            }
        }

        return plan;
    }

    /// <summary>Sweeps until that changes nothing.</summary>
    private Candidate Settle(Candidate plan, int step, int units, int mostSweeps, double strictness)
    {
        for (Candidate? before = null; plan != before && mostSweeps-- > 0;)
        {
            (before, plan) = (plan, Sweep(plan, step, units, strictness));
        }

        return plan;
    }

    /// <summary>Gives every neighbour a short run, puts the best change of each part together, and runs the few that lead for longer.</summary>
    private Candidate Sweep(Candidate plan, int step, int units, double strictness = Lenient)
    {
        // The number of sweeps is not known ahead; about twelve is usual.
        progress?.Report(1 - Math.Exp(-++sweeps / 7.0));
        var heat = judge.NewHeat(3 * units);
        var tried = Moves
            .Around(site, plan, step, options.Cycle is null)
            .Select(move => (Move: move, Plan: move.Apply(plan)!))
            .Where(pair => pair.Plan is { IsWithinLimits: true })
            .ToList();
        var better = heat.Rank([plan, .. tried.Select(pair => pair.Plan)], units, strictness).TakeWhile(other => other != plan).ToList();

        List<Candidate> shortlist = [plan, .. better.Take(2)];
        Move[] moves = [.. better.Select(other => tried.First(pair => pair.Plan == other).Move).DistinctBy(move => move.Part)];
        var together = plan;
        foreach (var move in moves)
        {
            together = move.Apply(together) is { IsWithinLimits: true } next ? next : together;
            shortlist.Add(together);
        }

        // All of them twice over, for when the plan is still far from the bottom.
        shortlist.Add(moves.Aggregate(together, (c, move) => move.Apply(c) is { IsWithinLimits: true } next ? next : c));
        return shortlist.All(other => other == plan)
            ? plan
            : heat.Rank([plan, .. heat.Rank(shortlist, 2 * units, strictness).Take(3)], 3 * units, strictness)[0];
    }
}
