using CfiSim.Layouts;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Timing;

/// <summary>The plans of the SUMO reference cases, which another implementation of both methods made.</summary>
[Trait("Category", "External")]
public class ReferencePlanTests
{
    private static readonly Site Site = ReferenceCase.SimpleSite;

    [Fact]
    public void Practice_gives_the_same_plans()
    {
        Assert.All(Cases("practice"), known => Assert.Equal(known.Plan.Brief(), Practice.Time(Site, known.Demand).Brief()));
    }

    [Fact]
    public void Two_step_reaches_the_same_objectives()
    {
        Assert.All(Cases("two-step"), known =>
        {
            var expected = PaperModel.Score(Site, known.Demand, known.Plan);
            var plan = TwoStep.Time(Site, known.Demand).Plan;
            var actual = PaperModel.Score(Site, known.Demand, plan);

            Assert.Equal(Offsets.Set(Site, known.Plan, _ => 0).Brief(), Offsets.Set(Site, plan, _ => 0).Brief());
            Assert.Equal(expected.MultiplierSum, actual.MultiplierSum, 1e-9);
            Assert.Equal(expected.Bandwidth, actual.Bandwidth, 1e-9);
        });
    }

    private static List<ReferenceCase> Cases(string kind)
    {
        var cases = ReferenceCase.Simple.Where(known => known.Kind == kind).ToList();
        Assert.NotEmpty(cases);
        return cases;
    }
}
