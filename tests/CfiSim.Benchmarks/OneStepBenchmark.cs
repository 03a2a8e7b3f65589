using System.Diagnostics;
using CfiSim.Studies;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>How long one-step takes on the scenarios of the paper's study, and what it gains over two-step.</summary>
internal sealed class OneStepBenchmark() : Benchmark("one-step")
{
    public override void Run(bool quick)
    {
        var study = StudyFile.Load(StudyFile.Paper);
        var site = study.Site;
        List<(double Seconds, Aims TwoStep, Aims OneStep, bool Stopped)> solved = [];
        for (int number = 1; number <= study.Scenarios.Count; number += quick ? 100 : 1)
        {
            var demand = study.Scenarios.At(number).Demand;
            var before = Process.GetCurrentProcess().TotalProcessorTime;
            var twoStep = TwoStep.Time(site, demand).Plan;
            var timed = OneStep.Time(site, demand, null, twoStep);
            double seconds = (Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds;
            bool stopped = timed.Warnings.Any(warning => warning.Contains("stopped early", StringComparison.Ordinal));
            solved.Add((seconds, Aims.Of(site, demand, twoStep), Aims.Of(site, demand, timed.Plan), stopped));
        }

        double[] times = [.. solved.Select(each => each.Seconds).Order()];
        Console.WriteLine(
            $"{solved.Count} scenarios, in processor time with two-step's included: "
                + $"{times[times.Length / 2]:0.00} s at the median, {times.Average():0.00} s on average "
                + $"and {times[^1]:0.00} s at most. {solved.Count(each => each.Stopped)} stopped early."
        );
        Console.WriteLine(
            $"one-step beats two-step's plan in {solved.Count(each => each.OneStep.Beats(each.TwoStep))}. "
                + $"It meets every constraint in {solved.Count(each => each.OneStep.Excess == 0)}, "
                + $"and two-step in {solved.Count(each => each.TwoStep.Excess == 0)}."
        );
    }
}
