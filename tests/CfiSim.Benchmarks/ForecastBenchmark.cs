using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>predicted95 against the simulator, on cases that were not looked at while it was written.</summary>
internal sealed class ForecastBenchmark() : Benchmark("forecast")
{
    private const int FirstCase = 5000;

    public override void Run(bool quick)
    {
        var numbers = Enumerable.Range(FirstCase, quick ? 4 : 300);
        var all = numbers.AsParallel().AsOrdered().SelectMany(number => ForecastCases.Outcomes(number, 10)).ToList();
        Console.WriteLine($"{"",-12}  overflows foreseen  others cleared  median error where it fits");
        Print("all", all);
        foreach (var kind in all.GroupBy(each => each.Storage.Kind).OrderBy(kind => kind.Key))
        {
            Print($"{kind.Key}", [.. kind]);
        }

        foreach (var method in all.GroupBy(each => each.Method).OrderBy(method => method.Key))
        {
            Print($"{method.Key}", [.. method]);
        }
    }

    private static void Print(string name, List<ForecastOutcome> outcomes)
    {
        string Right(bool overflows)
        {
            var such = outcomes.FindAll(each => each.Overflows == overflows);
            double share = such.Count(each => each.IsForeseen == overflows) / (double)such.Count;
            return such.Count == 0 ? "none" : $"{share:0.0%} of {such.Count}";
        }

        var fitting = outcomes.Where(each => !each.Overflows && each.Predicted95 is not null);
        double error = fitting.Select(each => Math.Abs(each.Predicted95!.Value - each.Reach95)).Median();
        Console.WriteLine($"{name,-12}{Right(overflows: true),20}{Right(overflows: false),16}{error,8:0.0} cars");
    }
}
