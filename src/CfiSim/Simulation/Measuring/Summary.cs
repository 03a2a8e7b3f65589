using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using MathNet.Numerics.Statistics;

namespace CfiSim.Simulation.Measuring;

/// <summary>Folds replications into estimates. They are added in order, so the result is the same on any number of threads.</summary>
internal sealed class Summary(Site site, Demand demand, Plan plan, SimulationOptions options)
{
    private readonly Movement[] present = [.. demand.Present];
    private readonly Series overall = new();
    private readonly Dictionary<Movement, Series> movements = demand.Present.ToDictionary(movement => movement, _ => new Series());
    private readonly StorageSeries[] storages = [.. site.Storages.Select(link => new StorageSeries(link, new(), []))];
    private readonly IntervalSeries[] intervals =
    [
        .. Enumerable
            .Range(0, Tally.IntervalsIn(options))
            .Select(_ => new IntervalSeries(new(), new(), [.. demand.Present.Select(_ => new RunningStatistics())])),
    ];

    private readonly List<ReplicationMeans> replications = [];
    private Counts total;

    public void Add(Tally tally)
    {
        double delayPerKm = 0,
            freeFlow = 0;
        foreach (var movement in present)
        {
            var counts = tally.Total(movement);
            double perKm = Ticks.ToSeconds(counts.Delay) / (site[movement].Length / 1000),
                free = counts.Finished * site[movement].FreeFlowTime;
            movements[movement].Add(counts, perKm, free, tally.Duration);
            (delayPerKm, freeFlow) = (delayPerKm + perKm, freeFlow + free);
        }

        replications.Add(overall.Add(tally.Total(), delayPerKm, freeFlow, tally.Duration));
        total.Add(tally.Total());
        foreach (var (link, overflow, histogram) in storages)
        {
            overflow.Push(tally.Reaches[link.Index].ShareOver(link.Spaces));
            foreach (int reach in tally.Reaches[link.Index].ByCycle)
            {
                histogram[reach] = histogram.GetValueOrDefault(reach) + 1;
            }
        }

        for (int i = 0; i < intervals.Length; i++)
        {
            var counts = tally.Total(i);
            PushDelay(intervals[i].Delay, counts);
            intervals[i].Queue.Push(counts.Standing / Math.Min(Tally.IntervalLength, tally.Duration - i * Tally.IntervalLength));
            for (int m = 0; m < present.Length; m++)
            {
                PushDelay(intervals[i].MovementDelays[m], tally[i, present[m]]);
            }
        }
    }

    public SimulationResult Result()
    {
        var saturation = new Saturation(site, demand);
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
        return new SimulationResult(
            overall.Measures(byMovement.Values.Select(m => m.DegreeOfSaturation).DefaultIfEmpty().Max()),
            byMovement,
            byStorage
        )
        {
            Arrived = total.Arrived,
            Finished = total.Finished,
            Replications = replications,
            Intervals =
            [
                .. intervals.Select(
                    (series, i) =>
                        new IntervalMeasures(
                            (int)(i * Tally.IntervalLength / TimeSpan.TicksPerMinute),
                            Estimate.Of(series.Delay),
                            Estimate.Of(series.Queue),
                            present.Zip(series.MovementDelays).ToDictionary(pair => pair.First, pair => Estimate.Of(pair.Second))
                        )
                ),
            ],
        };
    }

    /// <summary>A replication in which nobody came says nothing about delay, and is left out.</summary>
    private static void PushDelay(RunningStatistics series, in Counts counts)
    {
        if (counts.Finished > 0)
        {
            series.Push(counts.MeanDelay);
        }
    }

    private sealed record StorageSeries(SiteLink Link, RunningStatistics Overflow, Dictionary<int, long> Histogram);

    private sealed record IntervalSeries(RunningStatistics Delay, RunningStatistics Queue, RunningStatistics[] MovementDelays);

    private sealed class Series
    {
        private readonly RunningStatistics delay = new(),
            perKm = new(),
            travelTime = new(),
            queue = new(),
            stops = new(),
            throughput = new();

        public ReplicationMeans Add(in Counts counts, double delayPerKmSum, double freeFlowSum, long duration)
        {
            var means = new ReplicationMeans(
                counts.MeanDelay,
                counts.Standing / duration,
                counts.MeanDelay + freeFlowSum / Math.Max(1, counts.Finished)
            );
            queue.Push(means.Queue);
            throughput.Push((double)counts.PassedCentre * TimeSpan.TicksPerHour / duration);
            if (counts.Finished > 0)
            {
                delay.Push(means.Delay);
                travelTime.Push(means.TravelTime);
                perKm.Push(delayPerKmSum / counts.Finished);
                stops.Push((double)counts.Stops / counts.Finished);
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
