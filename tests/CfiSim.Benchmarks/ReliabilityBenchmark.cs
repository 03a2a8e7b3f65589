namespace CfiSim.Benchmarks;

/// <summary>How far apart the plans are that refined finds from different seeds.</summary>
internal sealed class ReliabilityBenchmark() : Benchmark("reliability")
{
    private static readonly string[] Networks =
        ["conventional", "two-leg-cfi", "full-cfi", "tee", "arterial-today", "arterial-two-leg", "arterial"];

    public override void Run(bool quick)
    {
        SearchCase[] cases =
            [.. Networks.Select(SearchCase.BuiltIn), SearchCase.Street("Town"), SearchCase.Street("Arterial")];
        int seeds = quick ? 2 : 10;
        Console.WriteLine(
            $"Delay of vehicles and people in s/veh, over {seeds} seeds\n{"site",-26}  best  worst  apart"
        );
        foreach (var each in cases.Take(quick ? 1 : cases.Length))
        {
            double[] delays = [.. Enumerable.Range(1, seeds).Select(seed => each.DelayUnder(each.Refined(seed)))];
            Console.WriteLine(
                $"{each.Name,-26}{delays.Min(),6:0.00}{delays.Max(),7:0.00}{delays.Max() / delays.Min() - 1,7:0.0%}"
            );
        }
    }
}
