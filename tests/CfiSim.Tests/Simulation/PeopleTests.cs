using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Crossing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class PeopleTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const string OpenCrossovers = """
        "north": { "offset": 0, "phases": [{ "name": "crossover", "split": 40 }, { "name": "exit", "split": 60 }] },
        "east":  { "offset": 0, "phases": [{ "name": "crossover", "split": 100 }] },
        "south": { "offset": 0, "phases": [{ "name": "exit", "split": 100 }] },
        "west":  { "offset": 0, "phases": [{ "name": "crossover", "split": 40 }, { "name": "exit", "split": 60 }] }
        """;

    private static readonly Network OneCrosswalk = Street.Conventional(""" "south": { "crosswalk": "direct" } """);

    [Theory, InlineData(80, 7), InlineData(120, 7), InlineData(100, 25), InlineData(150, 12.5)]
    public void People_on_one_segment_wait_as_the_formula_says(int cycle, double walk)
    {
        var people = Simulate(OneCrosswalk, TwoPhases(cycle, walk), (PedS, 400), (BikeS, 400)).People;
        double expected = Math.Pow(cycle - walk - 4, 2) / (2 * cycle);
        Assert.InRange(people[PedS].Delay.Mean / expected, 0.98, 1.02);
        Assert.InRange(people[BikeS].Delay.Mean / expected, 0.98, 1.02);
    }

    /// <summary>The Highway Capacity Manual, 7th edition, chapter 31, example 2: 29.8 s.</summary>
    [Fact]
    public void A_walk_of_7_s_in_80_gives_the_delay_of_the_Highway_Capacity_Manual()
    {
        var people = Simulate(OneCrosswalk, TwoPhases(cycle: 80, walk: 7), (PedS, 400)).People[PedS];
        Assert.InRange(people.Delay.Mean, 0.97 * 29.8, 1.03 * 29.8);
        Assert.InRange(people.Count, 0.97 * 400 * 40, 1.03 * 400 * 40);
    }

    /// <summary>
    /// The cycle is 100 s. People may start over PedS2 from second 0 to 14, and over PedS from 50 to 64. Either way
    /// they wait 86² / 200 s for the first segment, and start on average 0.14 × 7 s into its walk. The other walk comes
    /// 50 s after that one, and they spend the time between on the first segment and on the island.
    /// </summary>
    [Fact]
    public void A_staged_crossing_adds_the_wait_on_the_island()
    {
        var network = Street.Network("");
        var plan = Street.Plan(network, 100, $$"""
            "main": { "offset": 0, "phases": [
              { "name": "north-south", "split": 50, "walk": 10 }, { "name": "east-west", "split": 50, "walk": 10 }] },
            {{OpenCrossovers}}
            """);

        // Six lanes of 3.5 m and two dividers of 1 m, and then one displaced lane. Speeds are even from v to 1.5 v.
        const double First = 23, Second = 3.5;
        double secondsPerMetre = Math.Log(1.5) / (0.5 * 1.0668);
        double expected = 86.0 * 86 / 200 + 50 - 0.14 * 7 - (First + Second) / 2 * secondsPerMetre;
        Assert.Equal(First + Second, Site.Of(network).CrossingLength(Compass.South), 9);
        Assert.InRange(Simulate(network, plan, (PedS, 400)).People[PedS].Delay.Mean / expected, 0.99, 1.01);
    }

    /// <summary>23 m at 3.5 ft/s take 22 s. So WBL is held for 7 + 22 + 4 s of its split of 60 s.</summary>
    [Fact]
    public void A_direct_crosswalk_holds_the_displaced_turn_and_a_staged_one_does_not()
    {
        double Served(string crosswalk)
        {
            var network = Street.Network($$"""
                "signals": { "yellow": 4, "allRed": 2 },
                "legs": { "all": { "crosswalk": "none" }, "south": { "crosswalk": "{{crosswalk}}" },
                          "east": { "crossoverDistance": 400, "approachLength": 700 } }
                """);
            var plan = Street.Plan(network, 100, $$"""
                "main": { "offset": 0, "phases": [{ "name": "north-south", "split": 40 }, { "name": "east-west", "split": 60 }] },
                {{OpenCrossovers}}
                """);
            return Simulator.Simulate(network, Given.Demand((WBL, 1500)), plan, Given.Minutes(120)).Overall.Throughput.Mean;
        }

        Assert.InRange(Served("staged") / (1900 * (60 - 6) / 100.0), 0.98, 1.02);
        Assert.InRange(Served("direct") / (1900 * (60 - 33 - 6) / 100.0), 0.98, 1.02);
    }

    /// <summary>
    /// The manual takes v/2000 of the capacity during the walk and clearance, at v people an hour of it.
    /// </summary>
    [Theory, InlineData(100), InlineData(200), InlineData(400)]
    public void People_take_about_as_much_from_a_right_turn_as_in_the_Highway_Capacity_Manual(double people)
    {
        var network = Street.Conventional("""
            "south": { "crosswalk": "direct", "exitLanes": 1 }, "west": { "lanes": ["T", "R"], "bayLength": 300 }
            """);
        var plan = TwoPhases(cycle: 100, walk: 30, network);
        double Served(double count) =>
            Simulator.Simulate(network, Given.Demand((EBR, 1200)).With((PedS, count)), plan, Given.Minutes(120)).Overall.Throughput.Mean;

        // The time that the walk and clearance last cancels out.
        double taken = 1900 * people / 2000;
        double ratio = (Served(0) - Served(people)) / taken;
        output.WriteLine($"{ratio:0.00} times the manual's loss");
        Assert.InRange(ratio, 0.7, 1.4);
    }

    [Fact]
    public void People_change_neither_the_vehicles_that_come_nor_each_other()
    {
        var plan = TwoPhases(cycle: 80, walk: 7);
        SimulationResult Run(params (Crossing, double)[] people) =>
            Simulator.Simulate(OneCrosswalk, Given.Demand((NBT, 500), (EBT, 400)).With(people), plan, Given.Minutes(30));
        var withCyclists = Run((PedS, 100), (BikeS, 300));
        Assert.Equal(Run().Overall.Delay, withCyclists.Overall.Delay);
        Assert.Equal(Run((PedS, 100)).People[PedS], withCyclists.People[PedS]);
    }

    /// <summary>
    /// They cross the bypass in the 60 s of the exit, less its 3 s clearance and the 4 s that end a split.
    /// </summary>
    [Fact]
    public void People_wait_for_the_red_of_a_bypass_that_has_a_signal()
    {
        double DelayWith(string curbTurn)
        {
            var network = Street.Network($$"""
                "signals": { "yellow": 3, "allRed": 1 },
                "legs": { "all": { "crosswalk": "none", "laneWidth": 3 }, "north": { "crosswalk": "direct", "curbTurn": "{{curbTurn}}" } }
                """);
            var plan = Street.Plan(network, 100, $$"""
                "main": { "offset": 0, "phases": [{ "name": "walk", "serves": ["PedN"], "split": 100 }] }, {{OpenCrossovers}}
                """);
            return Simulate(network, plan, (PedN, 400)).People[PedN].Delay.Mean;
        }

        Assert.Equal(0, DelayWith("bypass-yield"));
        Assert.InRange(DelayWith("bypass-signal") / (Math.Pow(100 - 53 - 4, 2) / 200), 0.97, 1.03);
    }

    [Fact]
    public void A_protected_movement_never_runs_while_someone_is_lawfully_in_its_crosswalk()
    {
        int passesChecked = 0;
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var street = new RandomStreet(seed);
            var crowd = street.Demand.With([.. Crossings.All.Select(crossing => (crossing, 300.0))]);
            var recording = new Replicator(street.Site).Record(crowd, street.Plan, Given.Minutes(10));
            var people = recording.People.ToLookup(person => person.Segment);
            foreach (var vehicle in recording.Vehicles)
            {
                foreach (var (segment, time, allowance) in ProtectedPasses(street.Site, vehicle))
                {
                    passesChecked++;
                    var inTheWay = people[segment].FirstOrDefault(person => person.Start + allowance < time && time < person.End);
                    Assert.True(inTheWay is null, $"Seed {seed}: {((SiteRoute)vehicle.Route).Movement} at {time:0.0} s meets {inTheWay}.");
                }
            }
        }
        Assert.InRange(passesChecked, 5000, int.MaxValue);
    }

    /// <summary>
    /// The crosswalks that a vehicle drives over without looking out for people. Nobody may be on them as it leaves its
    /// stop line. The all-red is timed to end a second before the junction is clear, so a slow driver who entered last
    /// may still be leaving as people take their first steps.
    /// </summary>
    private static IEnumerable<(SiteCrosswalk Segment, double Time, double Allowance)> ProtectedPasses(Site site, Trajectory vehicle)
    {
        var route = (SiteRoute)vehicle.Route;
        var (origin, to) = (route.Movement.From(), route.Movement.To());
        if (route.AtMainSignal is not { } link || route.Kind == MovementKind.Curb)
        {
            var bypass = route.Storages.FirstOrDefault(storage => storage.Kind == LinkKind.SlipDeparture);
            var over = site.Crosswalks.Where(each => each.Kind == CrosswalkKind.AcrossBypass && each.Leg == origin);
            return bypass is null ? [] : over.Select(each => (each, vehicle.Passages[route.StepOf(bypass)].Exit, 0.0));
        }
        double leaves = vehicle.Passages[route.StepOf(link)].Exit;
        double arrives = vehicle.Passages[route.StepOf(link) + 1].Entry;
        bool isDisplaced = link.Kind == LinkKind.Displaced;
        List<(string Name, double Time, double Allowance)> passes = [($"{Crossings.OnFoot(origin)}", leaves, 0)];
        if (isDisplaced && site.Network[to].Crosswalk == Crosswalk.Staged)
        {
            passes.Add(($"{Crossings.OnFoot(to)}2", leaves, 0));
        }
        else if (isDisplaced || route.Kind == MovementKind.Through)
        {
            passes.Add(($"{Crossings.OnFoot(to)}", leaves, 0));
            passes.Add(($"{Crossings.OnFoot(to)}", arrives, 2));
        }
        return from pass in passes
               join segment in site.Crosswalks on pass.Name equals segment.Name
               select (segment, pass.Time, pass.Allowance);
    }

    private static Plan TwoPhases(int cycle, double walk, Network network = null) =>
        Street.MainPlan(network ?? OneCrosswalk, cycle, FormattableString.Invariant($$"""
            { "name": "north-south", "split": {{cycle - 60}} }, { "name": "east-west", "split": 60, "walk": {{walk}} }
            """));

    private static SimulationResult Simulate(Network network, Plan plan, params (Crossing, double)[] people) =>
        Simulator.Simulate(network, Given.Demand().With(people), plan, Given.Minutes(600, replications: 4));
}
