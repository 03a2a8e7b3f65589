using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

internal enum CrosswalkKind
{
    /// <summary>Over all of a leg's lanes at the main junction, from its outbound side to its inbound side.</summary>
    AcrossLeg,

    /// <summary>The second segment of a staged crosswalk, from the island over displaced lanes to the corner.</summary>
    AcrossDisplacedLanes,

    /// <summary>Over the slip lane of a leg's curb turn.</summary>
    AcrossBypass,
}

/// <summary>A crosswalk segment of one intersection. Its name is as in "PedS" or "PedS2".</summary>
internal sealed class SiteCrosswalk : CrosswalkSegment
{
    /// <summary>The name of the segment over a bypass, at the signal that stops the bypass.</summary>
    public const string OverBypass = "PedBypass";

    public required CrosswalkKind Kind { get; init; }

    /// <summary>The leg whose lanes it crosses. For a bypass, the leg on which the turn arrives.</summary>
    public required Compass Leg { get; init; }

    /// <summary>Null where drivers yield and people never wait.</summary>
    public Signal? Signal { get; init; }

    /// <summary>The signal's standard phases that it walks with.</summary>
    public IReadOnlyList<string> GreenPhases { get; init; } = [];

    /// <summary>The shortest lawful walk and clearance.</summary>
    public required CrossingTimes Needs { get; init; }

    /// <summary>The displaced turn that is held at red while people cross a direct crosswalk.</summary>
    public Movement? HeldTurn { get; init; }

    /// <summary>Unique within the site, as in "PedS" or "east.PedBypass".</summary>
    public string FullName => Signal?.Leg is null ? Name : $"{Signal.Name}.{Name}";
}
