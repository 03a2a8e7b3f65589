using CfiSim.Layouts;
using CfiSim.Model;
using CorridorMove = CfiSim.Timing.Move<CfiSim.Timing.CorridorCandidate>;

namespace CfiSim.Timing;

/// <summary>
/// The stages of a corridor's search on the simulator. A change to one site is simulated on a "window": that site and
/// two more on either side. So the work grows in step with the number of sites, and distant ones add no noise.
/// </summary>
internal sealed class CorridorStages(CorridorLayout layout, TimingOptions options, CancellationToken cancellation)
{
    /// <summary>An offset is first tried at so many places round the cycle.</summary>
    private const int PlacesInCycle = 10;

    /// <summary>
    /// The sites on either side in a window. One would not do, since a minor signal lets the platoons of the next pass
    /// almost as they are.
    /// </summary>
    private const int Reach = 2;

    /// <summary>The part of a window that a change of offset changes. A site's signals are the parts from 0.</summary>
    private const int Offset = -1;

    private readonly Dictionary<(int First, int Count), CorridorEvaluator> windows = [];

    public BandOffsets Bands { get; } = new(layout);

    /// <summary>Of the whole corridor.</summary>
    public CorridorEvaluator Whole => EvaluatorOf(0, layout.Sites.Count);

    /// <summary>Tries a site's offset from the site before all round the cycle.</summary>
    public CorridorCandidate ScanOffset(CorridorCandidate plans, int site)
    {
        int place = site - FirstOfWindow(site);
        var shifts = Enumerable.Range(1, PlacesInCycle - 1).Select(step => step * plans.Cycle / PlacesInCycle);
        var moves = shifts.Select(seconds => new CorridorMove(Offset, window => window.LaterFrom(place, seconds)));
        return site == 0 ? plans : Improve(plans, site, _ => moves, effort: 1, mostSweeps: 1, Objective.Mild);
    }

    /// <summary>One sweep of a site's other plans, phase orders and crossover timings.</summary>
    public CorridorCandidate Jump(CorridorCandidate plans, int site, SitePlanChoices choices)
    {
        var current = plans.Sites[site];
        int place = site - FirstOfWindow(site);
        List<SitePlan> others = [.. choices.Of(site)];
        List<CorridorMove> moves = [];
        if (current.Made is { } made)
        {
            var jumps = choices.EstimatesFor(site, made).Jumps(made).ToList();
            moves.AddRange(AtSite(place, made, jumps.Where(move => move.Part != Candidate.MainSignal)));

            var reordered = jumps.Where(move => move.Part == Candidate.MainSignal).Select(move => move.Apply(made));
            var reversed = Moves.Reversed(layout.Sites[site], made, layout.Corridor.LegToNext);
            others.AddRange(reordered.OfType<Candidate>().Concat(reversed).Select(current.With));
        }

        foreach (var placed in others.SelectMany(other => Bands.InPlaceOf(current, other, site, plans.Cycle)))
        {
            moves.Add(new CorridorMove(Candidate.MainSignal, window => window.With(place, placed)));
        }

        return Improve(plans, site, _ => moves, effort: 1, mostSweeps: 1, Objective.Mild);
    }

    /// <summary>Sweeps of small steps in a site's offsets, and in its splits if its plan is new.</summary>
    public CorridorCandidate Step(CorridorCandidate plans, int site, int seconds, int mostSweeps, Objective objective)
    {
        int place = site - FirstOfWindow(site);
        IEnumerable<CorridorMove> Around(CorridorCandidate window)
        {
            var ofSplits = window.Sites[place].Made is { } made
                ? AtSite(place, made, Moves.Around(layout.Sites[site], made, seconds, cycleIsFree: false))
                : [];
            int[] shifts = [seconds, -seconds, 2 * seconds, -2 * seconds];
            return ofSplits.Concat(shifts.SelectMany(shift => OffsetMoves(window, place, shift)));
        }

        return Improve(plans, site, Around, effort: 1, mostSweeps, objective);
    }

    /// <summary>Gives a new plan detectors, in the way that suits it best. A plan that can have none stays.</summary>
    public CorridorCandidate Actuate(CorridorCandidate plans, int site)
    {
        if (plans.Sites[site].Made is null)
        {
            return plans;
        }

        int first = FirstOfWindow(site);
        int place = site - first;
        IEnumerable<CorridorMove> Around(CorridorCandidate window)
        {
            var made = window.Sites[place].Made!;
            return AtSite(place, made, ActuationMoves.KeepingDetectors(layout.Sites[site], made));
        }

        var fixedTime = plans.Part(first, SizeOfWindow(site));
        var actuated = Around(fixedTime).Select(move => move.Apply(fixedTime)).OfType<CorridorCandidate>();
        var runnable = actuated.Where(each => MayRun(each, site));
        var ranked = EvaluatorOf(first, SizeOfWindow(site)).Rank(runnable, effort: 2, Objective.Mild);
        return ranked is [var best, ..]
            ? Improve(plans.WithPart(first, best), site, Around, effort: 1, mostSweeps: 2, Objective.Mild)
            : plans;
    }

    /// <summary>
    /// Moves of one site's own search around a plan. They cannot be made once the site has a plan of another cycle, or
    /// the one that it came with.
    /// </summary>
    private static IEnumerable<CorridorMove> AtSite(int place, Candidate around, IEnumerable<Move<Candidate>> moves)
    {
        CorridorCandidate? Apply(Move<Candidate> move, CorridorCandidate window)
        {
            var plan = window.Sites[place];
            var changed = plan.Made?.Cycle == around.Cycle ? move.Apply(plan.Made) : null;
            return changed is null ? null : window.With(place, plan.With(changed));
        }

        return moves.Select(move => new CorridorMove(move.Part, window => Apply(move, window)));
    }

    /// <summary>
    /// The site moves with those that follow it, or alone. The first site has nothing to move against.
    /// </summary>
    private static IEnumerable<CorridorMove> OffsetMoves(CorridorCandidate window, int place, int seconds)
    {
        if (place > 0)
        {
            yield return new(Offset, other => other.LaterFrom(place, seconds));
        }

        if (place > 0 && place + 1 < window.Sites.Count)
        {
            yield return new(Offset, other => other.With(place, other.Sites[place].Later(seconds)));
        }
    }

    private static int FirstOfWindow(int site) => Math.Max(0, site - Reach);

    private int SizeOfWindow(int site) => Math.Min(layout.Sites.Count, site + Reach + 1) - FirstOfWindow(site);

    private CorridorCandidate Improve(
        CorridorCandidate plans,
        int site,
        Func<CorridorCandidate, IEnumerable<CorridorMove>> movesAround,
        int effort,
        int mostSweeps,
        Objective objective
    )
    {
        var (first, count) = (FirstOfWindow(site), SizeOfWindow(site));
        var evaluator = EvaluatorOf(first, count);
        var sweeper = new Sweeper<CorridorCandidate>(evaluator, window => MayRun(window, site), progress: null);
        var improved = sweeper.UntilStable(plans.Part(first, count), movesAround, effort, mostSweeps, objective);
        return plans.WithPart(first, improved);
    }

    private bool MayRun(CorridorCandidate window, int site) =>
        window.Sites[site - FirstOfWindow(site)].Made?.MayRun(layout.Demands[site]) ?? true;

    private CorridorEvaluator EvaluatorOf(int first, int count)
    {
        if (!windows.TryGetValue((first, count), out var evaluator))
        {
            var sites = layout.Corridor.Sites.Skip(first).Take(count).ToArray();
            sites[0] = sites[0] with { Distance = 0 };
            var window = CorridorLayout.Of(new Corridor(layout.Corridor.Road, sites));
            evaluator = new CorridorEvaluator(window, options, cancellation);
            windows.Add((first, count), evaluator);
        }

        return evaluator;
    }
}
