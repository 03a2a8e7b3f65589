using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>A stop line on a time-space diagram.</summary>
/// <param name="Site">The index of its site.</param>
/// <param name="Group">Whose light the road's traffic obeys there.</param>
/// <param name="Position">In metres along the road, from the first site's centre.</param>
/// <param name="BandTime">In seconds at free flow from the direction's first stop line.</param>
/// <param name="Direction">As in "EB".</param>
internal sealed record RoadSignal(int Site, SiteGroup Group, double Position, double BandTime, string Direction)
{
    public bool IsMain => Group.Signal.Leg is null;
}

/// <summary>
/// One direction of a corridor's road, as distance against time: its signals, its band and its vehicles.
/// </summary>
/// <remarks>
/// A "position" is in metres from the first site's centre towards the last, and is the same for both directions. A
/// "distance" grows as this direction's traffic drives. Each is the other times <see cref="Sense"/>.
/// </remarks>
internal sealed class RoadWay
{
    private readonly CorridorLayout layout;

    /// <summary>The leg by which this direction's traffic leaves each site.</summary>
    private readonly Compass ahead;

    /// <summary>The leg by which it arrives.</summary>
    private readonly Compass behind;

    /// <summary>Null where nobody can drive the whole road this way.</summary>
    private readonly RoadDirection? direction;

    private RoadWay(CorridorEvaluation evaluation, Compass ahead)
    {
        layout = evaluation.Layout;
        this.ahead = ahead;
        behind = ahead.Opposite();
        direction = layout.Directions.FirstOrDefault(each => each.Name == behind.Approach());
        Band = evaluation.Bands.FirstOrDefault(band => band.Greens.Direction == direction);
        var stopLines = direction is null ? ThroughStopLines() : new ThroughGreens(layout, direction).StopLines;
        Signals =
        [
            .. from line in stopLines
            let isOnRoad = line.Storage.Leg == ahead || line.Storage.Leg == behind
            where isOnRoad || line.Storage == line.Route.AtMainSignal
            let distance = isOnRoad ? EndOf(line.Site, line.Storage) : CentreOf(line.Site)
            select new RoadSignal(line.Site, line.Route.GroupAt(line.Storage), Sense * distance, line.Time, Direction),
        ];
    }

    /// <summary>As in "EB".</summary>
    public string Direction => behind.Approach();

    /// <summary>As in "eastbound".</summary>
    public string Name => behind.Inbound();

    /// <summary>1 in the direction of the list of sites, and -1 against it.</summary>
    public int Sense => ahead == layout.Corridor.LegToNext ? 1 : -1;

    /// <summary>Where the road itself begins or ends at a site, the signal of the busier turn stands for it.</summary>
    public IReadOnlyList<RoadSignal> Signals { get; }

    /// <summary>Null where a site runs free, or the whole road cannot be driven.</summary>
    public RoadBand? Band { get; }

    /// <summary>That of the list of sites first. A direction without a signal is left out.</summary>
    public static IReadOnlyList<RoadWay> AllOf(CorridorEvaluation evaluation)
    {
        var toNext = evaluation.Corridor.LegToNext;
        RoadWay[] both = [new(evaluation, toNext), new(evaluation, toNext.Opposite())];
        return [.. both.Where(way => way.Signals.Count > 0)];
    }

    /// <summary>
    /// One for each vehicle, from where it comes on to the road to where it leaves the through lanes. Its distances
    /// grow as it drives: times <see cref="Sense"/>, they are positions.
    /// </summary>
    public IReadOnlyList<Course> Courses(RoadReplay road)
    {
        List<Course> courses = [];
        Dictionary<Trajectory, Course> byVehicle = new(ReferenceEqualityComparer.Instance);
        var sites = Enumerable.Range(0, layout.Sites.Count);
        foreach (int site in Sense > 0 ? sites : sites.Reverse())
        {
            foreach (var vehicle in road.Replay.Plans[site].Recording.Vehicles)
            {
                var points = PointsOf(site, vehicle).ToList();
                if (points.Count == 0)
                {
                    continue;
                }

                if (road.Before(vehicle) is not { } before || !byVehicle.TryGetValue(before.Vehicle, out var course))
                {
                    course = new Course();
                    courses.Add(course);
                }

                points.ForEach(point => course.Add(point.Time, point.Distance));
                byVehicle.Add(vehicle, course);
            }
        }

        return courses;
    }

    private IEnumerable<RoadStopLine> ThroughStopLines() =>
        from site in layout.Sites.Index()
        from route in site.Item.Routes
        where route.Movement.From() == behind && route.Movement.To() == ahead
        from storage in route.Storages
        select new RoadStopLine(site.Index, route, storage, Time: 0);

    private IEnumerable<(double Time, double Distance)> PointsOf(int site, Trajectory vehicle)
    {
        var movement = ((SiteRoute)vehicle.Route).Movement;
        bool comesByRoad = movement.From() == behind;
        bool leavesByRoad = movement.To() == ahead;
        bool keepsToRoad = comesByRoad && (leavesByRoad || !layout.Sites[site].Network[ahead].Exists);
        foreach (var passage in vehicle.Passages)
        {
            var link = (SiteLink)passage.Link;
            bool isInbound = comesByRoad && link.Leg == behind && (keepsToRoad || link.HasFullLengthLanes);
            if (!isInbound && !(leavesByRoad && link.Leg == ahead))
            {
                continue;
            }

            double end = EndOf(site, link);
            double start = end - link.Length;
            var corners = Course.Corners(passage).Select(point => (point.Time, Distance: start + point.Distance));

            // A bypass passes by the signals, and would seem to run their red.
            bool isBypass = link.Kind == LinkKind.SlipDeparture;
            double drawnFrom = isBypass ? Math.Min(end, BeyondSignals(site)) : double.MinValue;
            foreach (var point in corners.Where(point => point.Distance >= drawnFrom))
            {
                yield return point;
            }

            var inJunction = passage.Junction is { } junction && leavesByRoad ? Course.Corners(junction) : [];
            foreach (var (time, distance) in inJunction)
            {
                yield return (time, end + distance);
            }
        }
    }

    private double CentreOf(int site) => Sense * layout.PositionOf(site);

    private double BeyondSignals(int site) =>
        CentreOf(site) + LegDistances.Of(layout.Sites[site].Network, ahead).CrossoverEnd;

    /// <summary>Of a link on one of the road's legs, as a distance that grows in this direction.</summary>
    private double EndOf(int site, SiteLink link)
    {
        var distances = LegDistances.Of(layout.Sites[site].Network, link.Leg);
        double fromCentre = link.Kind switch
        {
            LinkKind.Approach => distances.ApproachEnd,
            LinkKind.BetweenMouths => distances.ThroughStart,
            LinkKind.Bay => distances.CrossoverEnd,
            LinkKind.Exit => distances.CrossoverStart,
            LinkKind.BeforeMerge => distances.DepartureStart,
            LinkKind.Departure => distances.DepartureEnd,
            LinkKind.Slip => 0,
            LinkKind.SlipDeparture => link.Length,
            _ => distances.StopLine,
        };
        return CentreOf(site) + (link.Leg == ahead ? fromCentre : -fromCentre);
    }
}
