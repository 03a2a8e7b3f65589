using System.Numerics;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// A site's lane graph on the map: a line for each lane, and a curve, called a join, for each connector.
/// </summary>
internal sealed class SiteMap
{
    /// <summary>In metres, of a curb turn between crosswalks.</summary>
    private const double TightCorner = 10;

    /// <summary>In metres. It is longer than any vehicle.</summary>
    private const float LeadInLength = 30;

    private readonly LegShape[] legs;

    /// <summary>By link, and then by lane.</summary>
    private readonly Polyline[][] lanes;

    /// <summary>By connector.</summary>
    private readonly Polyline[] joins;

    /// <summary>By link.</summary>
    private readonly double[] longestJoin;

    // Vehicles that drive alike share their pieces and tracks, which keeps the page small.
    private readonly Dictionary<string, LanePath> lanePaths = [];
    private readonly Dictionary<string, Track> tracks = [];
    private readonly Dictionary<(Vector2 End, Compass Leg), Polyline> leadIns = [];

    /// <param name="site">What is drawn.</param>
    /// <param name="fitOf">What the other sites on the map ask of each leg; null for a site alone.</param>
    public SiteMap(Site site, Func<Compass, LegFit>? fitOf = null)
    {
        LegShape ShapeOf(Compass leg) => new(site, leg, other => this[other], fitOf?.Invoke(leg) ?? default);
        double LongestJoinOf(SiteLink link) => JoinsInto(link).Select(join => join.Length).DefaultIfEmpty().Max();

        Site = site;
        legs = [.. Enum.GetValues<Compass>().Select(ShapeOf)];
        lanes = [.. site.Links.Select(DrawLanes)];
        joins = [.. site.Graph.Connectors.Select(DrawJoin)];
        longestJoin = [.. site.Links.Select(LongestJoinOf)];
        Crosswalks = [.. site.Crosswalks.Select(segment => CrosswalkShape.Of(this, segment))];
    }

    public Site Site { get; }

    /// <summary>Where its centre lies on a map of several sites. Every other point here is from that centre.</summary>
    public MapPoint Centre { get; init; }

    /// <summary>What tells it from the other sites on the map; null for a site alone.</summary>
    public string? Name { get; init; }

    /// <summary>The legs that the site has.</summary>
    public IEnumerable<Compass> Legs => Compasses.All.Where(side => Site.Network[side].Exists);

    /// <summary>By segment.</summary>
    public IReadOnlyList<CrosswalkShape> Crosswalks { get; }

    /// <summary>Half the side of the square that takes in the main junction and its corners.</summary>
    public double JunctionRadius => Legs.Max(side => this[side].StopLine) + 35;

    /// <summary>Half the side of the square that takes in every bay.</summary>
    public double CoreRadius => Legs.Max(side => this[side].Core);

    public double Radius => Legs.Max(side => this[side].Edge);

    public LegShape this[Compass leg] => legs[(int)leg];

    /// <summary>As in "eastbound left-turn bay at Mill Road", or without the last words for a site alone.</summary>
    public string WithName(string part) => Name is null ? part : $"{part} at {Name}";

    /// <summary>As in "Mill Road eastbound". A count follows it, which must not run into a number in a name.</summary>
    public string NameOfApproach(Compass leg) => Name is null ? leg.Inbound() : $"{Name} {leg.Inbound()}";

    public IReadOnlyList<Polyline> Lanes(Link link) => lanes[link.Index];

    public IEnumerable<Polyline> JoinsInto(Link link) =>
        Site.Graph.Connectors.Where(connector => connector.To == link).Select(Join);

    public Polyline Join(Connector connector) => joins[connector.Index];

    /// <summary>From the crosswalk at which a turn yields to the end of its join; null where there is none.</summary>
    public double? BeyondCrosswalk(Connector connector)
    {
        var leg = Site[connector.To].Leg;
        var zones = Site.Graph.CrosswalkZones.Where(zone => zone.Connector == connector);
        var shape = zones
            .Select(zone => Crosswalks[zone.Segment.Index])
            .FirstOrDefault(each => each.Segment.Kind == CrosswalkKind.AcrossLeg && each.Segment.Leg == leg);
        return shape is null ? null : this[leg].StopLine - Vector2.Dot(shape.Marks[0].Point, this[leg].Outward);
    }

    public double LongestJoinInto(Link link) => longestJoin[link.Index];

    /// <summary>The simulated metres of a link that lie beyond the map's edge.</summary>
    public double Undrawn(Link link)
    {
        var leg = this[Site[link].Leg];
        var kind = Site[link].Kind;
        bool keepsOwnLane = kind == LinkKind.SlipDeparture && !leg.IsJoinedByBypass;
        return kind is LinkKind.Approach or LinkKind.Departure || keepsOwnLane ? leg.ApproachUndrawn : 0;
    }

    /// <summary>
    /// Metres on the map for each simulated one. A link that runs past a junction is stretched to fit.
    /// </summary>
    public double Scale(Link link) => lanes[link.Index][0].Length / (link.Length - Undrawn(link));

    /// <summary>A place on a link, as metres along its drawn lanes. It is below zero before the map's edge.</summary>
    public double DrawnDistance(Link link, double position) =>
        (position - (Site[link].Kind == LinkKind.Approach ? Undrawn(link) : 0)) * Scale(link);

    /// <summary>The way that a vehicle took.</summary>
    /// <param name="vehicle">As it was recorded at this site.</param>
    /// <param name="entry">Where it left the site before, if it came from one.</param>
    public Track TrackOf(Trajectory vehicle, Vector2? entry = null)
    {
        var endsOn = vehicle.ConnectorAfter(vehicle.Passages.Count - 1);
        string lanesTaken = string.Join(' ', vehicle.Passages.Select(KeyOf));
        string key = $"{vehicle.Route.Index} {lanesTaken} {endsOn?.Index} {entry}";
        if (tracks.TryGetValue(key, out var known))
        {
            return known;
        }

        List<Polyline> crossed = [];
        for (int step = 0; step < vehicle.Passages.Count; step++)
        {
            if (vehicle.ConnectorAfter(step) is { } connector)
            {
                crossed.Add(joins[connector.Index]);
            }
        }
        LanePath[] paths = [.. vehicle.Passages.Select((passage, step) => PathOf(passage, step == 0 ? entry : null))];
        var route = (SiteRoute)vehicle.Route;
        var track = new Track(route, paths, crossed, LeadIn(paths[0].Line.Points[0], route.Links[0].Leg));
        tracks.Add(key, track);
        return track;
    }

    private static string KeyOf(LinkPassage passage) =>
        $"{passage.Link.Index}:{string.Concat(passage.Cells.Select(cell => cell.Lane))}";

    private Polyline[] DrawLanes(SiteLink link) =>
        [.. Enumerable.Range(0, link.Lanes).Select(lane => this[link.Leg].Lane(link.Kind, lane))];

    /// <summary>A join keeps straight over a crosswalk, so that cars pass clear of those who wait there.</summary>
    private Polyline DrawJoin(Connector connector)
    {
        var (from, to) = (Site[connector.From], Site[connector.To]);
        var (fromLeg, toLeg) = (this[from.Leg], this[to.Leg]);
        Vector2 start = lanes[from.Index][connector.FromLane].Points[^1];
        Vector2 end = lanes[to.Index][connector.ToLane].Points[0];
        var leaving = fromLeg.Heading(from.Kind);
        var arriving = toLeg.Heading(to.Kind);
        double straightBefore = 0;
        double straightAfter = 0;
        bool isCurbTurn = from.Signal is { Leg: null } && fromLeg.CurbSide == toLeg;
        if (isCurbTurn && (Site.Network[from.Leg].HasCrosswalk || Site.Network[to.Leg].HasCrosswalk))
        {
            straightBefore = Vector2.Dot(end - start, leaving) - TightCorner;
            straightAfter = Vector2.Dot(end - start, arriving) - TightCorner;
        }
        else if (from.Kind == LinkKind.Displaced && fromLeg.HasIsland)
        {
            straightBefore = fromLeg.StopLine - toLeg.InboundWidth - LegShape.LaneWidth / 2;
        }
        else if (connector.PermittedGroup is not null && Site.Network[from.Leg].HasCrosswalk)
        {
            straightBefore = LegShape.CrosswalkRoom + 4;
        }
        else if (from.Kind == LinkKind.SlipDeparture)
        {
            straightBefore = fromLeg.RoomBeforeMerge;
        }
        var bendStart = start + leaving * (float)straightBefore;
        var bendEnd = end - arriving * (float)straightAfter;
        var bend = Curve.Between(bendStart, leaving, bendEnd, arriving, SiteGeometry.BulgeBetween(from, to));
        return new Polyline(bend.Points.Prepend(start).Append(end).Distinct());
    }

    /// <summary>Null on a leg that faces no neighbour.</summary>
    private Polyline? LeadIn(Vector2 end, Compass leg)
    {
        if (this[leg].FacesNeighbour)
        {
            leadIns.TryAdd((end, leg), new Polyline(end + this[leg].Outward * LeadInLength, end));
        }

        return leadIns.GetValueOrDefault((end, leg));
    }

    private LanePath PathOf(LinkPassage passage, Vector2? entry)
    {
        string key = $"{KeyOf(passage)} {entry}";
        if (!lanePaths.TryGetValue(key, out var path))
        {
            var cells = passage.Cells.Select(cell => (DrawnDistance(passage.Link, cell.Start), cell.Lane));
            path = new LanePath(Lanes(passage.Link), [.. cells], entry);
            lanePaths.Add(key, path);
        }
        return path;
    }
}
