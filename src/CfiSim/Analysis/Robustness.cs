using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// What a plan made for uncertain demand gains over the plan made for the mean demand.
/// It is measured on 400 random days that neither search used.
/// </summary>
public sealed class Robustness
{
    internal const int Days = 400;

    private Robustness(double variation, Estimate delay, Estimate meanPlanDelay, Estimate gain) =>
        (Variation, Delay, MeanPlanDelay, Gain) = (variation, delay, meanPlanDelay, gain);

    /// <summary>Each volume's coefficient of variation.</summary>
    public double Variation { get; }

    /// <summary>Over the days, under the plan for uncertain demand, in s/veh.</summary>
    public Estimate Delay { get; }

    /// <summary>Over the same days, under the plan for the mean.</summary>
    public Estimate MeanPlanDelay { get; }

    /// <summary>Their paired difference, which is above 0 where the plan for uncertain demand is better.</summary>
    public Estimate Gain { get; }

    internal static Robustness Of(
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
