using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Capacity;

/// <summary>Everyday troubles through the command line, with values worked by hand. A lane carries 1,900 cars an hour of green.</summary>
public sealed class WorkedCaseTests : IDisposable
{
    private const string TwoPhases = "north-south 49, east-west 41";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_shared_right_turn_puts_all_its_flow_in_one_lane()
    {
        var json = Simulate(
            Site("""{ "all": { "type": "conventional", "bayLength": 200, "throughLanes": 3, "curbTurn": "shared" } }"""),
            "NBL,NBT,NBR,SBL,SBT,EBL,EBT,WBL,WBT\n100,300,800,100,300,100,900,100,900",
            "north-south-turn 12, north-south 36, east-west-turn 12, east-west 30"
        );

        Assert.Equal(800 / (1900 * 32 / 90.0), Degree(json, "NBR"), 1e-3);
        Assert.Equal("F", (string)json["results"][0]["movements"]["NBR"]["levelOfService"]);
        Assert.Contains("Over capacity: NBR (1.18).", Warnings(json));
    }

    [Theory]
    [InlineData(""" "south": { "throughLanes": 3 }, "north": { "exitLanes": 2 } """, "NBT", 2200, TwoPhases)]
    [InlineData(""" "south": { "turnLanes": 2 }, "west": { "exitLanes": 1 } """, "NBL", 1100, "north-south-turn 49, east-west 41")]
    public void At_a_lane_drop_the_receiving_lanes_decide(string legs, string movement, int volume, string phases)
    {
        string site = Site($$"""{ "all": { "type": "conventional", "bayLength": 200 }, {{legs}} }""");

        var json = Simulate(site, $"{movement},EBT\n{volume},600", phases);

        Assert.Equal(1100 / (1900 * 45 / 90.0), Degree(json, movement), 1e-3);
        Assert.Contains($"Over capacity: {movement} (1.16).", Warnings(json));
    }

    [Fact]
    public void Trucks_use_up_reserve_capacity()
    {
        string demand = scratch.Write("demand.csv", "NBL,NBT,SBL,SBT,EBL,EBT,WBL,WBT\n250,800,250,800,250,800,250,800");
        string trucks = Site(Conventional(), """ "traffic": { "heavyShare": 0.2 }, """);

        var results = Tool.Json("compare", demand, trucks, Site(Conventional()), "--cycle", "150", "--duration", "10")["results"];

        // 134 s of green in 150 s, against 2 × (250 + 0.525 × 800) cars. The splits come out as whole seconds.
        double carsOnly = 134 / 150.0 * 1900 / 1340;
        Assert.Equal(carsOnly, 1 + (double)results[1]["reserveCapacity"], 1e-6);
        Assert.Equal(1.2, (1 + (double)results[1]["reserveCapacity"]) / (1 + (double)results[0]["reserveCapacity"]), 1e-3);
    }

    [Fact]
    public void Practice_counts_a_truck_as_two_cars()
    {
        string Plan(string traffic, string volumes) =>
            Tool.Json("optimize", Site(Conventional(), traffic), scratch.Write("demand.csv", volumes), "--method", "practice")["results"][0]
                ["plan"]
                .ToJsonString();

        Assert.Equal(Plan("", "NBT,EBT\n1500,1500"), Plan(""" "traffic": { "heavyShare": 0.25 }, """, "NBT,EBT\n1200,1200"));
        Assert.NotEqual(Plan("", "NBT,EBT\n1500,1500"), Plan("", "NBT,EBT\n1200,1200"));
    }

    [Fact]
    public void A_peak_hour_factor_raises_the_degree_of_saturation_and_says_so()
    {
        var json = Simulate(Site(Conventional()), Synchro("0.80,0.80"), TwoPhases);

        Assert.Equal(0.525 * 1500 / 0.8 / (1900 * 45 / 90.0), Degree(json, "NBT"), 1e-3);
        Assert.Equal(0.525 * 1200 / 0.8 / (1900 * 37 / 90.0), Degree(json, "EBT"), 1e-3);
        Assert.Contains("Over capacity at volume / PHF: NBT (1.04) and EBT (1.01).", Warnings(json));
    }

    [Fact]
    public void A_peak_hour_factor_puts_its_peak_in_the_second_quarter()
    {
        int ArrivedIn(string minutes) =>
            (int)Simulate(Site(Conventional()), Synchro("0.5,1"), TwoPhases, "--arrivals", "uniform", "--duration", minutes)["results"][0]
                ["vehicles"]["arrived"] / 5;

        // NBT brings 750 vehicles in its peak and 250 in each other quarter. EBT brings 300 in each.
        Assert.Equal(550, ArrivedIn("15"), 1.5);
        Assert.Equal(1600, ArrivedIn("30"), 1.5);
        Assert.Equal(2700, ArrivedIn("60"), 1.5);
    }

    [Fact]
    public void A_peak_hour_factor_that_no_hour_could_have_is_left_out_with_a_warning()
    {
        var json = Simulate(Site(Conventional()), Synchro("92,0.80"), TwoPhases);

        Assert.Equal(0.525 * 1500 / (1900 * 45 / 90.0), Degree(json, "NBT"), 1e-3);
        Assert.Contains("is not applied, since it must be from 0.25 to 1", Warnings(json));
    }

    [Theory]
    [InlineData(1, "NBT,EBT\n900,660", "north-south 69, east-west 51", "-turn")]
    [InlineData(2, "NBL,NBT,SBT,SBR,EBL,EBR\n310,720,680,140,260,190", "south 14, north-south 14, west 12", "\"east-west\"")]
    public void Phases_without_traffic_are_left_out_as_an_engineer_would(int lanes, string volumes, string byHand, string empty)
    {
        string site = Site(Conventional($$""", "throughLanes": {{lanes}}"""));
        var hand = Simulate(site, volumes, byHand, "--replications", "40")["results"][0];

        var json = Tool.Json("run", site, scratch.Write("demand.csv", volumes), "--replications", "40");

        Assert.DoesNotContain("No timing", Warnings(json));
        Assert.All(json["results"].AsArray(), result => Assert.DoesNotContain(empty, $"{result["plan"]}"));
        Assert.InRange(json["results"].AsArray().Min(result => (double)result["delay"]["mean"]), 0, 1.01 * (double)hand["delay"]["mean"]);
    }

    [Fact]
    public void The_default_warm_up_covers_the_longest_free_trip_and_a_shorter_one_draws_a_warning()
    {
        string site = Site(Conventional(""", "approachLength": 8000"""));
        string[] brief = ["--duration", "15", "--arrivals", "uniform"];

        var usual = Simulate(site, "NBT,EBT\n1400,900", TwoPhases, brief);
        var tooShort = Simulate(site, "NBT,EBT\n1400,900", TwoPhases, [.. brief, "--warm-up", "5"]);

        Assert.Equal(2300, (double)usual["results"][0]["throughput"]["mean"], 10.0);
        Assert.DoesNotContain("warm-up", Warnings(usual));
        Assert.Contains("shorter than the longest free trip, which takes 19.2", Warnings(tooShort));
    }

    [Fact]
    public void The_tool_warns_when_the_slowest_drivers_cannot_keep_up_the_saturation_flow()
    {
        string site = scratch.Write(
            "site.json",
            """{ "format": 2, "traffic": { "speedVariation": 0.3 }, "junctionInteriors": false, "legs": { "all": { "speed": 30 } } }"""
        );

        var warnings = Tool.Json("run", site, scratch.Write("demand.csv", "NBT\n500\n"), "--method", "practice")["warnings"];

        // A quarter of 30 km/h, at 7.5 m a car, is 1,000 veh/h of the 1,900 typed in. Part of a space is left over in each link.
        Assert.Contains(warnings.AsArray(), warning => ((string)warning).Contains("carries only 52% of its saturation flow"));
    }

    private static string Conventional(string more = "") => $$"""{ "all": { "type": "conventional", "bayLength": 200{{more}} } }""";

    private static string Synchro(string factors) => $"[Lanes]\nRECORDNAME,INTID,NBT,EBT\nVolume,1,1500,1200\nPHF,1,{factors}\n";

    private static double Degree(JsonNode json, string movement) => (double)json["results"][0]["movements"][movement]["degreeOfSaturation"];

    private static string Warnings(JsonNode json) => string.Join(' ', json["warnings"].AsArray().Select(warning => (string)warning));

    private string Site(string legs, string more = "") => scratch.Write($"{Guid.NewGuid():N}.json", $$"""{ "format": 1, {{more}} "legs": {{legs}} }""");

    private JsonNode Simulate(string site, string demand, string phases, params string[] options)
    {
        var parts = phases.Split(", ").Select(phase => phase.Split(' ')).ToList();
        var plan = new
        {
            format = 1,
            cycle = parts.Sum(part => int.Parse(part[1], System.Globalization.CultureInfo.InvariantCulture)),
            signals = new { main = new { offset = 0, phases = parts.Select(part => new { name = part[0], split = JsonNode.Parse(part[1]) }) } },
        };
        string planFile = scratch.Write("plan.json", System.Text.Json.JsonSerializer.Serialize(plan));
        return Tool.Json(["simulate", site, scratch.Write("counts.csv", demand), planFile, .. options]);
    }
}
