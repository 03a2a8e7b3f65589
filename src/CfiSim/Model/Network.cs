using System.Collections.Immutable;

namespace CfiSim.Model;

internal enum DrivingSide
{
    Right,
    Left,
}

/// <summary>A site's geometry, traffic and signal limits. The defaults are those of a full CFI.</summary>
public sealed class Network
{
    internal Network() { }

    /// <summary>A copy, to be changed in an object initializer.</summary>
    internal Network(Network other)
    {
        (Name, DrivingSide, Units, Traffic) = (other.Name, other.DrivingSide, other.Units, other.Traffic);
        (Signals, TwoStep, Legs) = (other.Signals, other.TwoStep, other.Legs);
        (Format, JunctionInteriors) = (other.Format, other.JunctionInteriors);
    }

    /// <summary>The site's name, as its file gives it.</summary>
    public string Name { get; internal init; } = "Full CFI";

    /// <summary>Of the file that it was read from.</summary>
    internal int Format { get; init; } = 1;

    internal DrivingSide DrivingSide { get; init; }

    /// <summary>How lengths and speeds are shown. They are always held in metric.</summary>
    internal Units Units { get; init; }

    /// <summary>Whether junctions have length. Without it each is a point, which vehicles cross in no time.</summary>
    internal bool JunctionInteriors { get; init; }

    internal Traffic Traffic { get; init; } = new();

    internal SignalLimits Signals { get; init; } = new();

    internal TwoStepSettings TwoStep { get; init; } = new();

    /// <summary>Indexed by <see cref="Compass"/>.</summary>
    internal ImmutableArray<Leg> Legs { get; init; } = [new(), new(), new(), new()];

    internal Leg this[Compass leg] => Legs[(int)leg];

    /// <summary>In cars per hour and lane: as the movement's leg gives it, or else as the traffic's.</summary>
    internal double SaturationFlowOf(Movement movement)
    {
        var kind = movement.Kind(DrivingSide);
        double? ofAllTurns = kind == MovementKind.Turn ? Traffic.TurnSaturationFlow : null;
        return this[movement.From()].SaturationFlows[kind] ?? ofAllTurns ?? Traffic.SaturationFlow;
    }

    /// <summary>
    /// At a T, a leg whose turn would lead to the missing leg has nothing to displace. It is conventional.
    /// </summary>
    internal Network WithoutIdleCrossovers()
    {
        var network = this;
        foreach (var side in Compasses.All)
        {
            if (this[side].IsDisplaced && !this[Movements.Of(side, MovementKind.Turn, DrivingSide).To()].Exists)
            {
                network = network.WithLeg(side, this[side] with { Type = LegType.Conventional });
            }
        }
        return network;
    }

    internal Network WithLeg(Compass side, Leg leg) => new(this) { Legs = Legs.SetItem((int)side, leg) };

    internal Network WithLegs(Func<Leg, Leg> change) => new(this) { Legs = [.. Legs.Select(change)] };
}
