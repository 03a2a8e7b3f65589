using System.Collections.Immutable;
using CfiSim.Layouts;
using CfiSim.Model;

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
        var network = new Network
        {
            DrivingSide = OneOf(DrivingSide.Right, DrivingSide.Left),
            Traffic = new()
            {
                SaturationFlow = OneOf(1500, 1900, 2200),
                TurnSaturationFlow = OneOf<double?>(null, 1700),
                JamSpacing = OneOf(6.5, 7.5),
                StartUpLostTime = OneOf(1, 2, 3.3),
                GreenExtension = OneOf(0, 2),
                HeavyShare = OneOf(0, 0.2),
            },
            Signals = new() { Yellow = OneOf(2, 3, 4.3), AllRed = OneOf(0, 1, 1.5) },
        }.WithLegs(_ => new Leg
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

    /// <summary>Two through lanes and a displaced turn lane on each leg, at 50 km/h.</summary>
    public static Network Town { get; } =
        new Network
        {
            JunctionInteriors = true,
            Traffic = new() { SaturationFlow = 1885, GreenExtension = 0.8, SpeedVariation = 0.1 },
        }.WithLegs(leg => leg with { StopLineDistance = 18.5 });

    /// <summary>Three through lanes and two displaced turn lanes on each leg, at 72 km/h.</summary>
    public static Network Arterial { get; } =
        new Network
        {
            JunctionInteriors = true,
            Traffic = new() { SaturationFlow = 2095, StartUpLostTime = 2.35, GreenExtension = 0, SpeedVariation = 0.1 },
            Signals = new() { Yellow = 4, AllRed = 2, MinSplit = 12 },
        }.WithLegs(_ => new Leg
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
