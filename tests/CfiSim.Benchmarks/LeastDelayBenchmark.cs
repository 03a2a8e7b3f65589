using System.Diagnostics;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Simulation;
using CfiSim.Studies;
using CfiSim.Timing;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>least-delay against practice in the simulator, on every eighth demand of the paper's study.</summary>
internal sealed class LeastDelayBenchmark() : Benchmark("least-delay")
{
    public override void Run(bool quick)
    {
        var replicator = new Replicator(Site.Of(NetworkFile.Load("paper")));
        var scenarios = PaperDesign.Scenarios(replicator.Site);
        int[] numbers = [.. Enumerable.Range(1, quick ? 8 : scenarios.Count).Where(number => number % 8 == 0)];
        Console.WriteLine(
            "Mean delay in s/veh, and processor time\n"
                + "cycle  practice  least-delay    gain  median gain  worse in  fits in  median  longest"
        );
        foreach (int? cycle in (int?[])[null, 60, 90, 120])
        {
            var rows = Array.ConvertAll(numbers, number => Compare(replicator, scenarios.At(number), cycle));
            double practice = rows.Average(row => row.Practice);
            double leastDelay = rows.Average(row => row.LeastDelay);
            Console.WriteLine(
                $"{(object?)cycle ?? "free",5}{practice,10:0.0}{leastDelay,13:0.0}{1 - leastDelay / practice,8:0.0%}"
                    + $"{rows.Select(row => 1 - row.LeastDelay / row.Practice).Median(),13:0.0%}"
                    + $"{rows.Count(row => row.LeastDelay > row.Practice),7}/{rows.Length}"
                    + $"{rows.Count(row => row.Fits),6}/{rows.Length}"
                    + $"{rows.Select(row => row.Seconds).Median(),6:0.00} s{rows.Max(row => row.Seconds),7:0.00} s"
            );
        }
    }

    private static Row Compare(Replicator replicator, Scenario scenario, int? cycle)
    {
        var planner = new Planner(replicator, scenario.Demand, new() { Cycle = cycle });
        var before = Process.GetCurrentProcess().TotalProcessorTime;
        var timed = planner.Time(TimingMethod.LeastDelay);
        var spent = Process.GetCurrentProcess().TotalProcessorTime - before;
        double DelayOf(TimedPlan each) =>
            replicator.Simulate(scenario.Demand, each.Plan, new() { Replications = 10 }).Overall.Delay.Mean;

        double underPractice = DelayOf(planner.Time(TimingMethod.Practice));
        return new Row(underPractice, DelayOf(timed), timed.Warnings.Count == 0, spent.TotalSeconds);
    }

    private sealed record Row(double Practice, double LeastDelay, bool Fits, double Seconds);
}
