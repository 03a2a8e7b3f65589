namespace CfiSim.Model;

/// <summary>What a plan's phases may serve or permit, at any site.</summary>
internal static class GroupNames
{
    /// <summary>The movements, and each crosswalk's first and second segment.</summary>
    public static IReadOnlyList<string> AtMainSignal { get; } =
    [
        .. Enum.GetNames<Movement>(),
        .. Enum.GetValues<Compass>().SelectMany(leg => (string[])[CrosswalkOver(leg), SecondSegmentOver(leg)]),
    ];

    public static IReadOnlyList<string> AtLegSignal { get; } = [Phase.Crossover, Phase.Exit, Phase.Bypass];

    /// <summary>As in "PedS".</summary>
    public static string CrosswalkOver(Compass leg) => Crossings.OnFoot(leg).ToString();

    /// <summary>As in "PedS2".</summary>
    public static string SecondSegmentOver(Compass leg) => CrosswalkOver(leg) + "2";
}
