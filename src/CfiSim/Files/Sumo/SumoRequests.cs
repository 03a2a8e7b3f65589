using System.Xml.Linq;
using CfiSim.Layouts;

namespace CfiSim.Files.Sumo;

/// <summary>
/// A junction's table of who watches for whom. SUMO calls a row a request. The connections come first, and then the
/// crossings.
/// </summary>
internal static class SumoRequests
{
    public static IEnumerable<XElement> Of(SumoJunction junction, SumoInterior interior, SumoRightOfWay rightOfWay)
    {
        foreach (var (index, own) in junction.Connections.Index())
        {
            bool RunsOver(SiteCrosswalk segment) => own.RunsOver(segment);
            yield return Xml.Element(
                "request",
                ("index", index),
                ("response", Digits(junction, other => rightOfWay.GivesWay(own, other), RunsOver)),
                ("foes", Digits(junction, other => rightOfWay.AreFoes(own, other), RunsOver)),
                ("cont", interior.WaitingPlace(index) is null ? null : 1)
            );
        }
        foreach (var (index, segment) in junction.Crossings.Index())
        {
            yield return Xml.Element(
                "request",
                ("index", junction.Connections.Count + index),
                ("response", Digits(junction, _ => false, _ => false)),
                ("foes", Digits(junction, other => other.RunsOver(segment), _ => false))
            );
        }
    }

    /// <summary>One digit for each row, the last first.</summary>
    private static string Digits(
        SumoJunction junction,
        Func<SumoConnection, bool> holdsForConnection,
        Func<SiteCrosswalk, bool> holdsForCrossing
    )
    {
        var row = junction.Connections.Select(holdsForConnection).Concat(junction.Crossings.Select(holdsForCrossing));
        return string.Concat(row.Reverse().Select(holds => holds ? '1' : '0'));
    }
}
