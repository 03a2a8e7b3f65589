using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Support.YieldingCases;

namespace CfiSim.Tests.Files;

/// <summary>What SUMO makes of marked lanes, turns that yield and crosswalks.</summary>
[Trait("Category", "External")]
public sealed class SumoYieldingRunTests : IDisposable
{
    private static readonly SimulationOptions SixMinutes = new()
    {
        WarmUp = TimeSpan.Zero,
        Duration = TimeSpan.FromMinutes(6),
        Arrivals = Arrivals.Uniform,
    };

    private static readonly SimulationOptions TenCycles = new() { Duration = TimeSpan.FromSeconds(10 * Cycle) };

    private readonly Scratch scratch = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData("arterial"), InlineData("arterial-two-leg"), InlineData("arterial-today"), InlineData("tee")]
    public void Everybody_gets_through_a_built_in_site(string name)
    {
        AssertEverybodyFinishes(ExportCases.BuiltIn(name));

        Assert.NotEmpty(Sumo.Walks(scratch.Folder));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Everybody_gets_through_any_layout(int seed) => AssertEverybodyFinishes(ExportCases.RandomStreet(seed));

    /// <summary>In this hour, a left that leaves late and the cross traffic come to wait for each other.</summary>
    [Fact]
    public void Drivers_who_meet_inside_the_junction_do_not_lock_it()
    {
        var (site, demand, plan) = ExportCases.BuiltIn("arterial-two-leg");
        var served = Sumo.Served(site, demand, plan, new() { Seed = 2 });

        Assert.Equal(demand.Total, served.Values.Sum(), 0.05 * demand.Total);
    }

    /// <summary>The guide measures the loss on an empty road in this way.</summary>
    [Fact]
    public void Drivers_who_give_way_to_each_other_do_not_lock_with_the_signals_off()
    {
        var (site, demand, plan) = ExportCases.BuiltIn("arterial-today");

        Assert.InRange(Sumo.FreeRoadLoss(site, demand, plan), 0, 10);
    }

    /// <summary>The opposing queue never clears, so the only lefts to go are the one or two that wait inside.</summary>
    [Fact]
    public void Against_saturated_traffic_permitted_lefts_leave_only_at_the_end_of_green()
    {
        var site = Crossroads(south: """ "lanes": ["L", "T"] """);
        var demand = Volumes((Movement.NBL, 400), (Movement.SBT, 1500));
        double perCycle = Sumo.Served(site, demand, Permitted, TenCycles)[Movement.NBL] * Cycle / 3600;

        Assert.InRange(perCycle, 0.9, 2.5);
    }

    [Fact]
    public void A_right_turn_on_an_empty_red_does_not_wait_for_green()
    {
        double Delay(string turnOnRed)
        {
            string south = $""" "lanes": ["T", "R"], "turnOnRed": {turnOnRed} """;
            var site = Crossroads(south, east: """ "crosswalk": "direct" """);
            return Sumo.Delays(site, Volumes((Movement.NBR, 200)), WithWalk(10), seeds: 1, TenCycles).Overall.Mean;
        }

        // Waiting out a red of 49 s in each 90 s costs 49² / 180 = 13 s on average, and more in a queue.
        Assert.True(Delay("true") < Delay("false") - 10);
    }

    [Fact]
    public void A_leg_discharges_at_its_own_saturation_flow()
    {
        var site = Crossroads(south: """ "saturationFlows": { "T": 1500 } """);
        var demand = Volumes((Movement.NBT, 1500), (Movement.SBT, 1500));
        var plan = new Plan(Cycle, [new("main", 0, [new("north-south", 45), new("east-west", 45)])]);
        var served = Sumo.Served(site, demand, plan, TenCycles);

        Assert.Equal(1500 / site.Network.Traffic.SaturationFlow, served[Movement.NBT] / served[Movement.SBT], 0.05);
    }

    [Fact]
    public void Pedestrians_come_at_their_rate_and_speeds_and_wait_as_the_formula_says()
    {
        var demand = WithPedestriansEast(Volumes(), 200);
        var options = new SimulationOptions { WarmUp = TimeSpan.Zero, Duration = TimeSpan.FromHours(5) };
        SumoExport.Write(scratch.Folder, RightOverCrosswalk(), demand, WithWalk(16), options);
        Sumo.Run(scratch.Folder);
        var walks = Sumo.Walks(scratch.Folder);

        // The standard errors are 32 people, 0.005 m/s and 0.75 s. The delay is (90 - 16 - 4)² / 180.
        Assert.Equal(1000, walks.Count, 100.0);
        Assert.Equal(1.25 * 1.0668, walks.Average(walk => walk.Speed), 0.02);
        Assert.Equal(27.2, walks.Average(walk => walk.Delay), 3.0);
    }

    /// <summary>The Highway Capacity Manual would take about 40% for this many.</summary>
    [Fact]
    public void A_busy_crosswalk_holds_up_the_right_turn_over_it()
    {
        double Served(double people)
        {
            var demand = WithPedestriansEast(Volumes((Movement.NBR, 1000)), people);
            return Sumo.Served(RightOverCrosswalk(), demand, WithWalk(25), TenCycles)[Movement.NBR];
        }

        Assert.InRange(Served(people: 400) / Served(people: 0), 0.2, 0.8);
    }

    private void AssertEverybodyFinishes((Site Site, Demand Demand, Plan Plan) scenario)
    {
        var (site, demand, plan) = scenario;
        SumoExport.Write(scratch.Folder, site, demand, plan, SixMinutes);
        string statistics = scratch.PathOf("statistics.xml");

        // The end only keeps a gridlock from hanging the test.
        string warnings = Sumo.Run(scratch.Folder, "--end", "1500", "--statistic-output", statistics);
        var trips = Sumo.Trips(scratch.Folder);
        var people = XElement.Load(statistics).Element("persons");

        Assert.All(Movements.All, movement =>
            Assert.Equal(demand[movement] / 10, trips.Count(trip => trip.Movement == movement))
        );
        Assert.Equal(SumoXml.Number(people, "loaded"), Sumo.Walks(scratch.Folder).Count);

        // A driver can be surprised by somebody who steps off the curb, or by a turn that leaves late.
        Assert.All(warnings.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.Contains("performs emergency braking", line, StringComparison.Ordinal)
        );
    }
}
