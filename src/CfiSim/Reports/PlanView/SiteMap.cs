using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Reports;

/// <summary>A site's lanes on the map, and the curves that join them across junctions.</summary>
internal sealed class SiteMap
{
    private readonly LegShape[] legs;
    private readonly Polyline[][] lanes;
    private readonly Dictionary<(SiteLink From, int FromLane, SiteLink To, int ToLane), Polyline> joins = [];
    private readonly Dictionary<(Movement, int Lanes), Track> tracks = [];
    private readonly double[] longestJoin;

    public SiteMap(Site site)
    {
        Site = site;
        legs = [.. Enum.GetValues<Compass>().Select(leg => new LegShape(site, leg))];
        lanes = [.. site.Links.Select(link => Enumerable.Range(0, link.Lanes).Select(n => this[link.Leg].Lane(link.Kind, n)).ToArray())];
        foreach (var route in site.Routes)
        {
            Join(route);
        }

        longestJoin = [.. site.Links.Select(link => JoinsInto(link).Select(join => join.Length).DefaultIfEmpty().Max())];
    }

    public Site Site { get; }

    /// <summary>Half the side of the square that takes in every bay.</summary>
    public double CoreRadius => legs.Max(leg => Math.Min(leg.Fork + 25, leg.Edge));

    public double Radius => legs.Max(leg => leg.Edge);

    public LegShape this[Compass leg] => legs[(int)leg];

    public IReadOnlyList<Polyline> Lanes(SiteLink link) => lanes[link.Index];

    public IEnumerable<Polyline> JoinsInto(SiteLink link) => joins.Where(pair => pair.Key.To == link).Select(pair => pair.Value);

    public IEnumerable<Polyline> JoinsFrom(SiteLink link, int lane) =>
        joins.Where(pair => pair.Key.From == link && pair.Key.FromLane == lane).Select(pair => pair.Value);

    public double LongestJoinInto(SiteLink link) => longestJoin[link.Index];

    /// <summary>The model's metres of a link that lie beyond the map's edge.</summary>
    public double Undrawn(SiteLink link) =>
        link.Kind is LinkKind.Approach or LinkKind.Departure or LinkKind.SlipDeparture
            ? Site.Network[link.Leg].ApproachLength - Site.Network[link.Leg].MouthDistance - this[link.Leg].ApproachShown
            : 0;

    /// <summary>Metres on the map for each of the model's. A link that runs past a junction is stretched to fit.</summary>
    public double Scale(SiteLink link) => lanes[link.Index][0].Length / (link.Length - Undrawn(link));

    /// <summary>The way that a vehicle took. Those that used the same lanes share one.</summary>
    public Track TrackOf(Trajectory vehicle)
    {
        var passages = vehicle.Passages;
        var key = (vehicle.Movement, passages.Aggregate(0, (code, passage) => code * Limits.MaxLanes + passage.Lane));
        if (!tracks.TryGetValue(key, out var track))
        {
            List<Polyline> pieces = [lanes[passages[0].Link.Index][passages[0].Lane]];
            foreach (var (before, after) in passages.Zip(passages.Skip(1)))
            {
                pieces.AddRange(joins[(before.Link, before.Lane, after.Link, after.Lane)], lanes[after.Link.Index][after.Lane]);
            }

            tracks[key] = track = new Track(Site[vehicle.Movement], pieces);
        }

        return track;
    }

    private void Join(SiteRoute route)
    {
        int[] reached = route.Kind switch
        {
            MovementKind.Through => [.. Enumerable.Range(0, route.Links[0].Lanes)],
            MovementKind.Turn => [0],
            _ => [route.Links[0].Lanes - 1],
        };
        foreach (var (from, to) in route.Links.Zip(route.Links.Skip(1)))
        {
            // Opposing protected turns cut the corner, to pass in front of each other.
            float bulge = from.Leg == to.Leg || route.Kind == MovementKind.Through || from.Kind == LinkKind.Bay ? 0.36f : 0.6f;
            var (leaving, arriving) = (this[from.Leg].Heading(from.Kind), this[to.Leg].Heading(to.Kind));
            var moves = reached
                .SelectMany(lane => from.DrainsFreely ? [lane] : LaneChoice.Serving(route, from, lane, to), (lane, next) => (lane, next))
                .ToList();
            foreach (var (lane, next) in moves)
            {
                var (start, end) = (lanes[from.Index][lane].Points[^1], lanes[to.Index][next].Points[0]);
                joins[(from, lane, to, next)] = new(Polyline.Curve(start, leaving, end, arriving, bulge));
            }

            reached = [.. moves.Select(move => move.next).Distinct()];
        }
    }
}

/// <summary>One way across the map: a lane, then a join and a lane for each further link of the route.</summary>
internal sealed class Track(SiteRoute route, IReadOnlyList<Polyline> pieces)
{
    public SiteRoute Route => route;

    public IReadOnlyList<Polyline> Pieces => pieces;

    public Polyline Line { get; } = new(pieces.SelectMany(piece => piece.Points));
}
