using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>
/// The refined method. The flow profiles give the plans to start from, the simulator improves the best of them, and
/// the winner is confirmed with random seeds that were not used before.
/// </summary>
internal sealed class Search
{
    private const int MostRepairs = 4;

    private readonly Site site;
    private readonly Demand demand;
    private readonly TimingOptions options;
    private readonly PlanEvaluator evaluator;
    private readonly Estimates estimates;
    private readonly Sweeper sweeper;

    public Search(
        Replicator replicator,
        Demand demand,
        TimingOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        site = replicator.Site.For(demand, options.Cycle);
        this.demand = demand;
        this.options = options;
        evaluator = new PlanEvaluator(replicator, demand, options, cancellation);
        estimates = new Estimates(site, demand, options, cancellation);
        sweeper = new Sweeper(evaluator, MayRun, progress);
    }

    /// <param name="toBeat">A fixed-time plan, which is a start and is always among the finalists.</param>
    /// <param name="otherStarts">More fixed-time plans to start from.</param>
    public TimedPlan Run(Plan toBeat, IEnumerable<Plan> otherStarts)
    {
        var baseline = Candidate.Of(site, toBeat);
        var given = otherStarts.Select(plan => Candidate.Of(site, plan));
        var starts = Best([.. estimates.Starts(), .. given, baseline], count: 4, effort: 3, Objective.Mild);
        var start = Best(starts, count: 1, effort: 8, Objective.Mild)[0];
        var jumped = sweeper.Sweep(start, estimates.Jumps(start), effort: 2, Objective.Mild);
        var coarse = Step(jumped, CoarseStep(jumped), effort: 1, mostSweeps: 6, Objective.Mild);
        var quickest = Step(coarse, step: 1, effort: 1, mostSweeps: 4, Objective.Mild);

        var fairStart = Best([quickest, .. starts], count: 1, effort: 5, Objective.Fair)[0];
        var fairer = sweeper.Sweep(fairStart, estimates.Jumps(fairStart), effort: 1, Objective.Fair);
        var fairest = Step(fairer, CoarseStep(fairer), effort: 1, mostSweeps: 1, Objective.Fair);
        var fixedTime = Confirm([quickest, fairer, fairest, baseline]);
        return options.Control == ControlKind.Actuated
            ? Actuate(fixedTime.Best)
            : new TimedPlan(fixedTime.Best.Plan, [.. fixedTime.Warnings()]);
    }

    /// <summary>Re-times a good plan after the crossovers have moved.</summary>
    public Plan Retime(Plan plan)
    {
        var unchanged = Candidate.Of(site, plan);
        var start = Best([unchanged, .. estimates.Near(unchanged)], count: 1, effort: 3, Objective.Mild)[0];
        return Step(start, CoarseStep(start), effort: 1, mostSweeps: 2, Objective.Mild).Plan;
    }

    /// <summary>Re-times a good plan after a storage has gained or lost a few cars.</summary>
    public Plan Adjust(Plan plan) => Step(Candidate.Of(site, plan), step: 1, effort: 2, mostSweeps: 1, Objective.Mild).Plan;

    private static int CoarseStep(Candidate plan) => Math.Max(2, plan.Cycle / 35);

    /// <summary>Chooses which signals are actuated and how, and times them again. At least one is actuated.</summary>
    private TimedPlan Actuate(Candidate fixedTime)
    {
        var actuatedOnce = ActuationMoves.Around(site, fixedTime).Select(move => move.Apply(fixedTime)!).Where(MayRun).ToList();
        if (actuatedOnce.Count == 0)
        {
            return new TimedPlan(fixedTime.Plan, ["No signal has a phase that could be actuated, so the plan is fixed-time."]);
        }

        IEnumerable<Move> Settings(Candidate plan) =>
            ActuationMoves.Around(site, plan).Select(move => move with { Apply = other => IfActuated(move.Apply(other)) });
        static Candidate? IfActuated(Candidate? plan) => plan is { Plan.IsActuated: true } ? plan : null;

        var first = Best(actuatedOnce, count: 1, effort: 3, Objective.Mild)[0];
        var tuned = sweeper.UntilStable(first, Settings, effort: 2, mostSweeps: 3, Objective.Mild);
        tuned = Step(tuned, CoarseStep(tuned), effort: 1, mostSweeps: 4, Objective.Mild);
        tuned = sweeper.UntilStable(tuned, Settings, effort: 2, mostSweeps: 1, Objective.Mild);
        tuned = Step(tuned, step: 1, effort: 2, mostSweeps: 2, Objective.Mild);
        var choice = Confirm([tuned, first]);
        return new TimedPlan(choice.Best.Plan, [.. choice.Warnings(), .. WorseThanFixedTime(choice.Best, fixedTime)]);
    }

    private IEnumerable<string> WorseThanFixedTime(Candidate actuated, Candidate fixedTime)
    {
        const int Effort = 16;
        var round = evaluator.StartRound(Effort, Objective.Mild);
        round.Rank([actuated, fixedTime], Effort);
        double loss = round[actuated].Delay / round[fixedTime].Delay - 1;
        if (loss > 0.01)
        {
            yield return Invariant($"The best actuated plan found has {loss * 100:0}% more delay than the best fixed-time one.");
        }
    }

    /// <summary>
    /// Chooses among the finalists. While the first is not safely within the overflow limit, more delay is accepted
    /// step by step, for as long as that helps and is affordable.
    /// </summary>
    /// <param name="finalists">The one that is expected to have least delay comes first.</param>
    private FinalChoice Confirm(List<Candidate> finalists)
    {
        var quickest = finalists[0];
        var choice = new FinalChoice(evaluator, finalists);
        if (choice[quickest].Excess == 0)
        {
            return choice;
        }

        var shorter = quickest.Plan.IsActuated ? [] : estimates.WithShorterQueues(quickest);
        var stepped = sweeper.Sweep(quickest, Around(quickest, step: 1), effort: 1, Objective.Strict);
        choice = new FinalChoice(evaluator, [quickest, stepped, choice.Best, .. shorter]);
        for (int repair = 0; repair < MostRepairs && choice[choice.Affordable[0]].Excess > 0; repair++)
        {
            var safest = choice.Affordable[0];
            var repaired = sweeper.Sweep(safest, Around(safest, step: 1), effort: 1, Objective.Strict);
            if (repaired == safest)
            {
                break;
            }

            choice = new FinalChoice(evaluator, [quickest, safest, repaired]);
            if (choice.Affordable[0].Key != repaired.Key)
            {
                break;
            }
        }

        return choice;
    }

    /// <summary>In order of cost.</summary>
    private List<Candidate> Best(IEnumerable<Candidate> plans, int count, int effort, Objective objective) =>
        [.. evaluator.StartRound(effort, objective).Rank(plans, effort).Take(count)];

    /// <summary>Sweeps of small steps. At fixed time, those that the flow profiles rule out are not simulated.</summary>
    private Candidate Step(Candidate plan, int step, int effort, int mostSweeps, Objective objective)
    {
        IEnumerable<Move> Promising(Candidate from) =>
            Around(from, step).Where(move =>
                move.ApplyWithinLimits(from) is { } changed && (from.Plan.IsActuated || !estimates.IsHopeless(from, changed))
            );

        return sweeper.UntilStable(plan, Promising, effort, mostSweeps, objective);
    }

    private IEnumerable<Move> Around(Candidate plan, int step) => Moves.Around(site, plan, step, options.Cycle is null);

    /// <summary>A controller with rings has rules that a list of phases lacks, so an actuated plan is checked whole.</summary>
    private bool MayRun(Candidate plan) =>
        !plan.Plan.IsActuated
        || (PlanRules.FirstFault(site, plan.Plan) is null
            && PlanRules.Warnings(site, demand, plan.Plan).Count <= PlanRules.Warnings(site, demand, plan.WithClockAsItIs()).Count);
}
