using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>The three methods' plans as SUMO judges them, so that a gain that only our simulator sees would show.</summary>
internal sealed class QualityBenchmark() : Benchmark("quality")
{
    public override void Run(bool quick)
    {
        var rows = new Row[quick ? 1 : 15];
        Parallel.For(0, rows.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            rows[i] = Judge(i, seeds: quick ? 1 : 6)
        );
        Console.WriteLine("Delay in SUMO, s/veh\n veh/h  practice  two-step   refined  against practice  in CfiSim");
        foreach (var row in rows)
        {
            Console.WriteLine(
                $"{row.Total,6:0}{row.Practice,10:0.0}{row.TwoStep,10:0.0}{row.Refined,10:0.0}"
                    + $"{row.Refined / row.Practice - 1,18:+0.0%;-0.0%}{row.OwnGain,9:0.0} s of {row.Practice - row.Refined:0.0}"
            );
        }

        double practice = rows.Average(row => row.Practice),
            twoStep = rows.Average(row => row.TwoStep),
            refined = rows.Average(row => row.Refined);
        Console.WriteLine($"  mean{practice,10:0.0}{twoStep,10:0.0}{refined,10:0.0}");
        Console.WriteLine(
            $"refined is {1 - refined / practice:0.0%} under practice and {1 - refined / twoStep:0.0%} under two-step. "
                + $"Its worst case against practice is {rows.Max(row => row.Refined / row.Practice - 1):+0.0%;-0.0%}. "
                + $"Its mean gain is {practice - refined:0.0} s in SUMO and {rows.Average(row => row.OwnGain):0.0} s in CfiSim."
        );
    }

    private static Row Judge(int number, int seeds)
    {
        var (demand, replicator) = (Standard.Varied(number), new Replicator(Standard.Site));
        var planner = new Planner(replicator, demand, new());
        var plans = TimingMethods.Usual.Select(method => planner.Time(method).Plan).ToList();
        double[] delays = [.. plans.Select(plan => Sumo.Delays(Standard.Site, demand, plan, seeds).Overall.Mean)];
        double Own(int plan) => replicator.Simulate(demand, plans[plan], new() { Replications = 40 }).Overall.Delay.Mean;
        return new Row(demand.Total, delays[0], delays[1], delays[2], Own(0) - Own(2));
    }

    private sealed record Row(double Total, double Practice, double TwoStep, double Refined, double OwnGain);
}
