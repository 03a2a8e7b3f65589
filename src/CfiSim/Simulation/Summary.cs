using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;
using MathNet.Numerics.Statistics;

namespace CfiSim.Simulation;

/// <summary>
/// Folds replications into estimates. They are added in order, so the result is the same on any number of threads.
/// </summary>
internal sealed class Summary(Site site, Demand demand, Plan plan, SimulationOptions options)
{
    private readonly Movement[] present = [.. demand.Present];
    private readonly Series overall = new();
    private readonly Dictionary<Movement, Series> movements = demand.Present.ToDictionary(
        movement => movement,
        _ => new Series()
    );
    private readonly Dictionary<Compass, Series> approaches = demand
        .Present.Select(movement => movement.From())
        .Distinct()
        .ToDictionary(leg => leg, _ => new Series());
    private readonly Dictionary<Crossing, PeopleSeries> people = demand
        .PresentCrossings.Except(DemandRules.WithoutCrosswalk(site, demand))
        .ToDictionary(crossing => crossing, _ => new PeopleSeries());
    private readonly PeopleSeries allPeople = new();
    private readonly StorageSeries[] storages = [.. site.Storages.Select(link => new StorageSeries(link, new(), []))];
    private readonly IntervalSeries[] intervals =
    [
        .. Enumerable
            .Range(0, Totals.IntervalsIn(options))
            .Select(_ => new IntervalSeries(new(), new(), [.. demand.Present.Select(_ => new RunningStatistics())])),
    ];

    private readonly Dictionary<string, SignalMeasures> signals = site
        .Signals.Where(plan.IsActuatedAt)
        .ToDictionary(signal => signal.Name, signal => new SignalMeasures(site, plan, signal, options));
    private readonly List<ReplicationMeans> replications = [];
    private Sums total;
    private int gridlocks;

    public void Add(Totals totals)
    {
        foreach (var (movement, series) in movements)
        {
            Add(series, totals, [movement]);
        }
        foreach (var (leg, series) in approaches)
        {
            Add(series, totals, present.Where(movement => movement.From() == leg));
        }
        replications.Add(Add(overall, totals, present));
        foreach (var (crossing, series) in people)
        {
            series.Add([totals.People((int)crossing)]);
        }
        allPeople.Add([.. people.Keys.Select(crossing => totals.People((int)crossing))]);
        foreach (var (name, log) in totals.SignalLogs)
        {
            signals[name].Add(log);
        }
        total.Add(totals.Total());
        gridlocks += totals.StuckVehicles > 0 ? 1 : 0;
        foreach (var (link, overflow, histogram) in storages)
        {
            overflow.Push(totals.BackOfQueueOn(link).ShareOver(link.Spaces));
            foreach (int reach in totals.BackOfQueueOn(link).ByCycle)
            {
                histogram[reach] = histogram.GetValueOrDefault(reach) + 1;
            }
        }

        for (int i = 0; i < intervals.Length; i++)
        {
            var sums = totals.Total(i);
            PushDelay(intervals[i].Delay, sums);
            long length = Math.Min(Totals.IntervalLength, totals.Duration - i * Totals.IntervalLength);
            intervals[i].Queue.Push(sums.Standing / length);
            for (int m = 0; m < present.Length; m++)
            {
                PushDelay(intervals[i].MovementDelays[m], totals[i, site[present[m]]]);
            }
        }
    }

    public SimulationResult Result()
    {
        var saturation = new Saturation(site, demand)
        {
            ShownShareOf = group => signals.GetValueOrDefault(group.Signal.Name)?.EffectiveShareOf(group) ?? 0,
        };
        var byMovement = present.ToDictionary(m => m, m => movements[m].Measures(saturation.Degree(plan, m)));
        var byStorage = storages.ToDictionary(
            series => series.Link.Name,
            series => new StorageMeasures
            {
                Spaces = series.Link.Spaces,
                OverflowShare = Estimate.Of(series.Overflow),
                Histogram = [.. series.Histogram.OrderBy(bin => bin.Key).Select(bin => (bin.Key, bin.Value))],
            }
        );
        double DegreeOn(Compass leg) =>
            present.Where(movement => movement.From() == leg).Max(movement => byMovement[movement].DegreeOfSaturation);
        return new SimulationResult(
            overall.Measures(byMovement.Values.Select(m => m.DegreeOfSaturation).DefaultIfEmpty().Max()),
            byMovement,
            byStorage
        )
        {
            GridlockShare = (double)gridlocks / replications.Count,
            Approaches = approaches.ToDictionary(pair => pair.Key, pair => pair.Value.Measures(DegreeOn(pair.Key))),
            People = people.ToDictionary(pair => pair.Key, pair => pair.Value.Measures()),
            AllPeople = people.Count > 0 ? allPeople.Measures() : null,
            ActuatedSignals = signals,
            Arrived = total.Arrived,
            Finished = total.Counted - total.Stuck,
            Stuck = total.Stuck,
            Replications = replications,
            Intervals =
            [
                .. intervals.Select(
                    (series, i) =>
                        new IntervalMeasures(
                            (int)(i * Totals.IntervalLength / TimeSpan.TicksPerMinute),
                            Estimate.Of(series.Delay),
                            Estimate.Of(series.Queue),
                            present
                                .Zip(series.MovementDelays)
                                .ToDictionary(pair => pair.First, pair => Estimate.Of(pair.Second))
                        )
                ),
            ],
        };
    }

    /// <summary>A replication in which nobody came says nothing about delay, and is left out.</summary>
    private static void PushDelay(RunningStatistics series, in Sums sums)
    {
        if (sums.Counted > 0)
        {
            series.Push(sums.MeanDelay);
        }
    }

    /// <summary>Adds one replication of some movements together.</summary>
    private ReplicationMeans Add(Series series, Totals totals, IEnumerable<Movement> together)
    {
        var sums = default(Sums);
        double delayPerKm = 0;
        double freeFlow = 0;
        foreach (var route in together.Select(movement => site[movement]))
        {
            var own = totals.Total(route);
            sums.Add(own);
            delayPerKm += Ticks.ToSeconds(own.Delay) / (route.Length / 1000);
            freeFlow += own.Pace * route.FreeFlowTime;
        }
        return series.Add(sums, delayPerKm, freeFlow, totals.Duration);
    }

    private sealed class PeopleSeries
    {
        private readonly RunningStatistics delay = new();
        private long count;

        public void Add(PeopleSums[] together)
        {
            long people = together.Sum(sums => sums.Count);
            count += people;
            if (people > 0)
            {
                delay.Push(Ticks.ToSeconds(together.Sum(sums => sums.Delay)) / people);
            }
        }

        public PeopleMeasures Measures() => new(Estimate.Of(delay), count);
    }

    private sealed record StorageSeries(SiteLink Link, RunningStatistics Overflow, Dictionary<int, long> Histogram);

    private sealed record IntervalSeries(
        RunningStatistics Delay,
        RunningStatistics Queue,
        RunningStatistics[] MovementDelays
    );

    /// <summary>The measures of some movements together, with one value from each replication.</summary>
    private sealed class Series
    {
        private readonly RunningStatistics delay = new();
        private readonly RunningStatistics perKm = new();
        private readonly RunningStatistics travelTime = new();
        private readonly RunningStatistics queue = new();
        private readonly RunningStatistics stops = new();
        private readonly RunningStatistics throughput = new();

        public ReplicationMeans Add(in Sums sums, double delayPerKmSum, double freeFlowSum, long duration)
        {
            var means = new ReplicationMeans(
                sums.MeanDelay,
                sums.Standing / duration,
                sums.MeanDelay + freeFlowSum / Math.Max(1, sums.Counted)
            );
            queue.Push(means.Queue);
            throughput.Push((double)sums.PassedCentre * TimeSpan.TicksPerHour / duration);
            if (sums.Counted > 0)
            {
                delay.Push(means.Delay);
                travelTime.Push(means.TravelTime);
                perKm.Push(delayPerKmSum / sums.Counted);
                stops.Push((double)sums.Stops / sums.Counted);
            }

            return means;
        }

        public Measures Measures(double degreeOfSaturation) =>
            new()
            {
                Delay = Estimate.Of(delay),
                DelayPerKm = Estimate.Of(perKm),
                TravelTime = Estimate.Of(travelTime),
                Queue = Estimate.Of(queue),
                Stops = Estimate.Of(stops),
                Throughput = Estimate.Of(throughput),
                DegreeOfSaturation = degreeOfSaturation,
            };
    }
}
