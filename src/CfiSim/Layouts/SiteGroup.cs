using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// A signal group of one intersection: a movement at the main signal, or "crossover" or "exit" at a leg's.
/// </summary>
internal sealed class SiteGroup : SignalGroup
{
    public required Signal Signal { get; init; }

    /// <summary>The storage in which the group's traffic waits.</summary>
    public required SiteLink Link { get; init; }

    /// <summary>Null at a leg's signal.</summary>
    public Movement? Movement => Signal.Leg is null ? Enum.Parse<Movement>(Name) : null;

    /// <summary>Unique within the site, as in "NBT" or "south.exit".</summary>
    public string FullName => Signal.Leg is null ? Name : $"{Signal.Name}.{Name}";

    /// <summary>Its own yellow and all-red, which it ends with unless its last phase states others.</summary>
    public Clearance Clearance => Signal.Clearances[Name];

    /// <summary>Whether one of the signal's standard phases, such as "north-south", serves it.</summary>
    public bool IsGreenIn(string standardPhase) => Link.GreenPhases.Contains(standardPhase);
}
