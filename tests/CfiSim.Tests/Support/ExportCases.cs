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

    private static ProfileStep Step(double minutes, double factor) =>
        new(minutes, ImmutableArray.CreateRange(Movements.All.Select(_ => factor)));
}
