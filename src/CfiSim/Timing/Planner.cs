using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>Times one site and demand by any method, solving once what several methods need.</summary>
internal sealed class Planner(Replicator replicator, Demand demand, TimingOptions options)
{
    private readonly Site site = replicator.Site;
    private TimedPlan? twoStep;
    private TimedPlan? leastDelay;
    private Plan? stepOne;

    public TimedPlan Time(
        TimingMethod method,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options.Check(site, demand);
        cancellation.ThrowIfCancellationRequested();
        var timed = method switch
        {
            TimingMethod.Practice => new TimedPlan(Practice.Time(site, demand, options.Cycle), []),
            TimingMethod.PracticeSameCycle => new TimedPlan(Practice.Time(site, demand, StepOne().Cycle), []),
            TimingMethod.TwoStep => BothSteps(),
            TimingMethod.Refined => Refined(progress, cancellation),
            TimingMethod.Progression =>
                new TimedPlan(Progression.Time(site, demand, options.Cycle ?? StepOne().Cycle), []),
            TimingMethod.LeastDelay => WithLeastDelay(cancellation),
            TimingMethod.OneStep => OneStep.Time(site, demand, options.Cycle, BothSteps().Plan, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
        progress?.Report(1);
        return timed;
    }

    /// <summary>For uncertain demand, the plan to beat is the one made for the mean.</summary>
    private TimedPlan Refined(IProgress<double>? progress, CancellationToken cancellation)
    {
        // Its stricter limits on queues lead it to timings of the crossovers that the search's own starts can miss.
        Plan[] otherStarts = site.Signals.Count > 1 ? [WithLeastDelay(cancellation).Plan] : [];
        TimedPlan Search(TimingOptions own, Plan toBeat, double from, double to) =>
            new Search(replicator, demand, own, new ProgressSlice(progress, from, to), cancellation)
                .Run(toBeat, otherStarts);

        var practice = Practice.Time(site, demand, options.Cycle);
        if (options.Variation == 0)
        {
            return Search(options, practice, from: 0, to: 1);
        }

        var forMean = Search(options with { Variation = 0, Control = ControlKind.Fixed }, practice, from: 0, to: 0.1);
        return Search(options, forMean.Plan, from: 0.1, to: 1);
    }

    private TimedPlan WithLeastDelay(CancellationToken cancellation)
    {
        leastDelay ??= LeastDelay.Time(site, demand, options, cancellation: cancellation);
        return leastDelay;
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
