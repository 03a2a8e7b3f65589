using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>Whole commands, start-up included and on all cores, against one SUMO replication.</summary>
internal sealed class CommandBenchmark() : Benchmark("commands")
{
    public override void Run(bool quick)
    {
        using var scratch = new Scratch();
        var (network, plan) = (scratch.PathOf("site.json"), scratch.PathOf("plan.json"));
        NetworkFile.Save(Standard.Site.Network, network);
        string demand = scratch.Write(
            "demand.csv",
            $"{string.Join(',', Movements.All)}\n{string.Join(',', Movements.All.Select(m => Standard.Demand[m]))}\n"
        );
        string[][] commands =
        [
            ["optimize", network, demand, "-o", plan],
            ["simulate", network, demand, plan],
            ["run", network, demand],
            ["run", network, demand, "--report", scratch.PathOf("report.html")],
            ["audit", network, demand],
            ["compare", demand, "conventional", "two-leg-cfi", "full-cfi"],
            ["size", network, demand],
        ];

        int runs = quick ? 1 : 5;
        double sumo = Standard.SumoSeconds(runs);
        Console.WriteLine($"One SUMO replication at 4,000 veh/h: {sumo:0.00} s");
        foreach (string[] command in commands.Take(quick ? 2 : commands.Length))
        {
            var costs = Enumerable.Range(0, runs).Select(_ => ToolCost.Of(command));
            var cost = costs.OrderBy(run => run.Seconds).ElementAt(runs / 2);
            Console.WriteLine(
                $"{command[0] + (command.Contains("--report") ? " --report" : ""),-13} {cost.Seconds,5:0.00} s, "
                    + $"{cost.Seconds / sumo,5:0.00} SUMO replications, {cost.Megabytes:0} MB"
            );
        }

        if (!quick)
        {
            MainJob(runs);
        }
    }

    /// <summary>The main job on the sample street, each run in turn with SUMO on the same site.</summary>
    private static void MainJob(int runs)
    {
        var arterial = SearchCase.BuiltIn("arterial");
        var plan = Practice.Time(arterial.Site, arterial.Demand, arterial.Cycle);
        List<(ToolCost Tool, double Sumo)> pairs = [];
        for (int run = 0; run < runs; run++)
        {
            var cost = ToolCost.Of("run", arterial.Name, arterial.Name);
            pairs.Add((cost, Sumo.TimeOneRun(arterial.Site, arterial.Demand, plan).TotalSeconds));
        }

        Console.WriteLine(
            $"run arterial arterial: {pairs.Select(pair => pair.Tool.Seconds).Median():0.00} s, against "
                + $"{pairs.Select(pair => pair.Sumo).Median():0.00} s for SUMO. In its replications, "
                + $"{pairs.Select(pair => pair.Tool.Seconds / pair.Sumo).Median():0.0} by the clock and "
                + $"{pairs.Select(pair => pair.Tool.Seconds * pair.Tool.Cores / pair.Sumo).Median():0.0} "
                + $"in processor time. {pairs.Max(pair => pair.Tool.Megabytes):0} MB"
        );
    }
}
