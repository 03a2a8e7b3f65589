using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>Times one site and demand by any method, solving once what several methods need.</summary>
internal sealed class Planner(Replicator replicator, Demand demand, TimingOptions options)
{
    private readonly Site site = replicator.Site;
    private TimedPlan? twoStep;

    public TimedPlan Time(TimingMethod method, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options.Check(site, demand);
        cancellation.ThrowIfCancellationRequested();
        var timed = method switch
        {
            TimingMethod.Practice => new TimedPlan(Practice.Time(site, demand, options.Cycle), []),
            TimingMethod.PracticeSameCycle => new TimedPlan(Practice.Time(site, demand, StepOne().Cycle), []),
            TimingMethod.TwoStep => twoStep ??= TwoStepPlan(),
            TimingMethod.Refined => new Search(replicator, demand, options, progress, cancellation)
                .Run(Practice.Time(site, demand, options.Cycle), StepOne),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
        progress?.Report(1);
        return timed;
    }

    private TimedPlan TwoStepPlan()
    {
        var plan = TwoStep.Time(site, demand, options.Cycle);
        return new TimedPlan(plan.Plan, plan.Warnings);
    }

    private Plan StepOne() => twoStep?.Plan ?? TwoStep.Splits(site, demand, options.Cycle);
}
