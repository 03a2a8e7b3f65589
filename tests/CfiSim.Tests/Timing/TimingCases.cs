using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Timing;

/// <summary>Sites, demands and plans for the tests of the analytic methods.</summary>
internal static class TimingCases
{
    public static Network Paper { get; } = NetworkFile.Load("paper");

    /// <summary>A full CFI that is easy to work by hand: s = 0.5 veh/s, δ = 4 s, t = 11 s, and α = 0.5 on two lanes.</summary>
    public static Network Round { get; } =
        new(Format1.Network)
        {
            Traffic = Format1.Traffic with { SaturationFlow = 1800 },
            TwoStep = new TwoStepSettings { LaneUse = [1, 0.5, 0.367, 0.275] },
        };

    public static Network Conventional(this Network network, params Compass[] legs) =>
        legs.Aggregate(network, (changed, leg) => changed.WithLeg(leg, network[leg] with { Type = LegType.Conventional }));

    public static Network WithSharedCurbs(this Network network) => network.WithLegs(leg => leg with { CurbTurn = CurbTurn.Shared });

    public static Network WithPhase(this Network network, string key, PhaseOverride limits)
    {
        var phases = new Dictionary<string, PhaseOverride>(network.Signals.Phases) { [key] = limits };
        return new(network) { Signals = network.Signals with { Phases = phases } };
    }

    public static Demand Volumes(params (Movement Movement, double Volume)[] volumes) =>
        new(volumes.ToDictionary(entry => entry.Movement, entry => entry.Volume));

    public static SignalTiming Timed(string signal, int offset, params (string Name, int Split)[] phases) =>
        new(signal, offset, phases.Select(phase => new PhaseTiming(phase.Name, phase.Split)));

    /// <summary>As in "40: main@0 22/18, south@29 21/19".</summary>
    public static string Brief(this Plan plan) =>
        $"{plan.Cycle}: "
        + string.Join(", ", plan.Signals.Select(s => $"{s.Name}@{s.Offset} {string.Join('/', s.Phases.Select(phase => phase.Split))}"));

    /// <summary>Seeds take eight kinds of site in turn, at loads from light to beyond the saturation flow.</summary>
    public static (Network Network, Demand Demand, int? Cycle) Seeded(int seed)
    {
        var random = new Random(seed);
        var network = (seed % 8) switch
        {
            0 => Format1.Network,
            1 => Paper,
            2 => Paper.WithSharedCurbs(),
            3 => Format1.Network.Conventional(Compass.North, Compass.South).WithSharedCurbs(),
            4 => Format1.Network.Conventional([.. Compasses.All]),
            5 => Uneven(random).Conventional(Compasses.All[random.Next(4)]),
            _ => Uneven(random),
        };
        int heaviest = ((int[])[300, 600, 900, 1300, 3000])[seed % 5];
        double emptyShare = seed % 3 == 0 ? 0.4 : 0;
        var demand = new Demand(_ => random.NextDouble() < emptyShare ? 0 : random.Next(1, heaviest));
        return (network, demand, seed % 7 == 0 ? random.Next(70, 120) : null);
    }

    public static void AssertWithinLimits(Site site, Demand demand, Plan plan)
    {
        Assert.Equal(site.Signals.Select(signal => signal.Name), plan.Signals.Select(signal => signal.Name));
        Assert.InRange(plan.Cycle, site.Network.Signals.MinCycle, site.Network.Signals.MaxCycle);
        Assert.Equal(0, plan[site.Main].Offset);
        foreach (var (signal, timing) in site.Signals.Zip(plan.Signals))
        {
            Assert.InRange(timing.Offset, 0, plan.Cycle - 1);
            Assert.Equal(plan.Cycle, timing.Phases.Sum(phase => phase.Split));
            Assert.Equal(PhasesToRun(site, demand, signal), timing.Phases.Select(phase => phase.Name));
            foreach (var phase in timing.Phases)
            {
                int longest = timing.Phases.Count == 1 ? plan.Cycle : signal[phase.Name].MaxSplit;
                Assert.InRange(phase.Split, signal[phase.Name].MinSplit, longest);
            }
        }
    }

    /// <summary>Those with traffic or a minimum of their own; all of them at a signal that has no traffic.</summary>
    private static IEnumerable<string> PhasesToRun(Site site, Demand demand, Signal signal)
    {
        var loaded = demand.Present.SelectMany(movement => site[movement].Storages).Where(link => link.Signal == signal);
        string[] serving = [.. loaded.SelectMany(link => link.GreenPhases)];
        bool HasMinimum(string phase) => site.Network.Signals.OverrideOf(signal.Name, phase)?.MinSplit is not null;
        return signal.Sequence.Select(phase => phase.Name).Where(name => serving.Length == 0 || serving.Contains(name) || HasMinimum(name));
    }

    public static Network Uneven(Random random)
    {
        var network = new Network(Format1.Network)
        {
            DrivingSide = (DrivingSide)random.Next(2),
            Traffic = Format1.Traffic with { TurnSaturationFlow = random.Next(1500, 1900), GreenExtension = 0.4 },
            TwoStep = new TwoStepSettings { MinBand = random.Next(40) / 2.0 },
        };
        return network
            .WithPhase("main.north-south", new PhaseOverride(MinSplit: random.Next(10, 36), Yellow: 4.5, AllRed: 2))
            .WithPhase($"{Compasses.All[random.Next(4)].Name()}.exit", new PhaseOverride(MaxSplit: random.Next(20, 60), AllRed: 2))
            .WithLegs(leg =>
                leg with
                {
                    Speed = random.Next(40, 80),
                    TurnSpeed = random.Next(25, 50),
                    ThroughLanes = random.Next(1, 5),
                    TurnLanes = random.Next(1, 3),
                    ExitLanes = random.Next(2) == 0 ? null : random.Next(1, 5),
                    CrossoverDistance = random.Next(40, 220),
                    BayLength = random.Next(25, 150),
                    CurbTurn = (CurbTurn)random.Next(2),
                }
            );
    }
}
