using CfiSim.Layouts;

namespace CfiSim.Files.Sumo;

/// <summary>How SUMO names lanes, and those who may use them.</summary>
internal static class SumoLane
{
    public const string Pedestrian = "pedestrian";

    public static string Id(string edge, int lane) => FormattableString.Invariant($"{edge}_{lane}");

    public static IEnumerable<string> Ids(SiteLink link) =>
        Enumerable.Range(0, link.Lanes).Select(lane => Id(link.Name, lane));
}
