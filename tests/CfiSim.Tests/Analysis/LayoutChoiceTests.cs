using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Analysis;

/// <summary>The rule, on results that are typed in. A negative delay stands for that delay over capacity.</summary>
public class LayoutChoiceTests
{
    private static readonly Site Conventional = Site.Of(NetworkFile.Load("arterial-today"));
    private static readonly Site TwoLegs = Site.Of(NetworkFile.Load("arterial-two-leg"));
    private static readonly Site Full = Site.Of(NetworkFile.Load("arterial"));

    [Theory]
    [InlineData(140, 120, 32.2, 30, "east-west", "That is 98% of the best saving")]
    [InlineData(60, 58, 32.9, 30, "east-west", "That is 90% of the best saving")]
    [InlineData(60, 58, 33.1, 30, "full", "the east-west CFI, gets 90% of that saving")]
    [InlineData(60, 58, -32, 30, "full", "is ruled out only because it is over capacity: NBT has a v/c of 1.10")]
    [InlineData(60, 58, 33.1, 30, "full", "The last step is small")]
    [InlineData(300, 280, 48, 30, "east-west", "large, so weigh it against its cost: the full CFI would save 18.0")]
    [InlineData(300, 48, 40, 30, "retimed", "large, so weigh it against its cost: the full CFI would save 18.0")]
    [InlineData(60, 58, 32, 35, "east-west", "The full CFI takes 3.0 ± 0.0 s a trip longer")]
    [InlineData(41, 40, 30.4, 30, "east-west", "the retimed signal carries this demand at LOS D")]
    [InlineData(35, 34, 31, 30, "retimed", "No CFI is worth building here")]
    [InlineData(36, 37, 30.4, 30, "east-west", "is a close call")]
    [InlineData(35, 40, 37, 36, "today", "Keep today's timing")]
    [InlineData(200, 40, 32, 30, "retimed", "retiming alone gets 94% of the best saving")]
    [InlineData(-35, -34, 30.2, 30, "east-west", "Build the east-west CFI")]
    [InlineData(-300, -280, -150, -100, "full", "None of these layouts serves the whole demand")]
    [InlineData(-40, 70, 68, 67, "today", "the layouts that serve the demand are no quicker")]
    public void The_least_construction_that_gets_nine_tenths_of_the_best_saving_is_chosen(
        double today,
        double retimed,
        double twoLegs,
        double full,
        string expected,
        string reason
    )
    {
        DesignPeriod[] period = [new(Given.Demand((Movement.NBT, 3600)), new TimingOptions())];
        Alternative[] layouts =
        [
            new(period, [Result("today", Conventional, today)]),
            new(period, [Result("retimed", Conventional, retimed)]),
            new(period, [Result("east-west", TwoLegs, twoLegs)]),
            new(period, [Result("full", Full, full)]),
        ];

        var choice = LayoutChoice.Among(layouts, layouts[0]);

        Assert.Equal(expected, choice.Recommended.Name);
        Assert.Contains(reason, AlternativesText.Answer(new Alternatives(Conventional.Network, choice, [], [])));
    }

    [Theory, InlineData(32.2, "two"), InlineData(36, "full")]
    public void Compare_chooses_a_larger_layout_only_for_a_gain_that_is_not_trivial(double twoLegs, string expected)
    {
        PlanResult[] results = [Result("full", Full, 30), Result("two", TwoLegs, twoLegs)];

        var choice = LayoutComparison.Choose(Given.Demand((Movement.NBT, 3600)), new(), results);

        Assert.Equal(expected, choice.Recommended.Name);
    }

    [Theory, InlineData(1, 9, 6480), InlineData(0, 12, 5400), InlineData(3, 3, 8640)]
    public void A_saving_adds_up_vehicles_people_at_their_weight_and_peaks(double weight, double hours, double trips)
    {
        var morning = Given.Demand((Movement.NBT, 3600)).With((Crossing.PedS, 360));
        var evening = Given.Demand((Movement.NBT, 1800)).With((Crossing.PedS, 720));
        var options = new TimingOptions { PeopleWeight = weight };
        DesignPeriod[] periods = [new(morning, options, "am"), new(evening, options, "pm")];
        var before = new Alternative(periods, [Result("a", Full, 50, people: 40), Result("a", Full, 30, people: 40)]);
        var after = new Alternative(periods, [Result("b", Full, 40, people: 60), Result("b", Full, 26, people: 45)]);

        var saving = TimeSaving.Of(after, before);

        // Vehicles save 10 + 2 hours, and people lose 2 + 1.
        Assert.Equal(hours, saving.Hours.Mean, 1e-9);
        Assert.Equal(hours * 3600 / trips, saving.SecondsPerTrip.Mean, 1e-9);
    }

    private static PlanResult Result(string name, Site site, double signedDelay, double? people = null)
    {
        double delay = Math.Abs(signedDelay);
        var overall = new Measures { Delay = new(delay, 0), DegreeOfSaturation = signedDelay < 0 ? 1.1 : 0.8 };
        var movements = new Dictionary<Movement, Measures> { [Movement.NBT] = overall };
        var storages = site.Storages.ToDictionary(link => link.Name, _ => new StorageMeasures());
        var means = new ReplicationMeans(delay, Queue: 0, TravelTime: 60 + delay);
        var simulation = new SimulationResult(overall, movements, storages)
        {
            Replications = [means, means],
            People = people is { } wait
                ? new Dictionary<Crossing, PeopleMeasures> { [Crossing.PedS] = new(new Estimate(wait, 0), 1) }
                : [],
        };
        return new PlanResult(name, site, new Plan(120, []), null, simulation, []);
    }
}
