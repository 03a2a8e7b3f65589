using CfiSim.Model;

namespace CfiSim.Tests.Model;

public class CyclicTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(89, 89)]
    [InlineData(90, 0)]
    [InlineData(200, 20)]
    [InlineData(-1, 89)]
    [InlineData(-180, 0)]
    public void A_time_in_any_cycle_has_its_place_in_the_first(int time, int place)
    {
        Assert.Equal(place, Cyclic.Wrap(time, 90));
        Assert.Equal(place + 0.5, Cyclic.Wrap(time + 0.5, 90));
    }

    [Fact]
    public void A_time_within_rounding_of_zero_is_not_taken_for_the_cycle_itself() =>
        Assert.Equal(0, Cyclic.Wrap(-1e-16, 90));
}
