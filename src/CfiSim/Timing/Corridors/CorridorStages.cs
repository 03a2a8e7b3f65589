using CfiSim.Layouts;
using CfiSim.Model;
using CorridorMove = CfiSim.Timing.Move<CfiSim.Timing.CorridorCandidate>;

namespace CfiSim.Timing;

/// <summary>
/// The stages of a corridor's search on the simulator. A change to one site is simulated on a "window": that site and
/// its neighbours alone. So the work grows in step with the number of sites, and distant ones add no noise.
/// </summary>
internal sealed class CorridorStages(CorridorLayout layout, TimingOptions options, CancellationToken cancellation)
{
    /// <summary>An offset is first tried at so many places round the cycle.</summary>
    private const int PlacesInCycle = 10;

    // The parts of a window that moves change, beside a site's signals, which count from 0.
    private const int OffsetBefore = -1;
    private const int OffsetAfter = -2;

    private readonly Dictionary<(int First, int Count), CorridorEvaluator> windows = [];

    public BandOffsets Bands { get; } = new(layout);

    /// <summary>Of the whole corridor.</summary>
    public CorridorEvaluator Whole => EvaluatorOf(0, layout.Sites.Count);

    /// <summary>Tries each site's offset from the site before all round the cycle, on those two sites.</summary>
    public CorridorCandidate WithOffsetsScanned(CorridorCandidate plans, int effort)
    {
        var shifts = Enumerable.Range(1, PlacesInCycle - 1).Select(place => place * plans.Cycle / PlacesInCycle);
        CorridorMove[] moves = [.. shifts.Select(seconds => new CorridorMove(OffsetBefore, pair => pair.LaterFrom(1, seconds)))];
        for (int first = 0; first + 1 < layout.Sites.Count; first++)
        {
            var sweeper = new Sweeper<CorridorCandidate>(EvaluatorOf(first, 2), _ => true, progress: null);
            plans = plans.WithPart(first, sweeper.Sweep(plans.Part(first, 2), moves, effort, Objective.Mild));
        }

        return plans;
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
            var jumps = choices.EstimatesFor(site, made).Jumps(made).ToLookup(move => move.Part == Candidate.MainSignal);
            others.AddRange(jumps[true].Select(move => move.Apply(made)).OfType<Candidate>().Select(current.With));
            moves.AddRange(jumps[false].Select(move => AtSite(place, move, made.Cycle)));
        }

        var placed = others.SelectMany(other => Bands.InPlaceOf(current, other, site, plans.Cycle));
        moves.AddRange(placed.Select(other => new CorridorMove(Candidate.MainSignal, window => window.With(place, other))));
        return Improve(plans, site, _ => moves, effort: 2, mostSweeps: 1, Objective.Mild);
    }

    /// <summary>Sweeps of small steps in a site's offsets, and in its splits if its plan is new.</summary>
    public CorridorCandidate Step(CorridorCandidate plans, int site, int seconds, int mostSweeps, Objective objective)
    {
        int place = site - FirstOfWindow(site);
        IEnumerable<CorridorMove> Around(CorridorCandidate window)
        {
            var ofSplits = window.Sites[place].Made is { } made
                ? Moves.Around(layout.Sites[site], made, seconds, cycleIsFree: false).Select(move => AtSite(place, move, made.Cycle))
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
            return ActuationMoves.KeepingDetectors(layout.Sites[site], made).Select(move => AtSite(place, move, made.Cycle));
        }

        var fixedTime = plans.Part(first, SizeOfWindow(site));
        var actuated = Around(fixedTime).Select(move => move.Apply(fixedTime)).OfType<CorridorCandidate>();
        var ranked = EvaluatorOf(first, SizeOfWindow(site)).Rank(actuated.Where(each => MayRun(each, site)), effort: 2, Objective.Mild);
        return ranked is [var best, ..]
            ? Improve(plans.WithPart(first, best), site, Around, effort: 1, mostSweeps: 2, Objective.Mild)
            : plans;
    }

    /// <summary>A move of one site's own search. It cannot be made once the site has a plan of another kind.</summary>
    private static CorridorMove AtSite(int place, Move<Candidate> move, int cycle) =>
        new(move.Part, window =>
            window.Sites[place] is { Made: { } made } plan && made.Cycle == cycle && move.Apply(made) is { } changed
                ? window.With(place, plan.With(changed))
                : null
        );

    /// <summary>The site moves against the one before, against the one after, or against both.</summary>
    private static IEnumerable<CorridorMove> OffsetMoves(CorridorCandidate window, int place, int seconds)
    {
        bool hasBefore = place > 0;
        bool hasAfter = place + 1 < window.Sites.Count;
        if (hasBefore)
        {
            yield return new(OffsetBefore, other => other.LaterFrom(place, seconds));
        }

        if (hasAfter)
        {
            yield return new(OffsetAfter, other => other.LaterFrom(place + 1, seconds));
        }

        if (hasBefore && hasAfter)
        {
            yield return new(OffsetBefore, other => other.With(place, other.Sites[place].Later(seconds)));
        }
    }

    private static int FirstOfWindow(int site) => Math.Max(0, site - 1);

    private int SizeOfWindow(int site) => Math.Min(layout.Sites.Count, site + 2) - FirstOfWindow(site);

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
        var sweeper = new Sweeper<CorridorCandidate>(EvaluatorOf(first, count), window => MayRun(window, site), progress: null);
        return plans.WithPart(first, sweeper.UntilStable(plans.Part(first, count), movesAround, effort, mostSweeps, objective));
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
