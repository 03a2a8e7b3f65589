using System.Numerics;
using System.Xml.Linq;
using CfiSim.Graph;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The junction, with no length, at which one site's lanes run on into the next site's. As in the simulator, lanes are
/// added and dropped at the curb. Nobody changes lanes in it: SUMO's drivers do that wherever they choose.
/// </summary>
internal sealed class SumoJoin(Join join, SumoSite before, SumoSite after)
{
    private readonly List<Way> ways = WaysOver(join);

    public string Id => $"{before.Name}-{after.Name}";

    public IEnumerable<string> Leaving => join.Leaving.Select(link => before.Id(link.Name));

    public string Entering => after.Id(join.Entering.Name);

    /// <summary>Two lanes that merge take turns. SUMO cannot do that with more, so then the outer give way.</summary>
    private bool TakesTurns => ways.Count(way => way.ToLane == 0) == 2;

    public XElement Junction(IReadOnlyList<Vector2> outline)
    {
        var lanes = ways.Select(way => SumoLane.Id(before.Id(way.From.Name), way.FromLane)).Distinct();
        var junction = Xml.Element(
            "junction",
            ("id", Id),
            ("type", TakesTurns ? "zipper" : "priority"),
            ("x", outline.Average(point => (double)point.X)),
            ("y", outline.Average(point => (double)point.Y)),
            ("incLanes", string.Join(' ', lanes)),
            ("intLanes", ""),
            ("shape", SumoShapes.Text(outline))
        );
        return junction.With(ways.Select(Request));
    }

    public IEnumerable<XElement> Connections() => ways.Select(Connection);

    /// <summary>From the curb inwards, which is how SUMO numbers lanes and the connections of a junction.</summary>
    private static List<Way> WaysOver(Join join)
    {
        var inwards = join.Leaving.Reverse();
        var ends = inwards.SelectMany(link => Enumerable.Range(0, link.Lanes).Select(lane => (link, lane)));
        int added = join.Entering.Lanes - join.Leaving.Sum(link => link.Lanes);
        List<Way> ways = [];
        foreach (var (fromCurb, (link, lane)) in ends.Index())
        {
            int ahead = Math.Max(0, fromCurb + added);
            for (int toLane = fromCurb == 0 ? 0 : ahead; toLane <= ahead; toLane++)
            {
                ways.Add(new Way(ways.Count, link, lane, toLane));
            }
        }
        return ways;
    }

    private static bool Merge(Way own, Way other) => own != other && own.ToLane == other.ToLane;

    private bool GivesWay(Way own, Way other) => Merge(own, other) && (TakesTurns || own.Index < other.Index);

    private XElement Request(Way own)
    {
        string Digits(Func<Way, Way, bool> holds) =>
            string.Concat(Enumerable.Reverse(ways).Select(other => holds(own, other) ? '1' : '0'));

        return Xml.Element("request", ("index", own.Index), ("response", Digits(GivesWay)), ("foes", Digits(Merge)));
    }

    private XElement Connection(Way way)
    {
        bool givesWay = ways.Any(other => GivesWay(way, other));
        string merging = TakesTurns ? "Z" : "m";
        return Xml.Element(
            "connection",
            ("from", before.Id(way.From.Name)),
            ("to", Entering),
            ("fromLane", way.FromLane),
            ("toLane", way.ToLane),
            ("dir", "s"),
            ("state", givesWay ? merging : "M"),
            ("visibility", givesWay ? SumoNet.SightDistance : null)
        );
    }

    private sealed record Way(int Index, Link From, int FromLane, int ToLane);
}
