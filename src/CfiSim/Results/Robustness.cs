using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>What a plan made for uncertain demand gains over the plan made for the mean, on days that neither search saw.</summary>
/// <param name="Variation">Each volume's coefficient of variation.</param>
/// <param name="Delay">Over the days, under the plan for uncertain demand.</param>
/// <param name="MeanPlanDelay">Under the plan for the mean.</param>
/// <param name="Gain">Their paired difference.</param>
internal sealed record Robustness(double Variation, Estimate Delay, Estimate MeanPlanDelay, Estimate Gain)
{
    public const int Days = 400;

    public string Sentence =>
        $"Over {Days} fresh days on which each volume varies by {Variation.Percent()}, this plan gives {Delay.Show()} s of delay and the plan made for "
        + $"the mean gives {MeanPlanDelay.Show()} s: "
        + (
            !Gain.IsClearOfZero ? $"they cannot be told apart ({Gain.Show()} s)."
            : Gain.Mean > 0 ? $"a gain of {Gain.Show()} s."
            : $"a loss of {(-Gain.Mean).Show()} s."
        );

    public static Robustness Of(
        PlanResult result,
        Demand demand,
        TimingOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var replicator = new Replicator(result.Site);
        options = options.For(replicator.Site);
        var forMean = new Planner(replicator, demand, options with { Variation = 0 })
            .Time(TimingMethod.Refined, progress, cancellation)
            .Plan;
        double[] DelaysUnder(Plan plan)
        {
            double[] delays = new double[Days];
            Parallel.For(0, Days, options.Simulation.Parallelism(cancellation), day =>
                delays[day] = replicator
                    .Run(UncertainDemand.Day(demand, options.Variation, options.Simulation.Seed, day), plan, options.Simulation, day)
                    .Total()
                    .MeanDelay
            );
            return delays;
        }

        var (robust, plain) = (DelaysUnder(result.Plan), DelaysUnder(forMean));
        return new Robustness(options.Variation, Estimate.Of(robust), Estimate.Of(plain), Estimate.Paired(plain, robust));
    }
}
