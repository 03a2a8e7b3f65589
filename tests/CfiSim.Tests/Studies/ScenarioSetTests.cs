using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Tests.Support;
using MathNet.Numerics.Statistics;

namespace CfiSim.Tests.Studies;

public sealed class ScenarioSetTests
{
    private static readonly Demand Mean = new(new Dictionary<Movement, double> { [Movement.NBT] = 1000, [Movement.EBL] = 200 });

    [Fact]
    public void Monte_Carlo_factors_have_mean_one_and_the_variations_and_correlation_of_theory()
    {
        const double Common = 0.2,
            Own = 0.3;
        var set = ScenarioSet.MonteCarlo(Mean, 40_000, Common, Own, seed: 1);
        double[] Factors(Movement m) => [.. Enumerable.Range(1, set.Count).Select(number => set.At(number).Demand[m] / Mean[m])];
        var (through, turn) = (Factors(Movement.NBT), Factors(Movement.EBL));

        // A product of independent factors with mean 1 has variance (1 + a²)(1 + b²) − 1, and two that share the first have covariance a².
        // The tolerances are about four standard errors.
        double variance = (1 + Common * Common) * (1 + Own * Own) - 1;
        Assert.Equal(1, through.Mean(), 0.008);
        Assert.Equal(Math.Sqrt(variance), turn.StandardDeviation(), 0.008);
        Assert.Equal(Common * Common, through.Covariance(turn), 0.003);
        Assert.Equal(1 / Math.Sqrt(1 + variance), through.Median(), 0.009);
    }

    [Fact]
    public void A_scenario_depends_on_the_seed_and_its_number_and_not_on_the_count()
    {
        static double Volume(int count, long seed, int number) =>
            ScenarioSet.MonteCarlo(Mean, count, 0.1, 0.1, seed).At(number).Demand[Movement.NBT];
        Assert.Equal(Volume(10, 1, 7), Volume(1000, 1, 7));
        Assert.Equal(3, new[] { Volume(10, 1, 7), Volume(10, 2, 7), Volume(10, 1, 8) }.Distinct().Count());
        Assert.Equal(
            2000,
            Enumerable.Range(1, 1000).SelectMany(n => new[] { ScenarioSet.SeedOf(1, n), ScenarioSet.SeedOf(2, n) }).Distinct().Count()
        );
    }

    [Fact]
    public void Scaling_keeps_a_count_s_heavy_vehicles_and_its_course_over_time()
    {
        var counted = new Demand(m => Mean[m]) { HeavyShares = [.. Movements.All.Select(_ => (double?)0.1)], Profile = new([]) };
        var scaled = ScenarioSet.Scale(counted, [0.5, 1.1]).At(2).Demand;
        Assert.Equal((1100, 220, 0.1), (scaled[Movement.NBT], scaled[Movement.EBL], scaled.HeavyShares[0].Value));
        Assert.Same(counted.Profile, scaled.Profile);
    }

    [Theory, InlineData("0/4"), InlineData("5/4"), InlineData("2"), InlineData("1/0")]
    [InlineData("a/b"), InlineData("1/2/3"), InlineData("-1/-1")]
    public void A_shard_is_I_of_N_with_I_from_one(string text)
    {
        var run = Tool.Run("study", "run", "paper", $"--shard={text}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"--shard is \"{text}\"; it takes I/N", run.Error);
    }
}
