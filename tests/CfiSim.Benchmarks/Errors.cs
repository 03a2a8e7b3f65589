using CfiSim.Model;
using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>Prints how far delays are from those expected, case by case and in summary.</summary>
internal sealed class Errors
{
    public const double LargeMiss = 0.1;

    private readonly List<double> overall = [];
    private readonly List<double> signed = [];
    private readonly List<double> byMovement = [];

    /// <summary>One line, naming the movements that miss by much. Returns the size of the overall error.</summary>
    public double Print(
        string name,
        double expected,
        IReadOnlyDictionary<Movement, double> movements,
        Delays found,
        string note = ""
    )
    {
        double error = found.Overall.Mean / expected - 1;
        double ErrorOf(Movement movement) => Math.Abs(found.Movements[movement].Mean / movements[movement] - 1);
        overall.Add(Math.Abs(error));
        signed.Add(error);
        byMovement.AddRange(movements.Keys.Select(ErrorOf));
        var misses = movements
            .Keys.Order()
            .Where(m => ErrorOf(m) > LargeMiss)
            .Select(m => $"{m} {found.Movements[m].Mean:0.0} for {movements[m]:0.0}");
        Console.WriteLine(
            $"  {name,-33}{found.Overall.Mean,6:0.0} for {expected,5:0.0} s {error,6:+0.0%;-0.0%;0.0%}  "
                + string.Join("; ", misses.Prepend(note).Where(part => part != ""))
        );
        return overall[^1];
    }

    public void Summarise()
    {
        Console.WriteLine($"  mean error {signed.Mean():+0.0%;-0.0%}, worst {signed.MaxBy(Math.Abs):+0.0%;-0.0%}");
        foreach (var (what, errors) in new[] { ("cases", overall), ("movements", byMovement) })
        {
            Console.WriteLine(
                $"  {what}: median error {errors.Median():0.0%}, "
                    + $"{errors.Count(e => e <= LargeMiss)} of {errors.Count} within {LargeMiss:0%}"
            );
        }
    }
}
