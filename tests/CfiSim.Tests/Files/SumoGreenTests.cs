using CfiSim.Files.Sumo;

namespace CfiSim.Tests.Files;

public class SumoGreenTests
{
    [Theory, InlineData(10.4, 30), InlineData(10, 29.6), InlineData(10.2, 30.8), InlineData(10.6, 30.6)]
    public void A_green_that_starts_or_ends_between_seconds_keeps_both_times_on_average(double start, double end)
    {
        var green = new SumoGreen(start, end, Yellow: 3);
        var cycles = SumoGreen.Lights([green], cycle: 60, cycles: 5).Chunk(60).Select(lights => new string(lights));

        Assert.False(green.IsWhole);
        Assert.All(cycles, lights => Assert.Matches("^r+G+yyyr+$", lights));
        Assert.Equal(start, cycles.Average(lights => lights.IndexOf('G', StringComparison.Ordinal)), 1e-9);
        Assert.Equal(end, cycles.Average(lights => lights.IndexOf('y', StringComparison.Ordinal)), 1e-9);
    }

    [Fact]
    public void A_green_over_the_end_of_the_cycle_goes_on_at_its_start()
    {
        char[] lights = SumoGreen.Lights([new SumoGreen(8, 12, Yellow: 2)], cycle: 10, cycles: 1);

        Assert.Equal("GGyyrrrrGG", new string(lights));
    }
}
