using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>
/// The stages that a search on the simulator is put together from. "Effort" is as in <see cref="PlanEvaluator{T}"/>.
/// </summary>
internal sealed class SearchStages
{
    private const int MostRepairs = 4;

    private readonly Demand demand;
    private readonly bool cycleIsFree;

    public SearchStages(
        Replicator replicator,
        Demand demand,
        TimingOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        this.demand = demand;
        cycleIsFree = options.Cycle is null;
        Site = replicator.Site.For(demand, options.Cycle);
        Evaluator = new SiteEvaluator(replicator, demand, options, cancellation);
        Estimates = new Estimates(Site, demand, options, cancellation);
        Sweeper = new Sweeper<Candidate>(Evaluator, MayRun, progress);
    }

    /// <summary>Without the phases that serve no traffic.</summary>
    public Site Site { get; }

    public SiteEvaluator Evaluator { get; }

    public Estimates Estimates { get; }

    public Sweeper<Candidate> Sweeper { get; }

    /// <summary>Simulates plans on the same vehicles, and returns them with the lowest cost first.</summary>
    public List<Candidate> Rank(IEnumerable<Candidate> plans, int effort, Objective objective) =>
        Evaluator.Rank(plans, effort, objective);

    /// <summary>One sweep of the changes that small steps cannot reach.</summary>
    public Candidate Jump(Candidate plan, int effort, Objective objective)
    {
        var withOverlap = Moves.WithOverlapAdded(Site, plan, seconds: 2);
        var toOverlap = withOverlap.Select(changed => new Move<Candidate>(Candidate.MainSignal, _ => changed));
        return Sweeper.Sweep(plan, Estimates.Jumps(plan).Concat(toOverlap), effort, objective);
    }

    /// <summary>Sweeps of steps of a few seconds.</summary>
    public Candidate StepCoarsely(Candidate plan, int mostSweeps, Objective objective) =>
        Step(plan, seconds: Math.Max(2, plan.Cycle / 35), effort: 1, mostSweeps, objective);

    /// <summary>Sweeps of steps of one second.</summary>
    public Candidate StepFinely(Candidate plan, int effort, int mostSweeps) =>
        Step(plan, seconds: 1, effort, mostSweeps, Objective.Mild);

    /// <summary>
    /// Chooses among the finalists. While the first is not safely within the overflow limit, more delay is accepted
    /// step by step, for as long as that helps and is affordable.
    /// </summary>
    /// <param name="finalists">The one that is expected to have least delay comes first.</param>
    public FinalChoice<Candidate> Confirm(List<Candidate> finalists)
    {
        var quickest = finalists[0];
        var choice = new FinalChoice<Candidate>(Evaluator, finalists);
        if (choice[quickest].Excess == 0)
        {
            return choice;
        }

        var shorter = quickest.Plan.IsActuated ? [] : Estimates.WithShorterQueues(quickest);
        choice = new FinalChoice<Candidate>(Evaluator, [quickest, Repair(quickest), choice.Best, .. shorter]);
        for (int repair = 0; repair < MostRepairs && choice[choice.Affordable[0]].Excess > 0; repair++)
        {
            var safest = choice.Affordable[0];
            var repaired = Repair(safest);
            if (repaired == safest)
            {
                break;
            }

            choice = new FinalChoice<Candidate>(Evaluator, [quickest, safest, repaired]);
            if (choice.Affordable[0].Key != repaired.Key)
            {
                break;
            }
        }

        return choice;
    }

    public bool MayRun(Candidate plan) => plan.MayRun(demand);

    private Candidate Repair(Candidate plan) =>
        Sweeper.Sweep(plan, Moves.Around(Site, plan, step: 1, cycleIsFree), effort: 1, Objective.Strict);

    /// <summary>
    /// The steps that the flow profiles rule out are not simulated. The profiles do not know actuated plans, and they
    /// cannot judge a second finely enough where many main phases leave no spare capacity.
    /// </summary>
    private Candidate Step(Candidate plan, int seconds, int effort, int mostSweeps, Objective objective)
    {
        bool CanBeEstimated(Move<Candidate> move, Candidate from) =>
            !from.Plan.IsActuated && (move.Part != Candidate.MainSignal || from.Main.Order.Length <= 2);
        bool IsPromising(Move<Candidate> move, Candidate from) =>
            move.ApplyWithinLimits(from) is { } changed
            && !(CanBeEstimated(move, from) && Estimates.IsHopeless(from, changed));
        IEnumerable<Move<Candidate>> Promising(Candidate from) =>
            Moves.Around(Site, from, seconds, cycleIsFree).Where(move => IsPromising(move, from));

        return Sweeper.UntilStable(plan, Promising, effort, mostSweeps, objective);
    }
}
