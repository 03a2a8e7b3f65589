using System.Diagnostics;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>How a corridor's cost grows with its sites, and what its search gains over the band model alone.</summary>
internal sealed class CorridorBenchmark() : Benchmark("corridor")
{
    public override void Run(bool quick)
    {
        Growth(quick);
        if (quick)
        {
            Search("town", new Corridor(Road.EastWest, UntimedCorridors.Town().Sites.Take(2)), new() { Cycle = 80 }, seeds: 1);
            return;
        }

        Search("town", UntimedCorridors.Town(), new(), seeds: 3);
        Search("arterial", UntimedCorridors.Arterial(), new(), seeds: 3);
    }

    private static void Growth(bool quick)
    {
        var plan = Optimizer.Optimize(NetworkFile.Load("arterial"), DemandFile.Load("arterial"), TimingMethod.LeastDelay).Plan;
        (double Seconds, double Bytes, double Vehicles) CostOf(int sites)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            var replicator = new CorridorReplicator(CorridorLayout.Of(UntimedCorridors.Copies(sites, plan)));
            var plans = CorridorRules.CheckedPlans(replicator.Layout);
            var options = new SimulationOptions { Threads = 1, Replications = (quick ? 20 : 100) / sites };
            replicator.Simulate(plans, options with { Replications = 1 });
            long allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
            var time = ProcessorTime.Of(() => replicator.Simulate(plans, options));

            var layout = replicator.Layout;
            var length = CorridorPeriods.Checked(layout, options).WarmUp + options.Duration + CorridorPeriods.CoolDown(layout);
            return (time.TotalSeconds / options.Replications, allocated, sites * length.TotalHours);
        }

        // The first pair warms the code up. The two sizes take turns, so that both meet the same load on the machine.
        var pairs = Enumerable.Range(0, quick ? 2 : 6).Select(_ => (Two: CostOf(2), Twenty: CostOf(20))).ToList()[1..];
        var median = pairs.OrderBy(pair => pair.Twenty.Seconds / pair.Two.Seconds).ElementAt(pairs.Count / 2);
        Console.WriteLine(
            $"20 sites against 2: {median.Twenty.Vehicles / median.Two.Vehicles:0.0} times the traffic, "
                + $"{median.Twenty.Seconds / median.Two.Seconds:0.0} times the processor time, "
                + $"{median.Twenty.Bytes / median.Two.Bytes:0.0} times the memory allocated for a first replication"
        );
    }

    /// <summary>Every plan is judged on the same 40 replications, which no search met.</summary>
    private static void Search(string name, Corridor corridor, TimingOptions options, int seeds)
    {
        var layout = CorridorLayout.Of(corridor);
        var judging = new SimulationOptions { Replications = 40, Seed = 99 };
        double DelayUnder(IReadOnlyList<Plan> plans) => new CorridorReplicator(layout).Simulate(plans, judging).Delay.Mean;

        for (int seed = 1; seed <= seeds; seed++)
        {
            CorridorEvaluation? timed = null;
            var clock = Stopwatch.StartNew();
            var time = ProcessorTime.Of(() => timed = CorridorAnalysis.Optimize(corridor, options with { Simulation = new() { Seed = seed } }));
            Console.WriteLine(
                $"{name}, seed {seed}: {clock.Elapsed.TotalSeconds:0} s by the clock, {time.TotalSeconds:0} s of processor time; "
                    + $"cycles {string.Join(' ', timed!.Plans.Select(plan => plan.Cycle))}; {DelayUnder(timed.Plans):0.0} s a trip"
            );
            if (seed == 1)
            {
                var atCycle = new TimingOptions { Cycle = (int)timed.Cycle };
                var alone = corridor.Sites.Select(site => Optimizer.Optimize(site.Network, site.Demand, TimingMethod.LeastDelay, atCycle));
                var plans = new CorridorCandidate((int)timed.Cycle, [.. alone.Select(each => SitePlan.Given(each.Plan))]);
                Console.WriteLine(
                    $"{name}, least-delay at each site on that cycle: {DelayUnder(plans.Plans):0.0} s with offsets of 0, "
                        + $"{DelayUnder(new BandOffsets(layout).WithWidestBand(plans).Plans):0.0} s with the widest band"
                );
            }
        }
    }
}
