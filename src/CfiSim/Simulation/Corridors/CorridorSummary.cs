using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using MathNet.Numerics.Statistics;

namespace CfiSim.Simulation;

/// <summary>The sums of one replication of a corridor.</summary>
/// <param name="Sites">In the corridor's order.</param>
/// <param name="Trips">Its itineraries are the layout's directions.</param>
internal sealed record CorridorTotals(IReadOnlyList<Totals> Sites, TripTotals Trips)
{
    public bool IsLocked => Sites.Any(totals => totals.StuckVehicles > 0);

    /// <summary>In s/veh, over whole trips; 0 when nobody came.</summary>
    public double MeanDelay => Ticks.ToSeconds(Trips.All.Delay) / Math.Max(1, Trips.All.Counted);

    /// <summary>The share of cycles in which a midblock's queue reached back into the site before it.</summary>
    public double SpillbackShare(Midblock midblock) =>
        midblock.BeyondJunction is { } link ? Sites[midblock.From].BackOfQueueOn(link).ShareOver(link.Spaces) : 0;
}

/// <summary>Folds a corridor's replications into estimates, as <see cref="Summary"/> does for each site.</summary>
internal sealed class CorridorSummary(CorridorLayout layout, IReadOnlyList<Plan> plans, SimulationOptions options)
{
    private readonly Summary[] sites =
    [
        .. from index in Enumerable.Range(0, plans.Count)
        let site = layout.Sites[index]
        select new Summary(site, layout.Demands[index], NominalPlan.Of(site, plans[index]), options),
    ];

    private readonly TripSeries all = new();
    private readonly TripSeries[] directions = [.. layout.Directions.Select(_ => new TripSeries())];
    private readonly RunningStatistics[] spillbacks = [.. layout.Midblocks.Select(_ => new RunningStatistics())];
    private readonly List<double> delays = [];
    private long arrived;
    private int gridlocks;

    public void Add(CorridorTotals totals)
    {
        foreach (var (summary, own) in sites.Zip(totals.Sites))
        {
            summary.Add(own);
        }

        all.Add(totals.Trips.All);
        foreach (var (series, sums) in directions.Zip(totals.Trips.ByItinerary))
        {
            series.Add(sums);
        }

        foreach (var (series, midblock) in spillbacks.Zip(layout.Midblocks))
        {
            series.Push(totals.SpillbackShare(midblock));
        }

        delays.Add(totals.MeanDelay);
        arrived += totals.Trips.Begun;
        gridlocks += totals.IsLocked ? 1 : 0;
    }

    public CorridorResult Result()
    {
        double hours = delays.Count * options.Duration.TotalHours;
        var overall = all.Measures(hours);
        var driven = layout.Directions.Zip(directions).Where(pair => pair.Second.Counted > 0);

        MidblockMeasures MeasuresOf(CountBalance balance, RunningStatistics spillback)
        {
            var midblock = balance.Midblock;
            return new(balance, layout.NameOf(midblock.From), layout.NameOf(midblock.To), Estimate.Of(spillback));
        }

        return new CorridorResult
        {
            Delay = overall.Delay,
            Stops = overall.Stops,
            WholeRoad = driven.ToDictionary(pair => pair.First.Name, pair => pair.Second.Measures(hours)),
            Midblocks = [.. CountBalance.AllOf(layout).Zip(spillbacks, MeasuresOf)],
            Sites = [.. sites.Select(summary => summary.Result())],
            GridlockShare = (double)gridlocks / delays.Count,
            Arrived = arrived,
            Finished = all.Counted - all.Stuck,
            Stuck = all.Stuck,
            Delays = delays,
        };
    }

    private sealed class TripSeries
    {
        private readonly RunningStatistics travelTime = new();
        private readonly RunningStatistics delay = new();
        private readonly RunningStatistics stops = new();

        public long Counted { get; private set; }

        public long Stuck { get; private set; }

        /// <summary>A replication in which nobody came says nothing about a trip, and is left out.</summary>
        public void Add(TripSums sums)
        {
            Counted += sums.Counted;
            Stuck += sums.Stuck;
            if (sums.Counted > 0)
            {
                travelTime.Push(Ticks.ToSeconds(sums.TravelTime) / sums.Counted);
                delay.Push(Ticks.ToSeconds(sums.Delay) / sums.Counted);
                stops.Push((double)sums.Stops / sums.Counted);
            }
        }

        /// <param name="hours">Measured in all the replications together.</param>
        public RoadMeasures Measures(double hours) =>
            new()
            {
                TravelTime = Estimate.Of(travelTime),
                Delay = Estimate.Of(delay),
                Stops = Estimate.Of(stops),
                Volume = Counted / hours,
                Vehicles = Counted,
            };
    }
}
