using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>Times one site and demand by any method, solving once what several methods need.</summary>
internal sealed class Planner(Replicator replicator, Demand demand, TimingOptions options)
{
    private readonly Site site = replicator.Site;
    private TimedPlan? twoStep;
    private Plan? stepOne;

    public TimedPlan Time(TimingMethod method, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options.Check(site, demand);
        cancellation.ThrowIfCancellationRequested();
        var timed = method switch
        {
            TimingMethod.Practice => new TimedPlan(Practice.Time(site, demand, options.Cycle), []),
            TimingMethod.PracticeSameCycle => new TimedPlan(Practice.Time(site, demand, StepOne().Cycle), []),
            TimingMethod.TwoStep => BothSteps(),
            TimingMethod.Refined => Refined(progress, cancellation),
            TimingMethod.Progression => new TimedPlan(Progression.Time(site, demand, options.Cycle ?? StepOne().Cycle), []),
            TimingMethod.OneStep => OneStep.Time(site, demand, options.Cycle, BothSteps().Plan, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
        progress?.Report(1);
        return timed;
    }

    /// <summary>For uncertain demand, the plan to beat is the one made for the mean.</summary>
    private TimedPlan Refined(IProgress<double>? progress, CancellationToken cancellation)
    {
        double share = options.Variation > 0 ? 0.1 : 1;
        var forMean = new Search(
            replicator,
            demand,
            options with
            {
                Variation = 0,
            },
            new ProgressSlice(progress, 0, share),
            cancellation
        ).Run(Practice.Time(site, demand, options.Cycle), StepOne());
        return options.Variation > 0
            ? new Search(replicator, demand, options, new ProgressSlice(progress, share, 1), cancellation).Run(forMean.Plan, StepOne())
            : forMean;
    }

    private TimedPlan BothSteps()
    {
        twoStep ??= TwoStep.Time(site, demand, options.Cycle);
        return twoStep;
    }

    private Plan StepOne()
    {
        stepOne ??= twoStep?.Plan ?? TwoStep.Splits(site, demand, options.Cycle);
        return stepOne;
    }
}
