using CfiSim.Capacity;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>
/// The refined method. The flow profiles give the plans to start from, the simulator improves the best of them, and
/// the winner is confirmed with random seeds that were not used before.
/// </summary>
internal sealed class Search(
    Replicator replicator,
    Demand demand,
    TimingOptions options,
    IProgress<double>? progress,
    CancellationToken cancellation
)
{
    /// <summary>As a factor on the demand.</summary>
    private const double LittleSpareCapacity = 1.15;

    private readonly SearchStages stages = new(replicator, demand, options, progress, cancellation);

    /// <param name="toBeat">A fixed-time plan, which is a start and is always among the finalists.</param>
    /// <param name="otherStarts">More fixed-time plans to start from.</param>
    public TimedPlan Run(Plan toBeat, IEnumerable<Plan> otherStarts)
    {
        var baseline = CandidateOf(toBeat);
        Candidate[] all = [.. stages.Estimates.Starts(), .. otherStarts.Select(CandidateOf), baseline];
        List<Candidate> starts = [.. stages.Rank(all, effort: 3, Objective.Mild).Take(4)];

        var start = stages.Rank(starts, effort: 8, Objective.Mild)[0];
        var jumped = stages.Jump(start, effort: 2, Objective.Mild);
        var coarse = stages.StepCoarsely(jumped, mostSweeps: 6, Objective.Mild);
        var quickest = stages.StepFinely(coarse, effort: IsFinelyBalanced(coarse) ? 4 : 1, mostSweeps: 4);

        var fairStart = stages.Rank([quickest, .. starts], effort: 5, Objective.Fair)[0];
        var fairer = stages.Jump(fairStart, effort: 1, Objective.Fair);
        var fairest = stages.StepCoarsely(fairer, mostSweeps: 1, Objective.Fair);

        var fixedTime = stages.Confirm([quickest, fairer, fairest, baseline]);
        return options.Control == ControlKind.Actuated
            ? new ActuationSearch(stages).Run(fixedTime)
            : new TimedPlan(fixedTime.Best.Plan, [.. fixedTime.Warnings()]);
    }

    /// <summary>Re-times a good fixed-time plan after the crossovers have moved.</summary>
    public Plan Retime(Plan plan)
    {
        var unchanged = CandidateOf(plan);
        var start = stages.Rank([unchanged, .. stages.Estimates.Near(unchanged)], effort: 3, Objective.Mild)[0];
        return stages.StepCoarsely(start, mostSweeps: 2, Objective.Mild).Plan;
    }

    /// <summary>Re-times a good fixed-time plan after a storage has gained or lost a few cars.</summary>
    public Plan Adjust(Plan plan) => stages.StepFinely(CandidateOf(plan), effort: 2, mostSweeps: 1).Plan;

    /// <summary>
    /// Where many phases share little spare capacity, one second matters and delay varies widely between replications.
    /// </summary>
    private bool IsFinelyBalanced(Candidate plan) =>
        plan.Main.Order.Length > 2
        && SiteCapacity.FactorsBySignal(stages.Site, demand, plan.Cycle).First() < LittleSpareCapacity;

    private Candidate CandidateOf(Plan plan) => Candidate.Of(stages.Site, plan);
}
