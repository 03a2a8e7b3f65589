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
}

/// <summary>A widening of one leg, with the number of lanes that the setting has afterwards.</summary>
internal sealed record LaneChange(Compass Leg, LaneSetting Setting, int Lanes)
{
    public Network ApplyTo(Network network)
    {
        var leg = network[Leg];
        var widened = Setting switch
        {
            LaneSetting.TurnLanes => leg with { TurnLanes = Lanes },
            LaneSetting.ThroughLanes => leg with { ThroughLanes = Lanes },
            LaneSetting.ExitLanes => leg with { ExitLanes = Lanes },
            _ => leg with { CurbTurn = CurbTurn.Bypass },
        };
        return network.WithLeg(Leg, widened);
    }
}
