using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;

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
            var cost = Enumerable.Range(0, runs).Select(_ => ToolCost.Of(command)).OrderBy(run => run.Seconds).ElementAt(runs / 2);
            Console.WriteLine(
                $"{command[0] + (command.Contains("--report") ? " --report" : ""),-13} {cost.Seconds,5:0.00} s, "
                    + $"{cost.Seconds / sumo,5:0.00} SUMO replications, {cost.Megabytes:0} MB"
            );
        }
    }
}
