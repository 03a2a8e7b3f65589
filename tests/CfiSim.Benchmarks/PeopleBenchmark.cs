using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>The processor time of a replication of the arterial site with pedestrians, over that without.</summary>
internal sealed class PeopleBenchmark() : Benchmark("people")
{
    public override void Run(bool quick)
    {
        var (site, sample, plan) = ExportCases.BuiltIn("arterial");
        var replicator = new Replicator(site);
        var options = new SimulationOptions { Threads = 1, Replications = quick ? 10 : 50 };
        double Seconds(double onEachCrosswalk)
        {
            var demand = ExportCases.WithPeople(sample, crossing => crossing.IsByBicycle() ? 0 : onEachCrosswalk);
            var time = ProcessorTime.Of(() => replicator.Simulate(demand, plan, options));
            return time.TotalSeconds / options.Replications;
        }

        // The first runs only let the compiler finish its work.
        for (int run = 0; run < (quick ? 1 : 6); run++)
        {
            Seconds(200);
            Seconds(0);
        }
        foreach (int onEachCrosswalk in (int[])[50, 200])
        {
            List<double> without = [];
            List<double> ratios = [];
            for (int pair = 0; pair < (quick ? 1 : 15); pair++)
            {
                without.Add(Seconds(0));
                ratios.Add(Seconds(onEachCrosswalk) / without[^1]);
            }
            Console.WriteLine(
                $"{onEachCrosswalk} people an hour on each of four crosswalks, median of {ratios.Count} pairs: "
                    + $"{ratios.Median():0.000} times the processor time ({ratios.Min():0.00} to {ratios.Max():0.00}), "
                    + $"which is {1000 * without.Median():0.0} ms without them"
            );
        }
    }
}
