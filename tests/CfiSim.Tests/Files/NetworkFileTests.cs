using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CsCheck;

namespace CfiSim.Tests.Files;

public sealed class NetworkFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_file_with_only_its_format_is_the_full_cfi_named_after_the_file()
    {
        var network = NetworkFile.Load(scratch.Write("Elm Street.json", """{ "format": 1 }"""));
        Assert.Equal("Elm Street", network.Name);
        AssertSame(NetworkFile.Load("full-cfi"), network);
    }

    [Fact]
    public void The_starter_files_run_as_they_are_and_never_replace_a_users_file()
    {
        string own = scratch.Write("study.json", "mine");
        var written = StarterFiles.Write(scratch.Folder);
        Assert.Equal("mine", File.ReadAllText(own));
        Assert.Equal(5, written.Count(File.Exists));
        AssertSame(NetworkFormat2Tests.Parse(""), NetworkFile.Load(scratch.PathOf("network.json")));
        Assert.Equal(4000, DemandFile.Load(scratch.PathOf("demand.csv")).Total);
        Assert.Empty(StarterFiles.Write(scratch.Folder));
    }

    [Theory, InlineData("full-cfi", 5, 12), InlineData("PAPER", 5, 8), InlineData("two-leg-cfi", 3, 12), InlineData("conventional", 1, 12)]
    public void Each_built_in_network_has_its_signals_and_a_sample_demand(string name, int signals, int movements)
    {
        Assert.Equal(signals, Site.Of(NetworkFile.Load(name)).Signals.Count);
        Assert.Equal((4000, movements), (DemandFile.Load(name).Total, DemandFile.Load(name).Present.Count()));
    }

    [Theory, InlineData("full-cfi"), InlineData("two-leg-cfi"), InlineData("conventional")]
    public void Turn_lanes_open_at_the_same_place_in_the_layouts_that_are_compared(string name) =>
        Assert.All(NetworkFile.Load(name).Legs, leg => Assert.Equal(217.5, leg.BayDistance + leg.BayLength));

    [Fact]
    public void A_leg_overrides_all_key_by_key_and_defaults_keep_their_size_in_feet()
    {
        var network = Parse(
            """
            "units": "us", "legs": { "south": { "bayLength": 300 }, "all": { "speed": 45, "bayLength": 200 } }
            """
        );
        Assert.Equal(Format1.Leg with { Speed = 72.42048, BayLength = 91.44 }, network[Compass.South]);
        Assert.Equal(Format1.Leg with { Speed = 72.42048, BayLength = 60.96 }, network[Compass.West]);
    }

    [Fact]
    public void However_it_was_saved_and_in_any_case_or_culture_a_file_reads_the_same() => SavedForms.InCulture("tr-TR", () =>
        {
            const string Text = """
                { // a comment
                  "FORMAT": 1.0, "$schema": "x", "Name": "Église – Straße", "DRIVINGSIDE": "RIGHT", "UNITS": "METRIC",
                  "SIGNALS": { "YELLOW": 3.5, "PHASES": { "MAIN.NORTH-SOUTH": { "MINSPLIT": 32, }, }, }, /* another */
                }
                """;
            foreach (byte[] bytes in SavedForms.Of(Text))
            {
                File.WriteAllBytes(scratch.PathOf("n.json"), bytes);
                var network = NetworkFile.Load(scratch.PathOf("n.json"));
                var phase = Site.Of(network).Main["north-south"];
                Assert.Equal(("Église – Straße", 32, 3.5), (network.Name, phase.MinSplit, phase.Yellow));
                Assert.Contains("\"metric\"", NetworkFile.ToJson(network));
            }
        });

    [Fact]
    public void A_saved_network_reads_back_the_same_in_either_units()
    {
        var legs = Gen.Select(
            Gen.Bool,
            Gen.Int[30, 90],
            Gen.Int[1, 4],
            Gen.Int[0, 4],
            Gen.Int[3, 30],
            (plain, speed, lanes, exit, spaces) =>
                Format1.Leg with
                {
                    Type = plain ? LegType.Conventional : LegType.Displaced,
                    CurbTurn = lanes > 2 ? CurbTurn.Shared : CurbTurn.Bypass,
                    Speed = speed,
                    TurnSpeed = exit > 2 ? speed - 5 : null,
                    ThroughLanes = lanes,
                    ExitLanes = exit > 0 ? exit : null,
                    BayLength = spaces * 7.5,
                }
        );
        Gen.Select(legs.Array[4], Gen.Enum<Units>())
            .Sample(
                (four, units) =>
                {
                    var network = new Network(NetworkFile.Load("paper"))
                    {
                        Name = "\"A\" & <B>",
                        Legs = [.. four],
                        Units = units,
                        Traffic = Format1.Traffic with { TurnSaturationFlow = 1750, HeavyShare = 0.04 },
                        Signals = Parse(""" "signals": { "allRed": 1.5, "phases": { "main.east-west": { "yellow": 4.2 } } } """).Signals,
                    };
                    var again = NetworkFile.Parse(NetworkFile.ToJson(network), "n.json");
                    AssertSame(network, again);
                    Assert.Equal(network.Name, again.Name);
                },
                seed: "0000000000001",
                iter: 50,
                threads: 1
            );
    }

    [Theory]
    [InlineData(""" "legs": { "all": { "approachLength": 2000, "bayLength": 7.5, "crossoverDistance": 7.5 } } """)]
    [InlineData(""" "legs": { "all": { "approachLength": 225 } } """)]
    [InlineData(""" "legs": { "all": { "type": "conventional", "approachLength": 100, "crossoverDistance": 0 } } """)]
    [InlineData(""" "signals": { "maxCycle": 60, "maxSplit": 9999 } """)]
    [InlineData(""" "signals": { "yellow": 2, "allRed": 0 }, "twoStep": { "laneUse": [null, 0.6] } """)]
    public void Values_at_the_edge_of_what_is_possible_are_accepted(string keys) =>
        Assert.All(Site.Of(Parse(keys)).Links, link => Assert.True(link.Spaces >= 1));

    [Theory]
    [InlineData("\"legs\": {\n\"south\": { \"bayLenght\": 5 } }", "line 3", "\"bayLenght\" in legs.south", "mean \"bayLength\"")]
    [InlineData("\"legs\": { \"all\": { \"crossover\": 5, \"zz\": 1 } }", "mean \"crossoverDistance\"", "Also unknown: \"zz\"")]
    [InlineData("\"name\": \"a\",\n\"Name\": \"b\"", "line 3", "twice", "line 2")]
    [InlineData("\"legs\": { \"east\": { \"turnLanes\": 5 } }", "legs.east.turnLanes is 5", "from 1", "4 lanes")]
    [InlineData("\"legs\": { \"all\": { \"speed\": \"50\" } }", "legs.all.speed is \"50\"", "without quotes")]
    [InlineData("\"legs\": { \"all\": { \"speed\": 1e999 } }", "legs.all.speed is 1e999")]
    [InlineData("\"legs\": []", "legs is a list", "an object")]
    [InlineData("\"drivingSide\": \"both\"", "\"both\"", "\"right\" or \"left\"")]
    [InlineData(
        "\"legs\": { \"west\": { \"bayLength\": 345 } }",
        "line 2",
        "west.bayLength 345 m",
        "crossoverDistance 150",
        "approachLength 500",
        "502.5 m"
    )]
    [InlineData("\"units\": \"us\", \"legs\": { \"all\": { \"bayLength\": 20 } }", "bayLength 20 ft", "jamSpacing 24.61 ft")]
    [InlineData("\"legs\": { \"all\": { \"crossoverDistance\": 7 } }", "crossoverDistance 7 m", "jamSpacing 7.5 m")]
    [InlineData(
        "\"legs\": { \"north\": { \"turnSpeed\": 14 } }",
        "north.turnSpeed 14 km/h",
        "saturationFlow 1900",
        "jamSpacing",
        "14.25 km/h"
    )]
    [InlineData(
        "\"signals\": { \"phases\": { \"east.exit\": { \"yellow\": 0.5 } } }",
        "greenExtension 2 s",
        "east.exit.yellow 0.5 s",
        "allRed 1 s"
    )]
    [InlineData("\"signals\": { \"phases\": { \"main.north\": {} } }", "\"main.north\"", "mean \"main.north-south\"")]
    [InlineData("\"signals\": { \"minCycle\": 160 }", "minCycle 160 s (line 2)", "maxCycle 150 s (the default)")]
    [InlineData("\"signals\": { \"minSplit\": 80 }", "at least 160 s", "minSplit 80 s", "maxCycle 150 s")]
    [InlineData("\"signals\": { \"maxSplit\": 15 }", "at most 30 s", "maxSplit 15 s", "minCycle 40 s")]
    [InlineData("\"signals\": { \"minSplit\": 30, \"maxSplit\": 25 }", "maxSplit 25 s", "minSplit 30 s")]
    [InlineData("\"twoStep\": { \"laneUse\": [1, 2] }", "twoStep.laneUse[1] is 2")]
    [InlineData("\"name\": \"a\"\n\"units\": \"us\"", "line 3", "not valid JSON", "units")]
    [InlineData("\"name\": \"\\ud800\"", "line 2", "half of a character")]
    [InlineData("\"name\": [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "limit of 16")]
    public void Bad_input_is_refused_with_its_place_its_value_and_what_is_accepted(string keys, params string[] parts) =>
        Refusal.Names(() => Parse(keys), ["site.json, line", .. parts]);

    [Theory]
    [InlineData("", "empty"), InlineData("// nothing", "n.json"), InlineData("{}", "\"format\": 1"), InlineData("[1]", "an object")]
    [InlineData("""{ "tunnels": 2, "format": 3 }""", "format is 3; it must be 1 or 2")]
    [InlineData("""{ "format": 1 } x""", "not valid JSON")]
    public void A_file_that_is_no_network_of_this_format_is_refused(string text, string part) =>
        Refusal.Names(() => NetworkFile.Load(scratch.Write("n.json", text)), "n.json", part);

    [Fact]
    public void A_missing_or_huge_file_is_refused()
    {
        Refusal.Names(() => NetworkFile.Load("ful-cfi"), "ful-cfi", "full-cfi, paper");
        Refusal.Names(() => NetworkFile.Load(scratch.Write("n.json", new string(' ', 5 << 20))), "limit of 4 MB");
    }

    private static Network Parse(string keys) => NetworkFile.Parse($"{{ \"format\": 1,\n{keys} }}", "site.json");

    private static void AssertSame(Network expected, Network actual)
    {
        Assert.Equal((expected.DrivingSide, expected.Units, expected.Traffic), (actual.DrivingSide, actual.Units, actual.Traffic));
        Assert.Equal<Leg>(expected.Legs, actual.Legs);
        Assert.Equivalent(expected.Signals, actual.Signals, strict: true);
        Assert.Equal<double>(expected.TwoStep.LaneUse, actual.TwoStep.LaneUse);
        Assert.Equal(expected.TwoStep, actual.TwoStep with { LaneUse = expected.TwoStep.LaneUse });
    }
}
