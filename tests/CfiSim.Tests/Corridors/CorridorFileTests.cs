using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Tests.Corridors.CorridorFiles;

namespace CfiSim.Tests.Corridors;

/// <summary>The corridor's file, and <c>corridor simulate</c>.</summary>
public sealed class CorridorFileTests : IDisposable
{
    private readonly CorridorFiles files = new();

    [Theory]
    [InlineData("full-cfi", "east-west")]
    [InlineData("arterial", "north-south")]
    [InlineData("arterial-today", "east-west")]
    [InlineData("tee", "east-west")]
    public void A_corridor_of_one_site_equals_that_site(string builtIn, string road)
    {
        string plan = files.Scratch.PathOf("only.json");
        if (builtIn == "arterial-today")
        {
            File.Copy(Checkout.PathOf("networks/arterial-today-plan.json"), plan);
        }
        else
        {
            PlanFile.Save(Optimizer.Optimize(NetworkFile.Load(builtIn), DemandFile.Load(builtIn), TimingMethod.Practice).Plan, plan);
        }

        string corridor = files.WriteWith($"\"road\": \"{road}\"", Site("only", null, "only.json", builtIn, builtIn));

        var chain = Tool.Json("corridor", "simulate", corridor, "--seed", "7", "--duration", "20");
        var alone = Tool.Json("simulate", builtIn, builtIn, plan, "--seed", "7", "--duration", "20")["results"][0];

        string direction = road == "east-west" ? "EB" : "NB";
        Assert.Equal(alone.ToJsonString(), chain["sites"]["only"].ToJsonString());
        Assert.True(JsonNode.DeepEquals(alone["delay"], chain["delay"]));
        Assert.True(JsonNode.DeepEquals(alone["vehicles"], chain["vehicles"]));
        Assert.Equal((double)alone["movements"][$"{direction}T"]["travelTime"]["mean"], (double)chain["travelTime"][direction]["mean"], 3);
    }

    [Fact]
    public void Distances_are_in_the_units_of_the_file()
    {
        double TravelTime(string units, int distance)
        {
            string corridor = files.WriteWith($"\"road\": \"east-west\", \"units\": \"{units}\"", Site("a", null), Site("b", distance));
            return (double)Tool.Json("corridor", "simulate", corridor)["travelTime"]["WB"]["mean"];
        }

        Assert.Equal(TravelTime("metric", 381), TravelTime("us", 1250), 6);
    }

    [Fact]
    public void A_difference_between_neighbouring_counts_is_reported()
    {
        files.Scratch.Write("other.csv", "NBT,SBT,EBT,WBT\n300,300,1000,650\n");

        var json = Tool.Json("corridor", "simulate", files.Write(Site("mill", null), Site("quay", 400, demand: "other.csv")));

        var changes = json["midblocks"].AsArray().Select(each => $"{each["direction"]} {each["joining"]} {each["leaving"]}");
        Assert.Equal(["EB 100 0", "WB 0 150"], changes);
        Assert.Contains(json["warnings"].AsArray(), warning => $"{warning}".Contains("100 veh/h join on the way from mill to quay"));
    }

    [Fact]
    public void A_travel_time_that_few_vehicles_or_none_stand_behind_draws_a_warning()
    {
        // Nearly all turn off. Eastbound, 1 veh/h goes straight through, and westbound next to none.
        files.Scratch.Write("turning.csv", "EBT,EBR,WBT,WBR,NBR,SBR\n20,380,0.1,400,380,400\n");
        string[] sites = [Site("a", null, demand: "turning.csv"), Site("b", 400, demand: "turning.csv")];

        var json = Tool.Json("corridor", "simulate", files.Write(sites));

        Assert.Contains("The eastbound travel time rests on only", json["warnings"].ToJsonString());
        Assert.Contains("No vehicle drove the whole road westbound", json["warnings"].ToJsonString());
        Assert.Null(json["travelTime"]["WB"]);
    }

    [Fact]
    public void A_site_may_run_half_the_cycle()
    {
        var json = Tool.Json("corridor", "simulate", files.Write(Site("a", null, "40.json"), Site("b", 400, "80.json")));

        Assert.Equal(80, (int)json["cycle"]);
        Assert.Equal(40, (int)json["sites"]["a"]["signals"]["main"]["meanCycle"]);
    }

    [Fact]
    public void A_road_may_end_at_a_T_and_its_turns_then_drive_the_whole_road()
    {
        PlanFile.Save(
            Optimizer.Optimize(NetworkFile.Load("tee"), DemandFile.Load("tee"), TimingMethod.Practice, new() { Cycle = 80 }).Plan,
            files.Scratch.PathOf("tee-plan.json")
        );
        string corridor = files.WriteWith("\"road\": \"north-south\"", Site("a", null, "80.json"), Site("end", 600, "tee-plan.json", "tee", "tee"));

        var json = Tool.Json("corridor", "simulate", corridor);

        Assert.Equal(["NB", "SB"], json["travelTime"].AsObject().Select(way => way.Key));
    }

    [Theory]
    [InlineData(460, true)]
    [InlineData(435, true)]
    [InlineData(434, false)]
    [InlineData(290, false)]
    public void Two_CFIs_fit_until_their_bays_overlap(int distance, bool fit)
    {
        // Each has a crossover at 150 m and a bay of 67.5 m beyond it.
        string corridor = files.Write(Site("mill", null, null, "full-cfi"), Site("quay", distance, null, "full-cfi"));

        if (fit)
        {
            Assert.Equal(distance, CorridorFile.Read(corridor).Corridor.Sites[1].Distance);
        }
        else
        {
            Refusal.Names(() => CorridorFile.Read(corridor), "\"mill\" and \"quay\" overlap", $"{distance} m apart", "need 435 m");
        }
    }

    public static TheoryData<string[], string[]> BadSites =>
        new()
        {
            { [Site("mill", null, "60.json"), Site("quay", 400, "80.json")], ["cycles", "60 s at \"mill\"", "80 s at \"quay\""] },
            { [Site("mill", null), Site("quay", 400, plan: null)], ["no plan for \"quay\""] },
            { [Site("mill", null), Site("quay", null)], ["\"quay\" has no \"distance\"", "\"mill\""] },
            { [Site("mill", 400), Site("quay", 400)], ["\"mill\"", "first site"] },
            { [Site("mill", null), Site("quay", 0)], ["\"mill\" and \"quay\"", "above 0"] },
            { [Site("mill", null), Site("Mill", 400)], ["Two sites are named \"mill\""] },
            { [Site("mill", null, network: "gone.json")], ["sites[0].network", "no such file"] },
            { [Site("mill", null, network: "full-cfi")], ["\"mill\"", "60.json"] },
            { [Site("mill", null) + ", \"distanse\": 3"], ["unknown key", "\"distance\""] },
            { [Site("", null)], ["sites[0].name"] },
            { [], ["0 entries"] },
            { [.. Enumerable.Range(0, 21).Select(i => Site($"s{i}", 400))], ["21 entries", "1 to 20"] },
        };

    [Theory]
    [MemberData(nameof(BadSites))]
    public void A_corridor_that_cannot_run_is_refused_with_its_cause(string[] sites, string[] words)
    {
        var run = Tool.Run("corridor", "simulate", files.Write(sites));

        Assert.Equal(2, run.ExitCode);
        Assert.All(words, word => Assert.Contains(word, string.Join(' ', run.Error.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries))));
    }

    [Fact]
    public void A_missing_leg_on_the_road_is_refused_with_both_sites()
    {
        string corridor = files.WriteWith("\"road\": \"north-south\"", Site("mill", null, null, "tee", "tee"), Site("quay", 600));

        Refusal.Names(() => CorridorFile.Read(corridor), "\"mill\" has no north leg", "\"quay\"");
    }

    [Fact]
    public void Sites_that_drive_on_different_sides_are_refused()
    {
        var right = (Chain.PlainSite(), Given.Demand((Movement.EBT, 100)), Chain.TwoPhases(30, 30));
        var left = right with { Item1 = new Network(right.Item1) { DrivingSide = DrivingSide.Left } };

        Refusal.Names(() => Chain.Of(400, right, left).Simulate(), "\"a\" and \"b\"", "drivingSide");
    }

    [Fact]
    public void Left_hand_traffic_is_the_mirror_image()
    {
        // Mirrored in the road, eastbound stays eastbound, north and south change places, and so do left and right.
        double DelayOn(DrivingSide side, Movement offRoad, Movement ontoRoad)
        {
            var site = new Network(Chain.PlainSite(lanes: 2, Format1.Traffic with { SpeedVariation = 0.1 })) { DrivingSide = side };
            var demand = Given.Demand((Movement.EBT, 900), (offRoad, 300), (ontoRoad, 300));
            return Chain.Of(300, (site, demand, Chain.TwoPhases(30, 30)), (site, demand, Chain.TwoPhases(30, 30, 9)))
                .Simulate(Given.Minutes(60, 40))
                .Delay.Mean;
        }

        double onTheRight = DelayOn(DrivingSide.Right, Movement.EBR, Movement.NBR);

        Assert.Equal(onTheRight, DelayOn(DrivingSide.Left, Movement.EBL, Movement.SBL), 0.02 * onTheRight);
    }

    public void Dispose() => files.Dispose();
}
