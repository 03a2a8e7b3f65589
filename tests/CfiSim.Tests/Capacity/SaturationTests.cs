using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Tests.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Timing.TimingCases;

namespace CfiSim.Tests.Capacity;

/// <summary>The capacity calculation, by hand and against the simulator.</summary>
public class SaturationTests
{
    private const int Sites = 150;

    [Fact]
    public void A_displaced_turn_and_the_opposing_curb_turn_share_the_lane_that_they_merge_into()
    {
        var site = Site.Of(Round.WithSharedCurbs().WithLegs(leg => leg with { ExitLanes = 1 }));
        var plan = Given.Northbound(Given.MainSignal(34, 26));

        var saturation = new Saturation(site, Volumes((NBL, 600), (SBR, 480)));

        // 30 s of green in 60 s carry 900 veh/h.
        Assert.Equal(1080 / 900.0, saturation.Degree(plan, NBL), 1e-9);
        Assert.Equal(480 / 450.0, saturation.Degree(plan, SBR), 1e-9);
    }

    [Fact]
    public void Through_traffic_keeps_out_of_a_lane_that_the_curb_turn_fills()
    {
        var site = Site.Of(Round.WithSharedCurbs());
        var plan = Given.Northbound(Given.MainSignal(34, 26));

        var saturation = new Saturation(site, Volumes((NBT, 300), (NBR, 990)));

        Assert.Equal(990 / 900.0, saturation.Degree(plan, NBR), 1e-9);
        Assert.Equal(300 / 900.0, saturation.Degree(plan, NBT), 1e-9);
    }

    [Theory, InlineData(900, 0), InlineData(2700, 1.5)]
    public void A_bypass_has_a_degree_only_when_its_approach_lane_is_over_capacity(int volume, double degree)
    {
        var saturation = new Saturation(Site.Of(Round), Volumes((NBR, volume)));
        Assert.Equal(degree, saturation.Degree(Given.Northbound(Given.MainSignal(30, 30)), NBR), 1e-9);
    }

    /// <summary>NBL has 20 s of effective green in 100 s, and NBT 40 s.</summary>
    [Fact]
    public void A_storage_has_the_largest_degree_of_its_movements_and_an_actuated_green_may_lower_that()
    {
        var site = RoundSite.With();
        var plan = RoundSite.PlanOf(("north-south-turn", 24), ("north-south", 44), ("east-west", 32));
        var demand = Volumes((NBL, 270), (NBT, 360), (EBT, 900));
        double DegreeOf(Movement movement, double shownShare) =>
            new Saturation(site, demand) { ShownShareOf = _ => shownShare }.Degree(plan, site[movement].AtMainSignal);

        Assert.Equal(0.15 / 0.2, DegreeOf(NBL, shownShare: 0), 1e-9);
        Assert.Equal(0.15 / 0.3, DegreeOf(NBL, shownShare: 0.3), 1e-9);
        Assert.Equal(0.2 / 0.4, DegreeOf(NBT, shownShare: 0.3), 1e-9);
    }

    /// <summary>The through traffic has 60 s of effective green in 100 s, and the right turn 20 s.</summary>
    [Theory, InlineData("""["TR"]""", 0.3 / 0.2), InlineData("""["T", "TR"]""", 0.15 / 0.6)]
    public void In_its_only_lane_traffic_with_green_is_held_up_by_traffic_with_red(string lanes, double degree)
    {
        var site = RoundSite.With($$""" "south": { "lanes": {{lanes}} } """);
        var plan = Street.MainPlan(site.Network, 100, """
            { "name": "both", "serves": ["NBT", "NBR"], "split": 24 },
            { "name": "one", "serves": ["NBT"], "split": 40 }, { "name": "east-west", "split": 36 }
            """);

        Assert.Equal(degree, new Saturation(site, Volumes((NBT, 360), (NBR, 180))).Degree(plan, NBT), 1e-9);
    }

    /// <summary>Each lane carries 20 cars in its green and 60 / 3.3 on red, but two lanes enter one.</summary>
    [Fact]
    public void Turns_that_go_on_red_take_none_of_the_green_in_the_lane_that_receives_them()
    {
        var site = RoundSite.With(
            """ "south": { "lanes": ["T", "R", "R"], "turnOnRed": true }, "east": { "exitLanes": 1 } """
        );
        var plan = RoundSite.PlanOf(("north-south", 44), ("east-west", 56));

        Assert.Equal(10 / (20 + 60 / 3.3), new Saturation(site, Volumes((NBR, 360))).Degree(plan, NBR), 1e-9);
    }

    [Theory, InlineData(180, 0.5, 0.2, 0.1), InlineData(1980, 0.6, 0.6, 0.6)]
    public void On_the_approach_through_traffic_fills_the_lanes_that_turns_leave_emptiest(
        double through,
        params double[] ratios
    )
    {
        var site = RoundSite.With(""" "south": { "throughLanes": 3 } """);
        var saturation = new Saturation(site, Volumes((NBL, 900), (NBR, 360), (NBT, through)));

        Assert.Equal(ratios, new[] { NBL, NBR, NBT }.Select(each => Math.Round(saturation.ApproachRatio(each), 9)));
    }

    [Fact]
    public void Below_a_degree_of_nine_tenths_all_demand_is_served_unless_a_storage_blocks()
    {
        int unblocked = 0;
        foreach (int seed in Enumerable.Range(0, Sites))
        {
            var (_, _, demand, result) = SimulateAt(seed, highestDegree: 0.89);
            if (result.Storage.Values.Any(storage => storage.OverflowShare.Mean > 0.01))
            {
                continue;
            }

            unblocked++;
            foreach (var (movement, measures) in result.Movements)
            {
                double shortfall = demand[movement] - measures.Throughput.Mean;
                Assert.True(shortfall < 0.01 * demand[movement] + 4, $"Seed {seed}: {movement} is {shortfall:0} veh/h short.");
            }
        }

        Assert.InRange(unblocked, Sites / 2, Sites);
    }

    [Fact]
    public void A_movement_well_over_capacity_is_not_served_in_full()
    {
        foreach (int seed in Enumerable.Range(0, Sites))
        {
            var (site, plan, demand, result) = SimulateAt(seed, highestDegree: 1.16 + seed % 4 * 0.1);
            var over = result.Movements.Where(pair => pair.Value.DegreeOfSaturation > 1.15).ToList();
            Assert.NotEmpty(over);
            foreach (var (movement, measures) in over)
            {
                // Movements that enter an exit in different phases have its degree together. Which of them goes short
                // depends on who finds room there, so they are counted together too.
                var exit = site[movement].Storages.FirstOrDefault(link => link.Kind == LinkKind.Exit);
                bool atExit = exit is not null && new Saturation(site, demand).Degree(plan, exit) >= measures.DegreeOfSaturation;
                Movement[] sharing = atExit ? [.. demand.Present.Where(other => site[other].Links.Contains(exit))] : [movement];
                double served = sharing.Sum(other => result.Movements[other].Throughput.Mean) / sharing.Sum(other => demand[other]);
                Assert.True(served < 0.98, $"Seed {seed}: {served:P0} of {movement} is served at {measures.DegreeOfSaturation:0.00}.");
            }
        }
    }

    /// <summary>
    /// A random site, plan and demand, with the demand scaled until the worst movement has this degree.
    /// </summary>
    private static (Site, Plan, Demand, SimulationResult) SimulateAt(int seed, double highestDegree)
    {
        var random = new Random(seed);
        var site = Site.Of(RandomNetwork(random));
        var plan = RandomPlan(site, random);
        var demand = new Demand(_ => random.Next(4) == 0 ? 0 : random.Next(10, 100));
        var light = new Saturation(site, demand);
        double atSignals = demand.Present.Max(movement => light.Degree(plan, movement));
        demand = demand.Scale(highestDegree / Math.Max(atSignals, light.LargestRatioWithoutSignals));
        return (site, plan, demand, Simulator.Simulate(site.Network, demand, plan, Given.Minutes(180, 2, Arrivals.Uniform)));
    }

    private static Network RandomNetwork(Random random)
    {
        var traffic =
            Format1.Traffic with { HeavyShare = random.Next(3) * 0.1, TurnSaturationFlow = random.Next(1500, 2100) };
        var network = new Network(Format1.Network) { Traffic = traffic, DrivingSide = (DrivingSide)random.Next(2) };
        return network.WithLegs(leg =>
            leg with
            {
                Type = (LegType)random.Next(2),
                CurbTurn = (CurbTurn)random.Next(2),
                ThroughLanes = random.Next(1, 5),
                TurnLanes = random.Next(1, 3),
                ExitLanes = random.Next(2) == 0 ? null : random.Next(1, 4),
                CrossoverDistance = random.Next(200, 300),
                BayLength = random.Next(150, 300),
                ApproachLength = 700,
            }
        );
    }

    private static Plan RandomPlan(Site site, Random random)
    {
        int cycle = random.Next(60, 110);
        SignalTiming TimingOf(Signal signal)
        {
            var orders = PhaseOrders.Of(site, signal);
            var order = orders[random.Next(orders.Count)];
            double[] weights = [.. order.Select(_ => 0.2 + random.NextDouble())];
            return new SignalTiming(signal.Name, random.Next(cycle), CfiSim.Timing.Apportionment.Splits(order, weights, cycle));
        }

        return new Plan(cycle, site.Signals.Select(TimingOf));
    }
}
