namespace CfiSim.Model;

/// <summary>
/// The defaults of a format 1 file: a full CFI as the paper idealises it, with no crosswalks, equal speeds, and
/// junctions that have no length.
/// </summary>
internal static class Format1
{
    public static Leg Leg { get; } = new() { CurbTurn = CurbTurn.Bypass, Crosswalk = Crosswalk.None };

    public static Traffic Traffic { get; } = new() { SpeedVariation = 0 };

    public static SignalLimits Signals { get; } = new() { MinSplit = 10, Yellow = 3, AllRed = 1 };

    public static Network Network { get; } =
        new()
        {
            Name = "Full CFI",
            Format = 1,
            JunctionInteriors = false,
            Traffic = Traffic,
            Signals = Signals,
            Legs = [Leg, Leg, Leg, Leg],
        };
}
