using System.Diagnostics;
using CfiSim.Model;
using CfiSim.Simulation;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>One warm replication with every measure on, against one of SUMO.</summary>
internal sealed class SpeedBenchmark() : Benchmark("speed")
{
    private static readonly SimulationOptions OneThread = new() { Threads = 1, Replications = 100 };

    private readonly Replicator replicator = new(Standard.Site);

    public override void Run(bool quick)
    {
        int rounds = quick ? 1 : 9;
        Seconds(Standard.Demand, OneThread with { Replications = quick ? 100 : 2000 });

        // The two take turns, so that both meet the same load on the machine.
        var pairs = Enumerable
            .Range(0, rounds)
            .Select(_ => (Ours: Seconds(Standard.Demand, OneThread), Sumo: Standard.SumoSeconds(1)))
            .ToList();
        double ours = pairs.Select(pair => pair.Ours).Median(),
            sumo = pairs.Select(pair => pair.Sumo).Median();
        Console.WriteLine($"An hour at 4,000 veh/h: {1000 * ours:0.00} ms, and {1000 * sumo:0} ms in SUMO: {sumo / ours:0} times as fast");

        long before = GC.GetAllocatedBytesForCurrentThread();
        long events = replicator.Run(Standard.Demand, Standard.Plan, OneThread, 0).Events;
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.WriteLine(
            $"{(double)events / replicator.Vehicles(Standard.Demand, OneThread, 0).Count():0.00} events a vehicle, {bytes} bytes a replication"
        );

        double Relative(Demand demand, SimulationOptions options) =>
            Enumerable.Range(0, rounds).Select(_ => Seconds(demand, options) / Seconds(Standard.Demand, OneThread)).Median();
        Console.WriteLine(
            $"Two threads: {1 / Relative(Standard.Demand, OneThread with { Threads = 2, Replications = 256 }):0.00} times the replications"
        );
        foreach (var (scale, hours) in ((int, int)[])[(1, 10), (10, 1), (10, 10)])
        {
            var options = OneThread with { Duration = TimeSpan.FromHours(hours), Replications = 100 / scale / hours };
            double vehicles = scale * (options.WarmUp + options.Duration) / (OneThread.WarmUp + OneThread.Duration);
            Console.WriteLine(
                $"{scale,2} times the demand for {hours,2} h: {Relative(Standard.Demand.Scale(scale), options) / vehicles:0.00} times the time a vehicle"
            );
        }
    }

    /// <summary>Per replication, the estimates over them included.</summary>
    private double Seconds(Demand demand, SimulationOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        replicator.Simulate(demand, Standard.Plan, options);
        return Stopwatch.GetElapsedTime(start).TotalSeconds / options.Replications;
    }
}
