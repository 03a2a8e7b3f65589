using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>The methods' plans as SUMO judges them, so that a gain that only our simulator sees would show.</summary>
internal sealed class QualityBenchmark() : Benchmark("quality")
{
    private const int FixedCycle = 110;

    private static readonly TimingMethod[] Methods =
        [TimingMethod.Practice, TimingMethod.LeastDelay, TimingMethod.Refined];

    public override void Run(bool quick)
    {
        static bool IsFixed(ReferenceCase each) => each.Plan.Cycle == FixedCycle;
        static bool IsPractice(ReferenceCase each) => each.Kind == "practice";

        var atFixedCycle = ReferenceCase.Street.Concat(ReferenceCase.MoreStreet).Where(IsPractice).Where(IsFixed);
        Compare([.. atFixedCycle.Take(quick ? 1 : int.MaxValue)], FixedCycle, seeds: quick ? 1 : 3);
        if (!quick)
        {
            Compare([.. ReferenceCase.Street.Where(each => IsPractice(each) && !IsFixed(each))], cycle: null, seeds: 3);
        }
    }

    private static void Compare(ReferenceCase[] cases, int? cycle, int seeds)
    {
        double[][] rows = new double[cases.Length][];
        var onAllCores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, cases.Length, onAllCores, i => rows[i] = Judge(cases[i], cycle, seeds));

        Console.WriteLine($"Delay in SUMO less a free road's, s/veh, with a cycle of {(object?)cycle ?? "any length"}");
        Console.WriteLine("site       veh/h  practice  least-delay  refined");
        foreach (var (each, row) in cases.Zip(rows))
        {
            Console.WriteLine(
                $"{each.Site.Network.Name,-9}{each.Demand.Total,7:0}{row[0],10:0.0}{row[1],13:0.0}{row[2],9:0.0}"
            );
        }

        double practice = rows.Average(row => row[0]);
        for (int method = 1; method < Methods.Length; method++)
        {
            double mean = rows.Average(row => row[method]);
            double[] gains = [.. rows.Select(row => 1 - row[method] / row[0])];
            Console.WriteLine(
                $"{Methods[method].Name()}: {mean:0.0} s against {practice:0.0} s, which is "
                    + $"{1 - mean / practice:0.0%} less. "
                    + $"By case, from {gains.Min():0.0%} to {gains.Max():0.0%}."
            );
        }
    }

    private static double[] Judge(ReferenceCase each, int? cycle, int seeds)
    {
        var planner = new Planner(new Replicator(each.Site), each.Demand, new() { Cycle = cycle });
        double onFreeRoad = Sumo.FreeRoadLoss(each.Site, each.Demand, each.Plan);
        double DelayOf(TimingMethod method) =>
            Sumo.Delays(each.Site, each.Demand, planner.Time(method).Plan, seeds).Overall.Mean - onFreeRoad;

        return [.. Methods.Select(DelayOf)];
    }
}
