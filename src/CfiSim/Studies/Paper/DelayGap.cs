using CfiSim.Simulation;
using static CfiSim.Studies.PaperResults;

namespace CfiSim.Studies;

/// <summary>Two-step's delay less practice's, in s/km, divided into its causes.</summary>
/// <param name="Total">The whole difference.</param>
/// <param name="FromCycle">The part that practice also shows when it is held to two-step's cycle.</param>
/// <param name="FromSplitsAndOffsets">The rest.</param>
/// <param name="TwoStepCycle">The median, in seconds.</param>
/// <param name="PracticeCycle">The median, in seconds.</param>
/// <param name="WithinCapacity">Null when two-step is over capacity in no scenario, or in all of them.</param>
internal sealed record DelayGap(
    Estimate Total,
    Estimate FromCycle,
    Estimate FromSplitsAndOffsets,
    double TwoStepCycle,
    double PracticeCycle,
    DelayGapWithinCapacity? WithinCapacity
)
{
    /// <summary>Null unless the study has two-step, practice and practice at the same cycle.</summary>
    public static DelayGap? Of(PaperResults results)
    {
        if (!results.Has(TwoStep) || !results.Has(Practice) || !results.Has(SameCycle))
        {
            return null;
        }

        Sample Delays(string plan) => results.Sample(plan, _ => true, record => record.DelayPerKm)!;
        double MedianCycle(string plan) => results.Sample(plan, _ => true, record => record.Cycle)!.Median;
        return new DelayGap(
            Delays(TwoStep).Less(Delays(Practice)).Estimate,
            Delays(SameCycle).Less(Delays(Practice)).Estimate,
            Delays(TwoStep).Less(Delays(SameCycle)).Estimate,
            MedianCycle(TwoStep),
            MedianCycle(Practice),
            GapWithinCapacity(results)
        );
    }

    private static DelayGapWithinCapacity? GapWithinCapacity(PaperResults results)
    {
        bool IsWithinCapacity(ScenarioRecord record) => !results.Of(record, TwoStep).IsOverCapacity;
        Sample? Delays(string plan) => results.Sample(plan, IsWithinCapacity, record => record.DelayPerKm);

        int leftOut = results.Records.Count(record => !IsWithinCapacity(record));
        if (leftOut == 0 || Delays(TwoStep) is not { } twoStep)
        {
            return null;
        }

        return new DelayGapWithinCapacity(
            leftOut,
            twoStep.Mean,
            twoStep.Less(Delays(Practice)!).Estimate,
            twoStep.Less(Delays(SameCycle)!).Estimate
        );
    }
}

/// <summary>
/// The same comparison without the scenarios in which two-step is over capacity.
/// Their queues never clear, so they can outweigh all the others.
/// </summary>
internal sealed record DelayGapWithinCapacity(
    int ScenariosLeftOut,
    double TwoStepDelay,
    Estimate AgainstPractice,
    Estimate AgainstSameCycle
);
