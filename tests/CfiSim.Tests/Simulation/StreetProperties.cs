using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Simulation;

/// <summary>What must hold on any site, with any lanes, crosswalks and yielding.</summary>
public class StreetProperties
{
    [Theory, InlineData(0), InlineData(0.5)]
    public void Everybody_is_counted_however_heavy_the_traffic(double blockingShare)
    {
        foreach (int seed in Enumerable.Range(0, 80))
        {
            var street = new RandomStreet(seed, blockingShare);
            var demand = street.Demand.Scale(1 + seed % 8);
            var result = Simulator.Simulate(street.Site.Network, demand, street.Plan, Given.Minutes(15, replications: 1));
            Assert.Equal(result.Arrived, result.Finished + result.Stuck);
            Assert.True(blockingShare > 0 || result.Stuck == 0, $"Seed {seed} locks.");
            Assert.All(result.Movements.Values, each => Assert.True(each.Delay.Mean >= 0 && double.IsFinite(each.DegreeOfSaturation)));
        }
    }

    [Fact]
    public void Every_order_of_phases_that_a_method_may_choose_is_lawful()
    {
        foreach (int seed in Enumerable.Range(0, 300))
        {
            var street = new RandomStreet(seed);
            PlanRules.Check(street.Site, street.Demand, street.Plan);
            var warnings = PlanRules.Warnings(street.Site, street.Demand, street.Plan).Where(text => !text.Contains("maxSplit"));
            Assert.True(!warnings.Any(), $"Seed {seed}: {warnings.FirstOrDefault()}");
        }
    }

    [Theory, InlineData(TimingMethod.Practice, 100), InlineData(TimingMethod.TwoStep, 30), InlineData(TimingMethod.Refined, 4)]
    public void Every_method_makes_lawful_plans(TimingMethod method, int sites)
    {
        foreach (int seed in Enumerable.Range(1000, sites))
        {
            var street = new RandomStreet(seed);
            var options = new TimingOptions { Simulation = Given.Minutes(5) };
            var timed = Optimizer.Optimize(street.Site.Network, street.Demand, method, options);
            PlanRules.Check(street.Site, street.Demand, timed.Plan);
            string[] warnings = [.. PlanRules.Warnings(street.Site, street.Demand, timed.Plan), .. timed.Warnings.Where(text => text.Contains("solver"))];
            Assert.True(warnings.Length == 0, $"Seed {seed}: {warnings.FirstOrDefault()}");
        }
    }

    [Fact]
    public void Demand_well_within_the_calculated_capacity_is_served_and_demand_well_beyond_it_is_not()
    {
        int unblocked = 0;
        List<string> faults = [];
        foreach (int seed in Enumerable.Range(100, 60))
        {
            var street = new RandomStreet(seed);
            var (light, lightResult) = SimulateAt(street, highestDegree: 0.89);
            if (lightResult.Storage.Values.All(storage => storage.OverflowShare.Mean < 0.01))
            {
                unblocked++;
                faults.AddRange(
                    from movement in light.Present
                    where Served(lightResult, movement) < 0.96
                    select $"Seed {seed}: {Served(lightResult, movement):P0} of {movement} is served "
                        + $"at {lightResult.Movements[movement].DegreeOfSaturation:0.00}."
                );
            }

            // A lane that a turn shares is judged on the safe side: its loads are added, though their waits overlap, it
            // has the shorter of its greens, and its through traffic opposes a turn even while it is held up.
            bool IsRough(Movement movement) =>
                TurnSharesALane(street, movement.From()) || TurnSharesALane(street, movement.From().Opposite());
            var (heavy, heavyResult) = SimulateAt(street, highestDegree: 1.16);
            var over = heavy.Present.Where(movement => heavyResult.Movements[movement].DegreeOfSaturation > 1.15).ToList();
            if (over.TrueForAll(IsRough))
            {
                (heavy, heavyResult) = SimulateAt(street, highestDegree: 1.35);
                over = [.. heavy.Present.Where(movement => heavyResult.Movements[movement].DegreeOfSaturation > 1.34)];
            }
            if (over.All(movement => Served(heavyResult, movement) > 0.985))
            {
                faults.Add($"Seed {seed}: all of {string.Join(", ", over)} is served.");
            }
        }
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(unblocked, 24, 60);
    }

    private static bool TurnSharesALane(RandomStreet street, Compass leg) => LegLanes.Of(street.Site.Network, leg).TurnSharesALane;

    /// <summary>A queue that grows all the time makes the mean delay half of the last vehicle's.</summary>
    private static double Served(SimulationResult result, Movement movement) =>
        1 / (1 + 2 * result.Movements[movement].Delay.Mean / (600 * 60));

    /// <summary>Capacity falls as the traffic that is yielded to grows, so the factor is found by bisection.</summary>
    private static (Demand, SimulationResult) SimulateAt(RandomStreet street, double highestDegree)
    {
        var (low, high) = (0.01, 50.0);
        for (int i = 0; i < 14; i++)
        {
            double middle = Math.Sqrt(low * high);
            var scaled = street.Demand.Scale(middle);
            var saturation = new Saturation(street.Site, scaled);
            double degree = scaled.Present.Max(each => Math.Max(saturation.Degree(street.Plan, each), saturation.ApproachRatio(each)));
            (low, high) = degree < highestDegree ? (middle, high) : (low, middle);
        }
        var demand = street.Demand.Scale(high);
        return (demand, Simulator.Simulate(street.Site.Network, demand, street.Plan, Given.Minutes(600, replications: 1)));
    }
}
