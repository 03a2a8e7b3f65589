using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>The setting of a leg that a <see cref="LaneChange"/> changes.</summary>
internal enum LaneSetting
{
    TurnLanes,
    ThroughLanes,
    ExitLanes,

    /// <summary>A shared curb turn becomes a bypass of one lane.</summary>
    CurbBypass,

    /// <summary>A leg that marks its lanes gets one more.</summary>
    Markings,
}

/// <summary>A widening of one leg, with the number of lanes that the setting has afterwards.</summary>
internal sealed record LaneChange(Compass Leg, LaneSetting Setting, int Lanes)
{
    /// <summary>For <see cref="LaneSetting.Markings"/>, all the leg's lanes afterwards.</summary>
    public IReadOnlyList<LaneTurns> Markings { get; private init; } = [];

    /// <summary>The same as a network file has them.</summary>
    public IReadOnlyList<string> Letters { get; private init; } = [];

    /// <summary>A marked leg with one more lane for a movement; null when there is no place for it.</summary>
    public static LaneChange? WithLaneFor(Network network, Compass leg, MovementKind kind)
    {
        List<LaneTurns> lanes = [.. network[leg].Lanes ?? []];
        int place = kind switch
        {
            MovementKind.Turn => 0,
            MovementKind.Through => lanes.Count(lane => lane.Allows(MovementKind.Turn)),
            _ => lanes.Count,
        };
        lanes.Insert(place, kind.Only());
        if (lanes.Count > Limits.MaxMarkedLanes || lanes.Zip(lanes.Skip(1), LaneLetters.Cross).Contains(true))
        {
            return null;
        }
        return new LaneChange(leg, LaneSetting.Markings, lanes.Count)
        {
            Markings = lanes,
            Letters = [.. lanes.Select(lane => lane.Letters(network.DrivingSide))],
        };
    }

    public Network ApplyTo(Network network)
    {
        var leg = network[Leg];
        var widened = Setting switch
        {
            LaneSetting.TurnLanes => leg with { TurnLanes = Lanes },
            LaneSetting.ThroughLanes => leg with { ThroughLanes = Lanes },
            LaneSetting.ExitLanes => leg with { ExitLanes = Lanes },
            LaneSetting.Markings => leg with { Lanes = Markings },
            _ => leg with { CurbTurn = CurbTurn.Bypass },
        };
        return network.WithLeg(Leg, widened);
    }
}
