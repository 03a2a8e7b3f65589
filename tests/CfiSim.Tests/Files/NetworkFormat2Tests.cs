using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Files;

public sealed class NetworkFormat2Tests
{
    private const string Town = """
        "legs": { "all": { "stopLineDistance": 18.5, "crosswalk": "none", "curbTurn": "bypass" } }
        """;

    [Fact]
    public void Format_2_has_the_defaults_of_a_real_street()
    {
        var network = Parse(""" "legs": { "east": { "type": "conventional" } } """);
        Assert.True(network.JunctionInteriors);
        Assert.Equal(new Traffic { SpeedVariation = 0.1 }, network.Traffic);
        Assert.True(network.Signals is { MinSplit: null, MinGreen: 5, Yellow: null, AllRed: null });
        Assert.Equal(new Leg { Crosswalk = Crosswalk.Staged, CurbTurn = CurbTurn.BypassYield }, network[Compass.North]);
        Assert.Equal(CurbTurn.Shared, network[Compass.East].CurbTurn);
    }

    [Fact]
    public void A_curb_turn_given_for_all_legs_holds_whatever_their_type()
    {
        var network = Parse(""" "legs": { "all": { "curbTurn": "bypass" }, "east": { "type": "conventional" } } """);
        Assert.All(network.Legs, leg => Assert.Equal(CurbTurn.Bypass, leg.CurbTurn));
    }

    [Fact]
    public void A_format_1_network_is_the_format_2_network_that_spells_out_its_old_values()
    {
        var old = Parse(""" "legs": { "east": { "type": "conventional" } } """, format: 1);
        var spelledOut = Parse(
            """
            "junctionInteriors": false, "traffic": { "speedVariation": 0 },
            "signals": { "yellow": 3, "allRed": 1, "minSplit": 10 },
            "legs": { "all": { "crosswalk": "none", "curbTurn": "bypass" }, "east": { "type": "conventional" } }
            """
        );
        Assert.Equal(NetworkFile.ToJson(spelledOut), NetworkFile.ToJson(new Network(old) { Format = 2 }));
    }

    [Fact]
    public void Every_key_of_format_2_is_written_back()
    {
        var network = Parse(
            """
            "units": "us", "junctionInteriors": false, "traffic": { "speedVariation": 0.2, "blockingShare": 0.3 },
            "signals": { "cycle": 120, "minGreen": 7.5, "allRed": 2 },
            "legs": { "south": { "name": "<Mill> Road", "crosswalk": "direct", "laneWidth": 12,
                                 "stopLineDistance": 100, "crossoverLength": 50 } }
            """
        );
        var again = NetworkFile.Parse(NetworkFile.ToJson(network), "again.json");
        var south = new Leg
        {
            Name = "<Mill> Road",
            CurbTurn = CurbTurn.BypassYield,
            Crosswalk = Crosswalk.Direct,
            LaneWidth = 3.6576,
            StopLineDistance = 30.48,
            CrossoverLength = 15.24,
        };
        Assert.Equal(south, again[Compass.South]);
        Assert.Equal<Leg>(network.Legs, again.Legs);
        Assert.Equal(new Traffic { SpeedVariation = 0.2, BlockingShare = 0.3 }, again.Traffic);
        Assert.True(again is { Format: 2, JunctionInteriors: false });
        Assert.True(again.Signals is { Cycle: 120, MinGreen: 7.5, MinSplit: null, Yellow: null, AllRed: 2 });
    }

    [Fact]
    public void A_format_1_network_that_is_given_interiors_is_written_as_format_2_and_keeps_its_other_values()
    {
        var withInteriors = new Network(Format1.Network) { JunctionInteriors = true };
        var again = NetworkFile.Parse(NetworkFile.ToJson(withInteriors), "again.json");
        Assert.True(again is { JunctionInteriors: true, Traffic.SpeedVariation: 0, Signals.MinGreen: null });
        Assert.Equal(Format1.Leg, again[Compass.West]);
    }

    [Fact]
    public void The_junctions_take_their_length_from_the_displaced_and_exit_lanes()
    {
        // 150 − 18.5 − 24 / 2
        var site = Site.Of(Parse(Town));
        Assert.All(site.Links.Where(link => link.JoinsSignals), link => Assert.Equal(119.5, link.Length));
        Assert.Empty(NetworkWarnings.Of(site));
    }

    [Fact]
    public void Sizing_counts_the_cars_between_the_junctions()
    {
        var network = Parse(Town);
        var crossover = new Dimension(Compass.South, DimensionKind.Crossover);
        Assert.Equal(15, crossover.SpacesIn(network));
        Assert.Equal(18.5 + 12, crossover.LengthInJunctions(network));

        // One car needs 38 m and eight need 90.5 m, which are rounded up to the next 5 m.
        Assert.Equal(40, crossover.WithSpaces(network, 1)[Compass.South].CrossoverDistance);
        Assert.Equal(95, crossover.LengthFor(network, 8));
        Assert.Equal(90, new SizeLimits().MinLength(crossover, network));
        Assert.Equal(40, new SizeLimits(MinCrossover: 10).MinLength(crossover, network));
    }

    [Theory]
    [InlineData("""{ "stopLineDistance": 20, "crossoverDistance": 39 }""", "displaced and exit lanes", "39.5 m")]
    [InlineData("""{ "crossoverDistance": 30 }""", "stopLineDistance 21.75 m (the default)", "crossoverLength 24 m")]
    [InlineData("""{ "approachLength": 236 }""", "approachLength 236 m", "237 m", "half of legs.all.crossoverLength")]
    [InlineData("""{ "type": "conventional", "stopLineDistance": 20, "approachLength": 94 }""", "95 m", "stopLine")]
    public void Junctions_that_leave_no_room_for_a_car_are_refused(string leg, params string[] parts) =>
        Refusal.Names(() => Parse($$""" "legs": { "all": {{leg}} } """), ["line 2", .. parts]);

    [Theory]
    [InlineData(""" "junctionInteriors": false """, "junctionInteriors")]
    [InlineData(""" "traffic": { "speedVariation": 0 } """, "traffic.speedVariation")]
    [InlineData(""" "signals": { "minGreen": 5 } """, "signals.minGreen")]
    [InlineData(""" "legs": { "east": { "lanes": [] } } """, "legs.east.lanes")]
    [InlineData(""" "legs": { "all": { "curbTurn": "bypass-yield" } } """, "legs.all.curbTurn \"bypass-yield\"")]
    public void A_format_1_file_is_told_to_become_format_2(string keys, string what) =>
        Refusal.Names(() => Parse(keys, format: 1), "line 2", what, "write \"format\": 2");

    [Theory]
    [InlineData("traffic", "walkingSpeed", "1"), InlineData("traffic", "cyclingSpeed", "4")]
    [InlineData("signals", "walk", "9")]
    public void A_key_for_people_is_saved_as_it_was_read(string section, string key, string value)
    {
        var saved = JsonNode.Parse(NetworkFile.ToJson(Parse($$""" "{{section}}": { "{{key}}": {{value}} } """)));
        Assert.Equal(value, saved[section][key].ToJsonString());
    }

    [Theory]
    [InlineData("lanes", "[]"), InlineData("lanes", """["L","LT","TR","R"]"""), InlineData("turnOnRed", "true")]
    [InlineData("turnPhasing", "\"permitted\""), InlineData("turnPhasing", "\"protected-permitted\"")]
    [InlineData("curbTurn", "\"lane\""), InlineData("curbTurn", "\"bypass-signal\"")]
    [InlineData("curbBayLength", "50"), InlineData("saturationFlows", """{"L":1805,"R":1615}""")]
    public void A_key_of_a_leg_is_saved_as_it_was_read_on_either_driving_side(string key, string value)
    {
        foreach (string side in (string[])["right", "left"])
        {
            string typed = side == "left" && key == "lanes" ? value.Replace("""["L","LT","TR","R"]""", """["R","TR","LT","L"]""") : value;
            string leg = $$""" "east": { "type": "conventional", "{{key}}": {{typed}} } """;
            string text = NetworkFile.ToJson(Parse($$""" "drivingSide": "{{side}}", "legs": { {{leg}} } """));
            Assert.Equal(typed, JsonNode.Parse(text)["legs"]["east"][key].ToJsonString());
            Assert.Equal(text, NetworkFile.ToJson(NetworkFile.Parse(text, "again.json")));
        }
    }

    [Fact]
    public void A_fixed_cycle_is_used_unless_the_options_give_another()
    {
        var network = Parse(""" "signals": { "cycle": 160 } """);
        var demand = Given.Everywhere(turn: 100, through: 400);
        Assert.Equal(160, Optimizer.Optimize(network, demand, TimingMethod.Practice).Plan.Cycle);
        Assert.Equal(90, Optimizer.Optimize(network, demand, TimingMethod.Practice, new() { Cycle = 90 }).Plan.Cycle);
        Refusal.Names(() => Parse(""" "signals": { "cycle": 160, "maxCycle": 150 } """), "cycle 160 s", "to 150 s");
    }

    internal static Network Parse(string keys, int format = 2) => NetworkFile.Parse(Text(keys, format), "site.json");

    private static string Text(string keys, int format = 2) => $"{{ \"format\": {format},\n{keys} }}";
}
