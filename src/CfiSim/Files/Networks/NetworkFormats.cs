using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// How the formats of a network differ. Format 2 has more keys, and defaults that suit a real street.
/// </summary>
internal static class NetworkFormats
{
    public const int Latest = 2;

    /// <summary>
    /// The network that a file's keys change. A format 1 file is so read as the format 2 file that spells out the old
    /// values.
    /// </summary>
    public static Network Defaults(int format) => format == 1 ? Format1.Network : new Network();

    /// <summary>The one default that depends on another key.</summary>
    public static CurbTurn DefaultCurbTurn(int format, LegType type) =>
        (Defaults(format)[Compass.North] with { Type = type }).CurbTurn;

    /// <summary>
    /// The format that the network was read in, unless it has since been given what that cannot hold.
    /// </summary>
    public static int ToWrite(Network network) => network.Format == 1 && FitsFormat1(network) ? 1 : Latest;

    private static bool FitsFormat1(Network network) =>
        network is { JunctionInteriors: false, Traffic: { SpeedVariation: 0, BlockingShare: 0 } }
        && network.Signals is { Cycle: null, MinGreen: null, MinSplit: not null, Yellow: not null, AllRed: not null }
        && network.Signals.Walk == Format1.Signals.Walk
        && network.Traffic.WalkingSpeed == Format1.Traffic.WalkingSpeed
        && network.Traffic.CyclingSpeed == Format1.Traffic.CyclingSpeed
        && network.Legs.All(FitsFormat1);

    private static bool FitsFormat1(Leg leg)
    {
        var usual = Format1.Leg;
        return leg is { Name: null, Crosswalk: Crosswalk.None, StopLineDistance: null, Exists: true }
            && leg is { Lanes: null, CurbBayLength: null, TurnOnRed: false, TurnPhasing: null }
            && leg.SaturationFlows == usual.SaturationFlows
            && leg.CurbTurn is CurbTurn.Bypass or CurbTurn.Shared
            && leg.LaneWidth == usual.LaneWidth
            && leg.CrossoverLength == usual.CrossoverLength;
    }
}
