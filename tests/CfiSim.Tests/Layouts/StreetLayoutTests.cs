using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Layouts;

public class StreetLayoutTests
{
    [Theory]
    [InlineData("""["L", "T", "TR"]""", "bay 1 9, through 2 9")]
    [InlineData("""["L", "L", "T", "R"], "curbBayLength": 30""", "bay 2 9, through 1 4, curb 1 4")]
    [InlineData("""["L", "T", "R"], "curbBayLength": 150""", "bay 1 9, through 1 9, curb 1 20")]
    [InlineData("""["L", "T", "R"], "curbTurn": "bypass" """, "bay 1 9, through 1 9")]
    [InlineData("""["LT", "TR"], "stopLineDistance": 20""", "through 2 58")]
    [InlineData("""["L", "L", "R"], "stopLineDistance": 20""", "through 3 58")]
    [InlineData("[]", "")]
    public void Lanes_for_one_turn_are_bays_unless_the_leg_has_no_others(string lanes, string storages)
    {
        var site = Site.Of(Street.Conventional($$""" "south": { "lanes": {{lanes}} } """));
        var south = site.Storages.Where(link => link.Leg == Compass.South);
        Assert.Equal(storages, string.Join(", ", south.Select(link => $"{link.Name[6..]} {link.Lanes} {link.Spaces}")));
    }

    [Theory]
    [InlineData(""" "south": { "lanes": ["T", "L"] } """, "legs.south.lanes cross", "lane 1 (\"T\")", "lane 2 (\"L\")")]
    [InlineData(""" "south": { "lanes": ["LT", "LT"] } """, "cross")]
    [InlineData(""" "south": { "lanes": ["TR", "TR"] } """, "cross")]
    [InlineData(""" "south": { "lanes": ["L", "U"] } """, "lanes[1]", "L, T and R")]
    [InlineData(""" "south": { "lanes": ["T", "T", "T", "T", "T", "T", "T", "T", "T"] } """, "9 lanes", "8")]
    [InlineData(""" "south": { "type": "displaced", "lanes": ["T"] } """, "for a conventional leg")]
    [InlineData(""" "south": { "lanes": ["L", "T", "R"] }, "north": { "type": "none" } """, "lane 2", "north leg")]
    [InlineData(""" "south": { "type": "none" }, "north": { "type": "none" } """, "three legs")]
    [InlineData(""" "south": { "curbTurn": "bypass-signal" } """, "east leg", "no crossover")]
    [InlineData(""" "south": { "curbTurn": "lane", "curbBayLength": 5 } """, "curb bay holds no car")]
    [InlineData(""" "south": { "curbTurn": "lane", "curbBayLength": 490 } """, "does not fit", "curbBayLength 490 m")]
    [InlineData(""" "south": { "saturationFlows": { "U": 1500 } } """, "unknown key \"U\"")]
    [InlineData(""" "south": { "saturationFlows": { "R": 9000 } } """, "cannot reach legs.south.saturationFlows 9000")]
    public void Legs_that_cannot_be_built_are_refused_at_their_line(string legs, params string[] parts) =>
        Refusal.Names(() => Street.Conventional(legs), ["line 2", .. parts]);

    [Theory]
    [InlineData(""" "north": { "type": "none" } """, NBT, "no north leg for it to leave by")]
    [InlineData(""" "north": { "type": "none" } """, SBL, "no north leg for it to come from")]
    [InlineData(""" "south": { "lanes": ["T", "TR"] } """, NBL, "no lane of the south leg")]
    [InlineData(""" "south": { "lanes": [] } """, NBT, "no lane of the south leg")]
    public void Traffic_with_no_way_is_refused_by_name(string legs, Movement movement, string cause) =>
        Refusal.Names(
            () => Optimizer.Optimize(Street.Conventional(legs), Given.Demand((movement, 50), (EBT, 300)), TimingMethod.Practice),
            $"{movement} has 50 veh/h",
            cause
        );

    [Fact]
    public void A_T_has_a_crossover_only_where_a_turn_leads_somewhere()
    {
        var site = Site.Of(Street.Network(""" "legs": { "north": { "type": "none" } } """));
        Assert.Equal(["main", "south", "east"], site.Signals.Select(signal => signal.Name));
        Assert.Equal([NBL, NBR, EBT, EBR, WBL, WBT], site.Routes.Select(route => route.Movement));
        Assert.Equal(["north-south", "east-west"], site.Main.Sequence.Select(phase => phase.Name));
    }

    [Fact]
    public void The_stem_of_a_T_has_one_phase_in_which_people_cross_the_through_road()
    {
        var site = Site.Of(Street.Network(""" "legs": { "all": { "type": "conventional" }, "north": { "type": "none" } } """));
        Assert.Equal(["north-south", "east-west-turn", "east-west"], site.Main.Sequence.Select(phase => phase.Name));
        Assert.Equal(["NBL", "NBR", "PedE", "PedW"], site.Main["north-south"].Groups);
    }

    /// <summary>
    /// 23 m take 22 s at 3.5 ft/s, after a walk of 7 s. A held turn waits 4 s more, and then has 5 s.
    /// </summary>
    [Theory, InlineData("staged", 7 + 22 + 6), InlineData("direct", 7 + 22 + 4 + 5 + 6)]
    public void A_cycle_too_short_to_cross_in_is_refused_with_the_cycle_that_would_do(string crosswalk, int split)
    {
        Network At(string cycle) =>
            Street.Network($$""" "signals": { {{cycle}} "yellow": 4, "allRed": 2 }, "legs": { "all": { "crosswalk": "{{crosswalk}}" } } """);
        string[] parts = ["too short for people to cross", $"main.east-west needs {split} s", $"A cycle of {2 * split} s would do"];
        Refusal.Names(() => At($"\"cycle\": {2 * split - 1},"), ["line 2", .. parts]);
        Refusal.Names(() => Optimizer.Optimize(At(""), Given.Everywhere(50, 50), TimingMethod.TwoStep, new() { Cycle = 45 }), parts);
        var plan = Optimizer.Optimize(At($"\"cycle\": {2 * split},"), Given.Everywhere(50, 500), TimingMethod.TwoStep).Plan;
        Assert.Equal([split, split], plan.Signals[0].Phases.Select(phase => phase.Split));
    }

    /// <summary>40 m and 6 ft take 45.7 s at 3 ft/s, which is more than 7 s and the 37.5 s of the clearance.</summary>
    [Theory, InlineData(10, 7, 10), InlineData(23, 7, 22), InlineData(40, 8, 38)]
    public void The_walk_grows_where_the_slowest_could_not_cross_in_both_times(double metres, double walk, double clearance) =>
        Assert.Equal(new CrossingTimes(walk, clearance), CrossingTimes.Shortest(Street.Network(""), metres));

    [Theory]
    [InlineData(""" "serves": ["NBT", "PedS"] """, "NBT and PedS")]
    [InlineData(""" "serves": ["SBT", "PedS"] """, "SBT and PedS")]
    [InlineData(""" "serves": ["NBR", "PedS"] """, "NBR and PedS")]
    [InlineData(""" "serves": ["PedS"], "permits": ["NBL"] """, "NBL and PedS")]
    [InlineData(""" "serves": ["EBT"], "permits": ["NBL"] """, "NBL and EBT")]
    [InlineData(""" "permits": ["NBL", "EBL"] """, "NBL and EBL")]
    [InlineData(""" "serves": ["NBT"], "permits": ["EBT"] """, "NBT and EBT")]
    public void Groups_that_would_meet_with_nobody_yielding_are_refused(string phase, string both) =>
        Refusal.Names(() => Street.MainPlan(WithCrosswalks, 60, $$"""{ "name": "a", {{phase}}, "split": 60 }"""), both, "conflict");

    [Fact]
    public void An_arrow_may_not_run_over_a_walk_in_another_ring() =>
        Refusal.Names(
            () => Street.Plan(WithCrosswalks, 60, """
                "main": { "offset": 0, "rings": [[["1"]], [["2"]]], "phases": [
                  { "name": "1", "serves": ["WBL"], "split": 60 }, { "name": "2", "serves": ["PedS"], "split": 60 }] }
                """),
            "WBL and PedS"
        );

    [Fact]
    public void People_who_never_get_a_walk_are_refused_and_an_unused_crosswalk_draws_a_warning()
    {
        var site = Site.Of(WithCrosswalks);
        var plan = Street.MainPlan(WithCrosswalks, 60, """{ "name": "a", "serves": ["EBT", "PedN"], "split": 60 }""");
        Refusal.Names(() => PlanRules.Check(site, Given.Demand().With((Crossing.BikeS, 9)), plan), "BikeS has 9", "PedS never gets a walk");
        Assert.Contains("PedS never gets a walk, so nobody could cross there.", PlanRules.Warnings(site, Given.Demand(), plan));
    }

    [Theory, InlineData("staged"), InlineData("direct")]
    public void A_plan_that_gives_people_too_little_time_runs_with_a_warning(string crosswalk)
    {
        var network = Street.Network($$""" "legs": { "all": { "crosswalk": "{{crosswalk}}" } } """);
        var demand = Given.Everywhere(100, 300).With((Crossing.PedS, 50));
        var plan = Optimizer.Optimize(NetworkFile.Load("full-cfi"), demand, TimingMethod.Practice, new() { Cycle = 56 }).Plan;
        Assert.InRange(Simulator.Simulate(network, demand, plan).People[Crossing.PedS].Delay.Mean, 10, 100);
        Assert.Contains(PlanRules.Warnings(Site.Of(network), demand, plan), text => text.Contains("too little time to cross: PedS has"));
    }

    [Fact]
    public void Cyclists_draw_their_own_warning_and_lawful_times_for_pedestrians_always_suit_them()
    {
        var plan = Street.MainPlan(WithCrosswalks, 60, """{ "name": "north-south", "split": 51 }, { "name": "east-west", "split": 9 }""");
        IEnumerable<string> Warned(Crossing crossing) =>
            PlanRules.Warnings(Site.Of(WithCrosswalks), Given.Demand().With((crossing, 5)), plan).Where(text => text.StartsWith("Cyclists", StringComparison.Ordinal));

        // 6 s + (18.5 m + 6 ft) / 14.7 ft/s.
        Assert.EndsWith("they need 10.5 s.", Assert.Single(Warned(Crossing.BikeS)));
        Assert.Empty(Warned(Crossing.PedS));

        var worst = Street.Network(""" "traffic": { "walkingSpeed": 3, "cyclingSpeed": 2 }, "signals": { "walk": 1 } """);
        Assert.All(
            Enumerable.Range(2, 100),
            metres => Assert.True(CrossingTimes.Shortest(worst, metres).UntilEmpty >= CrossingTimes.LeastSplitForCyclists(worst, metres))
        );
    }

    [Theory, InlineData("north", "NBL", "SBT"), InlineData("south", "SBL", "NBT")]
    public void A_lagging_arrow_traps_the_permitted_turn_opposite(string lagging, string trapped, string through)
    {
        var network = Street.Network("""
            "legs": { "all": { "type": "conventional", "crosswalk": "none", "turnPhasing": "protected-permitted" } }
            """);
        var site = Site.Of(network);
        var plan = Street.MainPlan(network, 90, $$"""
            { "name": "north-south", "split": 30 }, { "name": "{{lagging}}", "split": 20 }, { "name": "east-west", "split": 40 }
            """);
        string warning = Assert.Single(PlanRules.Warnings(site, Given.Demand(), plan));
        Assert.StartsWith($"Yellow trap: the permitted green of {trapped} ends with main.north-south, while {through}", warning);
        Assert.DoesNotContain(PhaseOrders.OfRoad(site, Compass.North), order => order.Zip(order.Skip(1)).Contains(("north-south", lagging)));
    }

    /// <summary>The turn's own all-red is the longer, and would start its yellow first.</summary>
    [Fact]
    public void A_permitted_turn_keeps_its_green_for_as_long_as_the_traffic_that_it_yields_to()
    {
        var site = Site.Of(NetworkFile.Load("arterial-today"));
        var plan = Optimizer.Optimize(site.Network, DemandFile.Load("arterial-today"), TimingMethod.Practice).Plan;
        var (turn, through) = (GreenWindow.Permitted(plan, site.Group(NBL)).Single(), GreenWindow.Of(plan, site.Group(SBT)).Single());
        Assert.True(site.Group(NBL).Clearance.Total > site.Group(SBT).Clearance.Total);
        Assert.Equal(through.Start + through.Green, turn.Start + turn.Green, 9);
    }

    [Fact]
    public void People_on_a_leg_with_no_crosswalk_are_left_out_with_a_warning()
    {
        var json = Tool.Json("optimize", "full-cfi", "tee", "--method", "practice", "--replications", "1");
        Assert.Empty(json["results"][0]["people"].AsObject());
        Assert.Contains(json["warnings"].AsArray(), warning => ((string)warning).Contains("PedE, PedS and PedW are left out"));
    }

    [Fact]
    public void A_mirror_image_has_the_same_rules_and_capacity()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var street = new RandomStreet(seed);
            var network = street.Site.Network;
            var mirror = new Network(network)
            {
                DrivingSide = network.DrivingSide == DrivingSide.Right ? DrivingSide.Left : DrivingSide.Right,
                Legs = [network[Compass.North], network[Compass.West], network[Compass.South], network[Compass.East]],
            };
            static Compass Flipped(Compass leg) => leg.Road() == "east-west" ? leg.Opposite() : leg;
            var demand = new Demand(each => street.Demand[Movements.Of(Flipped(each.From()), each.Kind(mirror.DrivingSide), network.DrivingSide)])
                .With([.. Crossings.All.Select(each => (each, street.Demand.PeopleOn(each - (int)each.Leg() + (int)Flipped(each.Leg()))))]);
            var image = Site.Of(mirror);
            Assert.Equal(street.Site.MinCycle, image.MinCycle);
            Assert.Equal(street.Site.Graph.Conflicts.Count, image.Graph.Conflicts.Count);
            Assert.Equal(street.Site.Graph.YieldRules.Sum(rule => rule.Priority.Count), image.Graph.YieldRules.Sum(rule => rule.Priority.Count));
            int cycle = street.Plan.Cycle;
            Assert.Equal(SiteCapacity.FactorsBySignal(street.Site, street.Demand, cycle).Min(), SiteCapacity.FactorsBySignal(image, demand, cycle).Min(), 0.03);
        }
    }

    [Fact]
    public void The_main_job_gives_a_lawful_plan_with_people_in_the_results()
    {
        var json = Tool.Json("run", "arterial", "arterial", "--duration", "15");
        foreach (var result in json["results"].AsArray())
        {
            var groups = result["signals"]["main"]["groups"];
            Assert.Equal(120, (double)result["signals"]["main"]["meanCycle"]);
            foreach (var (crosswalk, beside) in new[] { ("PedS", "EBT"), ("PedS2", "NBT"), ("PedE", "NBT"), ("PedE2", "WBT") })
            {
                double feet = (double)groups[crosswalk]["length"] / 0.3048;
                double walk = (double)groups[crosswalk]["walk"];
                double clearance = (double)groups[crosswalk]["clearance"];
                Assert.True(walk >= 7 && clearance >= feet / 3.5 && walk + clearance >= (feet + 6) / 3);
                Assert.True(walk + clearance <= (double)groups[beside]["green"]);
            }

            // 1 s + 66 ft/s over 20 ft/s².
            Assert.Equal(4.3, (double)groups["NBT"]["yellow"]);
            Assert.Equal(50, (double)result["people"]["PedS"]["demand"]);
            Assert.InRange((double)result["people"]["PedS"]["delay"]["mean"], 20, 120);
            Assert.NotNull(result["approaches"]["NB"]["levelOfService"]);
        }
        Assert.DoesNotContain(json["warnings"].AsArray(), warning => ((string)warning).Contains("too little time"));
    }

    [Fact]
    public void The_papers_model_says_nothing_of_a_plan_with_permitted_turns()
    {
        var json = Tool.Json("audit", "arterial-today", "arterial-today", Checkout.PathOf("networks/arterial-today-plan.json"), "--max-overflow", "1");
        var result = json["results"][0].AsObject();
        Assert.True(result.ContainsKey("model") && result["model"] is null);
        Assert.Null(result["storage"]["south.bay"]["modelHolds"]);
        Assert.Empty(json["warnings"].AsArray());
    }

    private static Network WithCrosswalks => Street.Network(""" "legs": { "all": { "type": "conventional" } } """);
}
