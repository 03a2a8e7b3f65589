using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>Chooses which signals of a good fixed-time plan are actuated and how, and times them again.</summary>
internal sealed class ActuationSearch(SearchStages stages)
{
    private const int ComparisonEffort = 16;

    /// <summary>A plan with more than this share more delay than fixed time draws a warning.</summary>
    private const double NoticeableLoss = 0.01;

    /// <summary>At least one signal is actuated, if any can be.</summary>
    public TimedPlan Run(FinalChoice<Candidate> fixedTime)
    {
        var changed = SettingsAround(fixedTime.Best).Select(move => move.Apply(fixedTime.Best));
        List<Candidate> withOneActuated = [.. changed.OfType<Candidate>().Where(stages.MayRun)];
        if (withOneActuated.Count == 0)
        {
            const string Reason = "No signal has a phase that could be actuated, so the plan is fixed-time.";
            return new TimedPlan(fixedTime.Best.Plan, [Reason, .. fixedTime.Warnings()]);
        }

        var first = stages.Rank(withOneActuated, effort: 3, Objective.Mild)[0];
        var tuned = WithBetterSettings(first, mostSweeps: 3);
        tuned = stages.StepCoarsely(tuned, mostSweeps: 4, Objective.Mild);
        tuned = WithBetterSettings(tuned, mostSweeps: 1);
        tuned = stages.StepFinely(tuned, effort: 2, mostSweeps: 2);
        var choice = stages.Confirm([tuned, first]);
        return new TimedPlan(choice.Best.Plan, [.. choice.Warnings(), .. IfWorse(choice.Best, fixedTime.Best)]);
    }

    private Candidate WithBetterSettings(Candidate plan, int mostSweeps) =>
        stages.Sweeper.UntilStable(plan, SettingsAround, effort: 2, mostSweeps, Objective.Mild);

    private IEnumerable<Move<Candidate>> SettingsAround(Candidate plan) =>
        ActuationMoves.KeepingDetectors(stages.Site, plan);

    private IEnumerable<string> IfWorse(Candidate actuated, Candidate fixedTime)
    {
        var round = stages.Evaluator.StartRound(ComparisonEffort, Objective.Mild);
        round.Rank([actuated, fixedTime], ComparisonEffort);
        double loss = round[actuated].Delay / round[fixedTime].Delay - 1;
        if (loss > NoticeableLoss)
        {
            yield return Invariant($"The best actuated plan found has {loss * 100:0}% more delay than fixed time.");
        }
    }
}
