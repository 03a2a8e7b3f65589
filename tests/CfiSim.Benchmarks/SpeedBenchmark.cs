using System.Diagnostics;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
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
        double[] ratios = [.. pairs.Select(pair => pair.Sumo / pair.Ours)];
        Console.WriteLine(
            $"An hour at 4,000 veh/h: {1000 * pairs.Select(pair => pair.Ours).Median():0.00} ms of processor time, "
                + $"and {1000 * pairs.Select(pair => pair.Sumo).Median():0} ms in SUMO. "
                + $"Median of {rounds} pairs: {ratios.Median():0} times as fast ({ratios.Min():0} to {ratios.Max():0})"
        );

        long before = GC.GetAllocatedBytesForCurrentThread();
        long events = replicator.Run(Standard.Demand, Standard.Plan, OneThread, 0).Events;
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.WriteLine(
            $"{(double)events / replicator.Vehicles(Standard.Demand, OneThread, 0).Count():0.00} events a vehicle, {bytes} bytes a replication"
        );

        double Relative(Demand demand, SimulationOptions options) =>
            Enumerable.Range(0, rounds).Select(_ => Seconds(demand, options) / Seconds(Standard.Demand, OneThread)).Median();
        double ClockSeconds(int threads)
        {
            long start = Stopwatch.GetTimestamp();
            Seconds(Standard.Demand, OneThread with { Threads = threads, Replications = 256 });
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        double speedUp = Enumerable.Range(0, rounds).Select(_ => ClockSeconds(1) / ClockSeconds(2)).Median();
        Console.WriteLine($"Two threads: {speedUp:0.00} times the replications, by the clock");
        foreach (var (scale, hours) in ((int, int)[])[(1, 10), (10, 1), (10, 10)])
        {
            var options = OneThread with { Duration = TimeSpan.FromHours(hours), Replications = 100 / scale / hours };
            double vehicles = scale * (options.WarmUp + options.Duration) / (OneThread.WarmUp + OneThread.Duration);
            Console.WriteLine(
                $"{scale,2} times the demand for {hours,2} h: {Relative(Standard.Demand.Scale(scale), options) / vehicles:0.00} times the time a vehicle"
            );
        }
    }

    /// <summary>Processor time per replication, the estimates over them included.</summary>
    private double Seconds(Demand demand, SimulationOptions options) =>
        ProcessorTime.Of(() => replicator.Simulate(demand, Standard.Plan, options)).TotalSeconds / options.Replications;
}
