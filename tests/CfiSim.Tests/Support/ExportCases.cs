using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Tests.Support;

/// <summary>Sites, demands and plans that between them use everything that a network and a plan can say.</summary>
internal static class ExportCases
{
    /// <summary>Three minutes at 1.5 times the volume, one with no traffic and two at 0.75 times.</summary>
    public static DemandProfile Peak { get; } = new([Step(3, 1.5), Step(1, 0), Step(2, 0.75)]);

    public static (Site Site, Demand Demand, Plan Plan) Random(int seed)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
        var network = new Network(Format1.Network)
        {
            DrivingSide = OneOf(DrivingSide.Right, DrivingSide.Left),
            Traffic = Format1.Traffic with
            {
                SaturationFlow = OneOf(1500, 1900, 2200),
                TurnSaturationFlow = OneOf<double?>(null, 1700),
                JamSpacing = OneOf(6.5, 7.5),
                StartUpLostTime = OneOf(1, 2, 3.3),
                GreenExtension = OneOf(0, 2),
                HeavyShare = OneOf(0, 0.2),
            },
            Signals = Format1.Signals with { Yellow = OneOf(2, 3, 4.3), AllRed = OneOf(0, 1, 1.5) },
        }.WithLegs(_ => Format1.Leg with
        {
            Type = OneOf(LegType.Displaced, LegType.Conventional),
            CurbTurn = OneOf(CurbTurn.Bypass, CurbTurn.Shared),
            Speed = OneOf(40, 50, 80),
            TurnSpeed = OneOf<double?>(null, null, 35),
            ThroughLanes = OneOf(1, 2, 3, 4),
            TurnLanes = OneOf(1, 1, 2, 4),
            ExitLanes = OneOf<int?>(null, null, 1, 2, 4),
            BayLength = OneOf(7.5, 30, 90),
            CrossoverDistance = OneOf(20, 100),
            ApproachLength = OneOf(200, 300),
        });
        var site = Site.Of(network);

        // Every phase runs, overlaps too, in any order and one of them twice.
        int cycle = 12 * (site.Main.Phases.Count + 1);
        var plan = new Plan(
            cycle,
            site.Signals.Select(signal =>
            {
                Phase[] phases = [.. signal.Phases, OneOf([.. signal.Phases])];
                random.Shuffle(phases);
                return new SignalTiming(
                    signal.Name,
                    random.Next(-cycle, 2 * cycle),
                    phases.Select(phase => new PhaseTiming(phase.Name, cycle / phases.Length))
                );
            })
        );
        return (site, new Demand(_ => OneOf(0, 120, 300, 480)) { Profile = OneOf(null, Peak) }, plan);
    }

    /// <summary>A built-in site with its sample demand, under today's plan if it has one.</summary>
    public static (Site Site, Demand Demand, Plan Plan) BuiltIn(string name)
    {
        var site = Site.Of(NetworkFile.Load(name));
        var demand = DemandFile.Load(Checkout.PathOf($"networks/{name}.csv"));
        string today = Checkout.PathOf($"networks/{name}-plan.json");
        return (site, demand, File.Exists(today) ? PlanFile.Load(today, site.Network) : Practice.Time(site, demand));
    }

    /// <summary>The site of a format 2 file that has these keys.</summary>
    public static Site SiteWith(string keys) =>
        Site.Of(NetworkFile.Parse($$"""{ "format": 2, {{keys}} }""", "network.json"));

    /// <summary>The same volumes of vehicles, with these people.</summary>
    public static Demand WithPeople(Demand demand, Func<Crossing, double> perHour) =>
        new(movement => demand[movement]) { People = [.. Crossings.All.Select(perHour)] };

    /// <summary>Any lane markings, kinds of turn and crosswalks, on three legs or four.</summary>
    public static (Site Site, Demand Demand, Plan Plan) RandomStreet(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            try
            {
                var site = SiteWith(RandomKeys(random));
                var vehicles = new Demand(movement => site.Has(movement) ? 60 * random.Next(1, 4) : 0);
                var demand = WithPeople(vehicles, crossing => crossing.IsByBicycle() ? 0 : 60);
                return (site, demand, Practice.Time(site, demand));
            }
            catch (InputException)
            {
                // These keys do not make a site, so others are drawn.
            }
        }
    }

    /// <summary>Two through lanes and a displaced turn lane on each leg, at 50 km/h.</summary>
    public static Network Town { get; } =
        new Network(Format1.Network)
        {
            JunctionInteriors = true,
            Traffic = Format1.Traffic with { SaturationFlow = 1885, GreenExtension = 0.8, SpeedVariation = 0.1 },
        }.WithLegs(leg => leg with { StopLineDistance = 18.5 });

    /// <summary>Three through lanes and two displaced turn lanes on each leg, at 72 km/h.</summary>
    public static Network Arterial { get; } =
        new Network(Format1.Network)
        {
            JunctionInteriors = true,
            Traffic = new Traffic { SaturationFlow = 2095, StartUpLostTime = 2.35, GreenExtension = 0 },
            Signals = Format1.Signals with { Yellow = 4, AllRed = 2, MinSplit = 12 },
        }.WithLegs(_ => Format1.Leg with
        {
            Speed = 72,
            ThroughLanes = 3,
            TurnLanes = 2,
            CrossoverDistance = 140,
            BayLength = 100,
            StopLineDistance = 25.5,
        });

    /// <summary>Sites with junction interiors and a spread of speeds, by name.</summary>
    public static IReadOnlyDictionary<string, Network> Streets { get; } = StreetsByName();

    private static string RandomKeys(Random random)
    {
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
        string[] markings =
        [
            "", "LTR", "LT TR", "L TR", "L LT T R", "L T TR R", "L L R", "LR", "T T", "L T R", "L LTR R",
        ];
        JsonObject legs = [];
        foreach (var side in Compasses.All)
        {
            string type = OneOf("conventional", "conventional", "displaced");
            var leg = new JsonObject
            {
                ["type"] = type,
                ["approachLength"] = 350,
                ["speed"] = OneOf(40, 60),
                ["crosswalk"] = OneOf("none", "direct", "staged"),
                ["turnOnRed"] = OneOf(false, true),
                ["curbBayLength"] = OneOf(30, 67.5, 120),
                ["saturationFlows"] = new JsonObject { ["L"] = OneOf(1600, 1800), ["T"] = OneOf(1700, 2000) },
            };
            string curbTurn = OneOf("shared", "shared", "lane", "bypass", "bypass-yield", "bypass-signal");
            bool isMarked = type == "conventional" && OneOf(true, true, false);
            if (isMarked)
            {
                string[] lanes = OneOf(markings).Split(' ', StringSplitOptions.RemoveEmptyEntries);
                leg["lanes"] = JsonSerializer.SerializeToNode(lanes);
            }
            if (!isMarked || curbTurn.StartsWith("bypass", StringComparison.Ordinal))
            {
                leg["curbTurn"] = curbTurn;
            }
            if (type == "conventional")
            {
                leg["turnPhasing"] = OneOf("protected", "permitted", "protected-permitted");
            }
            legs[side.Name()] = leg;
        }
        if (OneOf(true, false, false))
        {
            legs[OneOf([.. Compasses.All]).Name()] = new JsonObject { ["type"] = "none" };
        }
        string drivingSide = OneOf("right", "right", "left");
        string interiors = OneOf("true", "true", "true", "false");
        return $$""" "drivingSide": "{{drivingSide}}", "junctionInteriors": {{interiors}}, "legs": {{legs}} """;
    }

    private static Dictionary<string, Network> StreetsByName()
    {
        var shared = Town.WithLegs(leg => leg with { CurbTurn = CurbTurn.Shared, StopLineDistance = null });
        var wideShared = Arterial.WithLegs(leg => leg with { CurbTurn = CurbTurn.Shared, StopLineDistance = null });
        var conventional = shared[Compass.East] with { Type = LegType.Conventional };
        return new()
        {
            ["town"] = Town,
            ["arterial"] = Arterial,
            ["shared curb turns"] = shared,
            ["dual turns and shared curb turns"] = wideShared,
            ["two-leg"] = shared.WithLeg(Compass.East, conventional).WithLeg(Compass.West, conventional),
            ["conventional"] = shared.WithLegs(_ => conventional),
            ["conventional with dual turns"] = wideShared.WithLegs(leg => leg with { Type = LegType.Conventional }),
            ["left-hand"] = new(shared) { DrivingSide = DrivingSide.Left },
            ["heavy vehicles"] = new(shared) { Traffic = shared.Traffic with { HeavyShare = 0.2 } },
        };
    }

    private static ProfileStep Step(double minutes, double factor) =>
        new(minutes, ImmutableArray.CreateRange(Movements.All.Select(_ => factor)));
}
