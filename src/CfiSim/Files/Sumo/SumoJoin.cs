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
    private readonly List<LanePair> pairs = PairsOver(join);

    public string Id => $"{before.Name}-{after.Name}";

    public IEnumerable<string> Leaving => join.Leaving.Select(link => before.Id(link.Name));

    public string Entering => after.Id(join.Entering.Name);

    /// <summary>Two lanes that merge take turns. SUMO cannot do that with more, so the outer ones give way.</summary>
    private bool TakesTurns => pairs.Count(pair => pair.ToLane == 0) == 2;

    public XElement Junction(IReadOnlyList<Vector2> outline)
    {
        var lanes = pairs.Select(pair => SumoLane.Id(before.Id(pair.From.Name), pair.FromLane)).Distinct();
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
        return junction.With(pairs.Select(Request));
    }

    public IEnumerable<XElement> Connections() => pairs.Select(Connection);

    /// <summary>From the curb inwards, which is how SUMO numbers lanes and the connections of a junction.</summary>
    private static List<LanePair> PairsOver(Join join)
    {
        var inwards = join.Leaving.Reverse();
        var ends = inwards.SelectMany(link => Enumerable.Range(0, link.Lanes).Select(lane => (link, lane)));
        int added = join.Entering.Lanes - join.Leaving.Sum(link => link.Lanes);
        List<LanePair> pairs = [];
        foreach (var (fromCurb, (link, lane)) in ends.Index())
        {
            // Lanes line up at the median. The curb lane feeds any that are added, and dropped ones merge into lane 0.
            int ahead = Math.Max(0, fromCurb + added);
            for (int toLane = fromCurb == 0 ? 0 : ahead; toLane <= ahead; toLane++)
            {
                pairs.Add(new LanePair(pairs.Count, link, lane, toLane));
            }
        }
        return pairs;
    }

    private static bool Merge(LanePair own, LanePair other) => own != other && own.ToLane == other.ToLane;

    private bool GivesWay(LanePair own, LanePair other) => Merge(own, other) && (TakesTurns || own.Index < other.Index);

    private XElement Request(LanePair own)
    {
        string Digits(Func<LanePair, LanePair, bool> holds) =>
            string.Concat(Enumerable.Reverse(pairs).Select(other => holds(own, other) ? '1' : '0'));

        return Xml.Element("request", ("index", own.Index), ("response", Digits(GivesWay)), ("foes", Digits(Merge)));
    }

    private XElement Connection(LanePair pair)
    {
        bool givesWay = pairs.Any(other => GivesWay(pair, other));
        string merging = TakesTurns ? "Z" : "m";
        return Xml.Element(
            "connection",
            ("from", before.Id(pair.From.Name)),
            ("to", Entering),
            ("fromLane", pair.FromLane),
            ("toLane", pair.ToLane),
            ("dir", "s"),
            ("state", givesWay ? merging : "M"),
            ("visibility", givesWay ? SumoNet.SightDistance : null)
        );
    }

    private sealed record LanePair(int Index, Link From, int FromLane, int ToLane);
}
