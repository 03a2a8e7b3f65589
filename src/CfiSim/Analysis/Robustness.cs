using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// What a plan made for uncertain demand gains over the plan made for the mean demand.
/// It is measured on random days that neither search used.
/// </summary>
/// <param name="Variation">Each volume's coefficient of variation.</param>
/// <param name="Delay">Over the days, under the plan for uncertain demand.</param>
/// <param name="MeanPlanDelay">Under the plan for the mean.</param>
/// <param name="Gain">Their paired difference.</param>
internal sealed record Robustness(double Variation, Estimate Delay, Estimate MeanPlanDelay, Estimate Gain)
{
    public const int Days = 400;

    public static Robustness Of(
        PlanResult result,
        Demand demand,
        TimingOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var replicator = new Replicator(result.Site);
        options = options.For(replicator.Site).WithCycleOf(replicator.Site.Network);
        var meanPlanner = new Planner(replicator, demand, options with { Variation = 0 });
        var meanPlan = meanPlanner.Time(TimingMethod.Refined, progress, cancellation).Plan;

        double[] DelaysUnder(Plan plan)
        {
            double[] delays = new double[Days];
            void SimulateDay(int day)
            {
                var demandOfDay = UncertainDemand.Day(demand, options.Variation, options.Simulation.Seed, day);
                var totals = replicator.Run(demandOfDay, plan, options.Simulation, day, null, cancellation);
                delays[day] = totals.Total().MeanDelay;
            }

            Parallel.For(0, Days, options.Simulation.Parallelism(cancellation), SimulateDay);
            return delays;
        }

        double[] delays = DelaysUnder(result.Plan);
        double[] meanPlanDelays = DelaysUnder(meanPlan);
        var gain = Estimate.Paired(meanPlanDelays, delays);
        return new Robustness(options.Variation, Estimate.Of(delays), Estimate.Of(meanPlanDelays), gain);
    }
}
