using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>
/// Times and simulates trial lengths of one site in every period, on seeds that no result is shown for.
/// </summary>
/// <param name="given">The site before sizing.</param>
/// <param name="periods">Each gets its own plan.</param>
/// <param name="replications">Of each trial.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class DesignTrials(
    Network given,
    IReadOnlyList<DesignPeriod> periods,
    int replications,
    CancellationToken cancellation
)
{
    private const long SizingSeeds = 0x512E;

    /// <summary>The cars that an approach holds behind its longest bay, at least.</summary>
    private const int SpacesBehindBay = 4;

    /// <summary>Runs the whole search, which holds at most the junctions to the overflow limit.</summary>
    public Design TimeFromScratch(Network network, bool ignoresOverflow, IProgress<double>? progress = null)
    {
        var replicator = new Replicator(SiteOf(network));
        Plan Time(DesignPeriod period, int index)
        {
            var options = OptionsOf(period, ignoresOverflow) with { OverflowScope = OverflowScope.Junction };
            var planner = new Planner(replicator, period.Demand, options);
            var slice = ProgressSlice.Part(progress, index, periods.Count);
            return planner.Time(TimingMethod.Refined, slice, cancellation).Plan;
        }

        return Simulate(replicator, periods.Select(Time));
    }

    /// <summary>Times an earlier design's plans again, after the crossovers have moved.</summary>
    public Design Retime(Network network, Design earlier, bool ignoresOverflow) =>
        Improve(network, earlier, ignoresOverflow, (search, plan) => search.Retime(plan));

    /// <summary>Adjusts an earlier design's plans, after a storage has gained or lost a few cars.</summary>
    public Design Adjust(Network network, Design earlier) =>
        Improve(network, earlier, ignoresOverflow: false, (search, plan) => search.Adjust(plan));

    /// <summary>With an earlier design's plans as they are.</summary>
    public Design Simulate(Network network, Design earlier) =>
        Simulate(new Replicator(SiteOf(network)), earlier.Trials.Select(trial => trial.Plan));

    private static TimingOptions OptionsOf(DesignPeriod period, bool ignoresOverflow) =>
        ignoresOverflow ? period.Options with { MaxOverflow = 1 } : period.Options;

    private Design Improve(Network network, Design earlier, bool ignoresOverflow, Func<Search, Plan, Plan> improve)
    {
        var replicator = new Replicator(SiteOf(network));
        Plan Improved(PeriodTrial trial)
        {
            var options = OptionsOf(trial.Period, ignoresOverflow);
            return improve(new Search(replicator, trial.Period.Demand, options, null, cancellation), trial.Plan);
        }

        return Simulate(replicator, earlier.Trials.Select(Improved));
    }

    private Design Simulate(Replicator replicator, IEnumerable<Plan> plans)
    {
        PeriodTrial Try(DesignPeriod period, Plan plan)
        {
            var simulation = period.Options.Simulation with
            {
                Replications = replications,
                Seed = RandomStream.Derive(period.Options.Simulation.Seed, SizingSeeds),
            };
            var result = replicator.Simulate(period.Demand, plan, simulation, null, cancellation);
            return new PeriodTrial(period, plan, result);
        }

        return new Design(replicator.Site, [.. periods.Zip(plans, Try)]);
    }

    /// <summary>Each approach keeps its given length, unless it must be longer to hold a bay that has moved.</summary>
    private Site SiteOf(Network network)
    {
        foreach (var leg in Compasses.All.Where(leg => Dimension.BaysOf(given, leg).Any()))
        {
            double spacing = network.Traffic.JamSpacing;
            double mouth = LegDistances.Of(network, leg).ApproachEnd;
            bool isAsGiven = mouth <= LegDistances.Of(given, leg).ApproachEnd;
            double needed = mouth + (isAsGiven ? 1 : SpacesBehindBay) * spacing;
            double length = given[leg].ApproachLength;
            length = needed <= length + 1e-6 ? length : network.Units.RoundUp(mouth + SpacesBehindBay * spacing);
            network = network.WithLeg(leg, network[leg] with { ApproachLength = length });
        }

        return Site.Of(network);
    }
}
