using System.Diagnostics;
using CfiSim.Layouts;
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

        var standard = Enumerable.Range(0, rounds).Select(_ => Pair(Standard.Site, Standard.Demand, Standard.Plan));
        Print("Format 1, 4,000 veh/h", [.. standard]);
        var streetCases = ReferenceCase.Street.Take(quick ? 1 : int.MaxValue);
        Print("The street cases", [.. streetCases.Select(known => Pair(known.Site, known.Demand, known.Plan))]);

        long before = GC.GetAllocatedBytesForCurrentThread();
        long events = replicator.Run(Standard.Demand, Standard.Plan, OneThread, 0).Events;
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        int vehicles = replicator.Vehicles(Standard.Demand, OneThread, 0).Count();
        Console.WriteLine($"Format 1: {(double)events / vehicles:0.00} events a vehicle, {bytes} bytes a replication");

        double MedianOf(Func<double> ratio) => Enumerable.Range(0, rounds).Select(_ => ratio()).Median();
        double gain = MedianOf(() => ClockSeconds(1) / ClockSeconds(2));
        Console.WriteLine($"Two threads: {gain:0.00} times the replications, by the clock");

        foreach (var (scale, hours) in ((int, int)[])[(1, 10), (10, 1), (10, 10)])
        {
            var options = OneThread with { Duration = TimeSpan.FromHours(hours), Replications = 100 / scale / hours };
            double moreVehicles = scale * (options.WarmUp + options.Duration) / (OneThread.WarmUp + OneThread.Duration);
            double Ratio() => Seconds(Standard.Demand.Scale(scale), options) / Seconds(Standard.Demand, OneThread);
            double slower = MedianOf(Ratio);
            Console.WriteLine(
                $"{scale,2} times the demand for {hours,2} h: {slower / moreVehicles:0.00} times the time a vehicle"
            );
        }
    }

    /// <summary>
    /// Processor seconds for a replication in each. They take turns, so that both meet the same load on the machine.
    /// </summary>
    private static (double Ours, double Sumo) Pair(Site site, Demand demand, Plan plan)
    {
        var ours = ProcessorTime.Of(() => new Replicator(site).Simulate(demand, plan, OneThread));
        return (ours.TotalSeconds / OneThread.Replications, Sumo.TimeOneRun(site, demand, plan).TotalSeconds);
    }

    private static void Print(string name, (double Ours, double Sumo)[] pairs)
    {
        double[] ratios = [.. pairs.Select(pair => pair.Sumo / pair.Ours)];
        Console.WriteLine(
            $"{name}: {1000 * pairs.Select(pair => pair.Ours).Median():0.00} ms of processor time for an hour, "
                + $"and {1000 * pairs.Select(pair => pair.Sumo).Median():0} ms in SUMO. "
                + $"Median of {pairs.Length} pairs: {ratios.Median():0} times as fast "
                + $"({ratios.Min():0} to {ratios.Max():0})"
        );
    }

    private double ClockSeconds(int threads)
    {
        long start = Stopwatch.GetTimestamp();
        Seconds(Standard.Demand, OneThread with { Threads = threads, Replications = 256 });
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Processor time per replication, the estimates over them included.</summary>
    private double Seconds(Demand demand, SimulationOptions options) =>
        ProcessorTime.Of(() => replicator.Simulate(demand, Standard.Plan, options)).TotalSeconds / options.Replications;
}
