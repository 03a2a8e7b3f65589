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
            var twoSites = new Corridor(Road.EastWest, UntimedCorridors.Town().Sites.Take(2));
            var brief = new SimulationOptions { Duration = TimeSpan.FromMinutes(5) };
            Search("town", twoSites, new() { Cycle = 100, Simulation = brief }, 1);
            return;
        }

        Search("town", UntimedCorridors.Town(), new(), seeds: 2);
        Search("arterial", UntimedCorridors.Arterial(), new(), seeds: 2);
    }

    private static void Growth(bool quick)
    {
        var (network, demand) = (NetworkFile.Load("arterial"), DemandFile.Load("arterial"));
        var plan = Optimizer.Optimize(network, demand, TimingMethod.LeastDelay).Plan;
        (double Seconds, double Bytes, double Vehicles) CostOf(int sites)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            var replicator = new CorridorReplicator(CorridorLayout.Of(UntimedCorridors.Copies(sites, plan)));
            var plans = CorridorRules.CheckedPlans(replicator.Layout);
            var options = new SimulationOptions { Threads = 1, Replications = (quick ? 20 : 200) / sites };
            replicator.Simulate(plans, options with { Replications = 1 });
            long allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
            var time = ProcessorTime.Of(() => replicator.Simulate(plans, options));

            var layout = replicator.Layout;
            var warmUp = CorridorPeriods.Checked(layout, options).WarmUp;
            var length = warmUp + options.Duration + CorridorPeriods.CoolDown(layout);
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
        var replicator = new CorridorReplicator(layout);
        string Delay(IReadOnlyList<Plan> plans) => $"{replicator.Simulate(plans, judging).Delay.Mean:0.0} s a trip";

        int cycle = 0;
        for (int seed = 1; seed <= seeds; seed++)
        {
            var seeded = options with { Simulation = options.Simulation with { Seed = seed } };
            IReadOnlyList<Plan> plans = [];
            var clock = Stopwatch.StartNew();
            var time = ProcessorTime.Of(() => plans = CorridorAnalysis.Optimize(corridor, seeded).Plans);
            Console.WriteLine(
                $"{name}, seed {seed}: {clock.Elapsed.TotalSeconds:0} s by the clock, {time.TotalSeconds:0} s of "
                    + $"processor time; cycles {string.Join(' ', plans.Select(plan => plan.Cycle))}; {Delay(plans)}"
            );
            cycle = seed == 1 ? plans.Max(plan => plan.Cycle) : cycle;
        }

        Plan Alone(CorridorSite site) =>
            Optimizer.Optimize(site.Network, site.Demand, TimingMethod.LeastDelay, new() { Cycle = cycle }).Plan;

        var alone = new CorridorCandidate(cycle, [.. corridor.Sites.Select(Alone).Select(SitePlan.Given)]);
        Console.WriteLine(
            $"{name}, least-delay at each site at {cycle} s: {Delay(alone.Plans)} with offsets of 0, "
                + $"{Delay(new BandOffsets(layout).WithWidestBand(alone).Plans)} with the widest band"
        );
    }
}
