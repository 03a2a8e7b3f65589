namespace CfiSim.Model;

/// <summary>The one place that knows how layouts and driving sides turn into links, routes and phases.</summary>
internal sealed class SiteBuilder(Network network)
{
    private readonly List<Link> links = [];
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

        return new Site(network, signals, links, [.. Movements.All.Select(RouteOf)]);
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
        return new Signal(Signal.MainName, null, phases, phases[..sequence.Count]);
    }

    private Signal CrossoverSignal(Compass leg)
    {
        Phase[] phases = [PhaseOf(leg.Name(), Phase.Crossover), PhaseOf(leg.Name(), Phase.Exit)];
        return new Signal(leg.Name(), leg, phases, phases);
    }

    private Phase PhaseOf(string signal, string name)
    {
        var limits = network.Signals;
        var own = limits.OverrideOf(signal, name) ?? new PhaseOverride();
        double yellow = own.Yellow ?? limits.Yellow,
            allRed = own.AllRed ?? limits.AllRed;
        double lostTime = network.Traffic.StartUpLostTime + yellow + allRed - network.Traffic.GreenExtension;
        var phase = new Phase(name, own.MinSplit ?? limits.MinSplit, own.MaxSplit ?? limits.MaxSplit, yellow, allRed, lostTime);
        return phase with { MinSplit = Math.Max(phase.MinSplit, phase.ShortestSplit) };
    }

    private void AddLinks(Compass side)
    {
        var leg = network[side];
        var main = signals[0];
        string[] withRoad = HasProtectedTurns(side) ? [side.Road(), side.Name()] : [side.Road()];
        int exitLanes = leg.ExitLanes
            ?? Math.Max(network[side.Opposite()].ThroughLanes, network[Into(side, MovementKind.Turn).From()].TurnLanes);

        Add(side, LinkKind.Approach, leg.ThroughLanes, leg.ApproachLength - leg.MouthDistance);
        if (leg.IsDisplaced)
        {
            var crossover = signals.First(signal => signal.Leg == side);
            Add(side, LinkKind.Bay, leg.TurnLanes, leg.BayLength, crossover, Phase.Crossover);
            Add(side, LinkKind.Displaced, leg.TurnLanes, leg.CrossoverDistance, main, withRoad);
            Add(side, LinkKind.Through, leg.ThroughLanes, leg.MouthDistance, main, withRoad);
            Add(side, LinkKind.Exit, exitLanes, leg.CrossoverDistance, crossover, Phase.Exit);
        }
        else
        {
            Add(side, LinkKind.Bay, leg.TurnLanes, leg.BayLength, main, Phase.ProtectedTurns(side), side.Name());
            Add(side, LinkKind.Through, leg.ThroughLanes, leg.MouthDistance, main, withRoad);
        }

        Add(side, LinkKind.Departure, exitLanes, leg.ApproachLength - leg.BayDistance);
        if (leg.CurbTurn == CurbTurn.Bypass)
        {
            Add(side, LinkKind.Slip, 1, leg.MouthDistance);
        }

        if (network[Into(side, MovementKind.Curb).From()].CurbTurn == CurbTurn.Bypass)
        {
            Add(side, LinkKind.SlipDeparture, 1, leg.ApproachLength);
        }
    }

    private Movement Into(Compass leg, MovementKind kind) => Movements.All.First(m => m.To() == leg && m.Kind(network.DrivingSide) == kind);

    private void Add(Compass side, LinkKind kind, int lanes, double length, Signal? signal = null, params string[] greenPhases)
    {
        var (leg, traffic) = (network[side], network.Traffic);
        double? turnFlow = kind is LinkKind.Bay or LinkKind.Displaced ? traffic.TurnSaturationFlow : null;
        double? turnSpeed = kind == LinkKind.Displaced ? leg.TurnSpeed : null;
        links.Add(
            new Link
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
                LaneUse = network.TwoStep.LaneUse[lanes - 1],
                Signal = signal,
                GreenPhases = greenPhases,
            }
        );
    }

    private Route RouteOf(Movement movement)
    {
        var kind = movement.Kind(network.DrivingSide);
        bool bypass = kind == MovementKind.Curb && network[movement.From()].CurbTurn == CurbTurn.Bypass;
        LinkKind[] inbound = kind == MovementKind.Turn ? [LinkKind.Bay, LinkKind.Displaced] : [bypass ? LinkKind.Slip : LinkKind.Through];
        LinkKind[] outbound = bypass ? [LinkKind.SlipDeparture] : [LinkKind.Exit, LinkKind.Departure];
        return new Route(movement, kind, [.. On(movement.From(), [LinkKind.Approach, .. inbound]), .. On(movement.To(), outbound)]);
    }

    /// <summary>Those of these links that the leg has.</summary>
    private IEnumerable<Link> On(Compass leg, LinkKind[] kinds) =>
        kinds.SelectMany(kind => links.Where(l => l.Leg == leg && l.Kind == kind));
}
