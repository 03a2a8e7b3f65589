using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Turns a layout and a driving side into signals, phases and links.</summary>
/// <param name="network">What to build.</param>
/// <param name="draft">The same site before its signals knew their groups; null to build that draft.</param>
internal sealed class SiteBuilder(Network network, Site? draft)
{
    private readonly List<SiteLink> links = [];
    private readonly List<Signal> signals = [];

    public Site Build()
    {
        signals.Add(MainSignal());
        signals.AddRange(Compasses.All.Where(leg => network[leg].IsDisplaced).Select(CrossoverSignal));
        int sense = network.DrivingSide == DrivingSide.Right ? -1 : 1;
        for (int i = 0; i < 4; i++)
        {
            AddLinks(Compass.South.Clockwise(sense * i));
        }

        var (graph, routes, groups) = new GraphBuilder(network, links).Build();
        return new Site(network, signals, links, routes, groups, graph);
    }

    private bool HasProtectedTurns(Compass leg) => !network[leg].IsDisplaced || !network[leg.Opposite()].IsDisplaced;

    private Signal MainSignal()
    {
        List<string> sequence = [],
            overlaps = [];
        foreach (var leg in (Compass[])[Compass.North, Compass.East])
        {
            if (HasProtectedTurns(leg))
            {
                sequence.Add(Phase.ProtectedTurns(leg));
                overlaps.AddRange([leg.Name(), leg.Opposite().Name()]);
            }

            sequence.Add(leg.Road());
        }

        Phase[] phases = [.. sequence.Concat(overlaps).Select(name => PhaseOf(Signal.MainName, name))];
        return SignalOf(Signal.MainName, null, phases, phases[..sequence.Count]);
    }

    private Signal CrossoverSignal(Compass leg)
    {
        Phase[] phases = [PhaseOf(leg.Name(), Phase.Crossover), PhaseOf(leg.Name(), Phase.Exit)];
        return SignalOf(leg.Name(), leg, phases, phases);
    }

    private Signal SignalOf(string name, Compass? leg, Phase[] phases, Phase[] sequence) =>
        new(name, leg, phases, sequence)
        {
            Clearances = DraftGroups(name).ToDictionary(group => group.Name, ClearanceOf),
            NetStartUpLoss = network.Traffic.StartUpLostTime - network.Traffic.GreenExtension,
        };

    private IEnumerable<SiteGroup> DraftGroups(string signal) =>
        draft?.Groups.Where(group => group.Signal.Name == signal) ?? [];

    private string[] GroupNamesAt(Compass side, LinkKind kind)
    {
        var groups = draft?.Groups.Where(group => group.Link.Leg == side && group.Link.Kind == kind) ?? [];
        bool IsCurbTurn(SiteGroup group) => group.Movement?.Kind(network.DrivingSide) == MovementKind.Curb;
        return [.. groups.OrderBy(IsCurbTurn).Select(group => group.Name)];
    }

    private Clearance ClearanceOf(SiteGroup group) =>
        network.Signals is { Yellow: { } yellow, AllRed: { } allRed }
            ? new Clearance(yellow, allRed)
            : SafeClearance.Of(draft!, group).With(network.Signals.Yellow, network.Signals.AllRed);

    private Phase PhaseOf(string signal, string name)
    {
        var (limits, traffic) = (network.Signals, network.Traffic);
        var own = limits.OverrideOf(signal, name) ?? new PhaseOverride();
        SiteGroup[] groups = [.. DraftGroups(signal).Where(group => group.IsGreenIn(name))];
        var clearances = groups.Select(group => ClearanceOf(group).With(own.Yellow, own.AllRed));
        var (yellow, allRed) = Clearance.Covering([.. clearances.DefaultIfEmpty()]);
        double lostTime = traffic.StartUpLostTime + yellow + allRed - traffic.GreenExtension;
        int givenMinSplit = own.MinSplit ?? limits.MinSplit ?? 0;
        int splitOfMinGreen = limits.MinGreen is { } green ? (int)Math.Ceiling(green + yellow + allRed - 1e-9) : 0;
        int minSplit = Math.Max(givenMinSplit, splitOfMinGreen);
        var phase = new Phase(name, minSplit, own.MaxSplit ?? limits.MaxSplit, yellow, allRed, lostTime)
        {
            Groups = [.. groups.Select(group => group.Name)],
            GivenYellow = own.Yellow,
            GivenAllRed = own.AllRed,
        };
        return phase with { MinSplit = Math.Max(phase.MinSplit, phase.ShortestSplit) };
    }

    private void AddLinks(Compass side)
    {
        var leg = network[side];
        var main = signals[0];
        string[] withRoad = HasProtectedTurns(side) ? [side.Road(), side.Name()] : [side.Road()];
        int exitLanes = CrossSection.ExitLanesOf(network, side);

        Add(side, LinkKind.Approach, leg.ThroughLanes);
        if (leg.IsDisplaced)
        {
            var crossover = signals.First(signal => signal.Leg == side);
            Add(side, LinkKind.Bay, leg.TurnLanes, crossover, Phase.Crossover);
            Add(side, LinkKind.Displaced, leg.TurnLanes, main, withRoad);
            Add(side, LinkKind.Through, leg.ThroughLanes, main, withRoad);
            Add(side, LinkKind.Exit, exitLanes, crossover, Phase.Exit);
        }
        else
        {
            Add(side, LinkKind.Bay, leg.TurnLanes, main, Phase.ProtectedTurns(side), side.Name());
            Add(side, LinkKind.Through, leg.ThroughLanes, main, withRoad);
        }
        Add(side, LinkKind.Departure, exitLanes);
        if (leg.HasBypass)
        {
            Add(side, LinkKind.Slip, 1);
        }
        if (network[Movements.Into(side, MovementKind.Curb, network.DrivingSide).From()].HasBypass)
        {
            Add(side, LinkKind.SlipDeparture, 1);
        }
    }

    private void Add(Compass side, LinkKind kind, int lanes, Signal? signal = null, params string[] greenPhases)
    {
        var (leg, traffic) = (network[side], network.Traffic);
        double? turnFlow = kind is LinkKind.Bay or LinkKind.Displaced ? traffic.TurnSaturationFlow : null;
        double? turnSpeed = kind == LinkKind.Displaced ? leg.TurnSpeed : null;
        double length = kind == LinkKind.Bay ? leg.BayLength : LegDistances.Of(network, side).LengthOf(kind);
        links.Add(
            new SiteLink
            {
                Index = links.Count,
                Leg = side,
                Kind = kind,
                Name = $"{side.Name()}.{kind.ToString().ToLowerInvariant()}",
                Lanes = lanes,
                Length = length,
                Speed = (turnSpeed ?? leg.Speed) / 3.6,
                SaturationFlow = (turnFlow ?? traffic.SaturationFlow) / 3600,
                Spaces = traffic.SpacesIn(length),
                CountsThroughput = kind == LinkKind.Slip || signal is { Leg: null },
                LaneUse = network.TwoStep.LaneUse[lanes - 1],
                Signal = signal,
                GreenPhases = greenPhases,
                GroupNames = GroupNamesAt(side, kind),
            }
        );
    }
}
