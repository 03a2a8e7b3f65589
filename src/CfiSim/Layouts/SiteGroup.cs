using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// A signal group of one intersection's vehicles: a movement at the main signal, or "crossover", "exit" or "bypass"
/// at a leg's.
/// </summary>
internal sealed class SiteGroup : SignalGroup
{
    public required Signal Signal { get; init; }

    /// <summary>
    /// The storage in which the group's traffic waits. Where it has a bay and a shared lane, the bay.
    /// </summary>
    public required SiteLink Link { get; init; }

    /// <summary>Null at a leg's signal.</summary>
    public required Movement? Movement { get; init; }

    /// <summary>The signal's standard phases in which it has right of way.</summary>
    public required IReadOnlyList<string> GreenPhases { get; init; }

    /// <summary>Those in which it goes by yielding.</summary>
    public IReadOnlyList<string> PermittedPhases { get; init; } = [];

    /// <summary>Whether timing methods must leave it to yield.</summary>
    public bool IsOnlyPermitted { get; init; }

    /// <summary>The light under which it goes by yielding; null for a group that never has to.</summary>
    public SignalGroup? PermittedLight { get; init; }

    /// <summary>The direct crosswalk that holds this displaced turn at red while people cross.</summary>
    public SiteCrosswalk? HeldBy { get; init; }

    /// <summary>Unique within the site, as in "NBT" or "south.exit".</summary>
    public string FullName => Signal.Leg is null ? Name : $"{Signal.Name}.{Name}";

    /// <summary>Its own yellow and all-red, which it ends with unless its last phase states others.</summary>
    public Clearance Clearance => Signal.Clearances[Name];

    /// <summary>Whether one of the signal's standard phases, such as "north-south", serves it.</summary>
    public bool IsGreenIn(string standardPhase) => GreenPhases.Contains(standardPhase);

    /// <summary>Whether one of them serves it or permits it.</summary>
    public bool GoesIn(string standardPhase) => IsGreenIn(standardPhase) || PermittedPhases.Contains(standardPhase);
}
