using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>The side of the road that traffic keeps to.</summary>
public enum DrivingSide
{
    /// <summary>As in the United States: the left turn crosses opposing traffic.</summary>
    Right,

    /// <summary>As in Australia: the right turn crosses opposing traffic.</summary>
    Left,
}

/// <summary>
/// A site's geometry, traffic and signal limits. It is immutable, and may be shared between threads. It can hold any
/// values: they are checked when it is used or saved, and <c>Validator</c> lists their faults.
/// </summary>
public sealed class Network
{
    /// <summary>A full CFI on a real street, as the file <c>{"format": 2}</c> describes it.</summary>
    public Network() { }

    /// <summary>A copy, to be changed in an object initializer.</summary>
    public Network(Network other)
    {
        ArgumentNullException.ThrowIfNull(other);
        (Name, DrivingSide, Units, Traffic) = (other.Name, other.DrivingSide, other.Units, other.Traffic);
        (Signals, TwoStep, Legs) = (other.Signals, other.TwoStep, other.Legs);
        (Format, JunctionInteriors) = (other.Format, other.JunctionInteriors);
    }

    /// <summary>The site's name, which must not be blank. A file that gives none is named after itself.</summary>
    public string Name { get; init; } = "Site";

    /// <summary>Right unless set.</summary>
    public DrivingSide DrivingSide { get; init; }

    /// <summary>How files, messages and reports show lengths and speeds. In code they are always metric.</summary>
    public Units Units { get; init; }

    /// <summary>Whether junctions have length. Without it each is a point, which vehicles cross in no time.</summary>
    public bool JunctionInteriors { get; init; } = true;

    /// <summary>How drivers and people behave.</summary>
    public Traffic Traffic { get; init; } = new();

    /// <summary>What a plan must keep to.</summary>
    public SignalLimits Signals { get; init; } = new();

    /// <summary>Parameters of the analytic methods.</summary>
    public TwoStepSettings TwoStep { get; init; } = new();

    /// <summary>Of the file that it was read from.</summary>
    internal int Format { get; init; } = 2;

    /// <summary>Indexed by <see cref="Compass"/>.</summary>
    internal ImmutableArray<Leg> Legs { get; init; } = [new(), new(), new(), new()];

    /// <summary>The leg on one side. An object initializer sets it as <c>[Compass.South] = leg</c>.</summary>
    public Leg this[Compass leg]
    {
        get => Legs[(int)leg];
        init => Legs = Legs.SetItem((int)leg, value);
    }

    /// <summary>This network with one leg replaced.</summary>
    public Network WithLeg(Compass side, Leg leg) => new(this) { [side] = leg };

    /// <summary>This network with the same change made to all four legs.</summary>
    public Network WithLegs(Func<Leg, Leg> change) => new(this) { Legs = [.. Legs.Select(change)] };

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
                var leg = this[side];
                network = network.WithLeg(side, leg with { Type = LegType.Conventional, CurbTurn = leg.CurbTurn });
            }
        }
        return network;
    }
}
