using CfiSim.Graph;
using CfiSim.Simulation.Mechanics;
using CfiSim.Simulation.People;

namespace CfiSim.Simulation.Measuring;

/// <summary>
/// Keeps the passages of the vehicles and people that arrive before a given time, when trajectories are asked for.
/// </summary>
internal sealed class Recorder(LaneGraph graph, double jamSpacing, long arrivedBefore)
{
    private readonly Dictionary<TripKey, RecordedTrip> trips = [];
    private readonly List<(Route Route, double Arrival)> lockedOut = [];
    private readonly List<SegmentPassage> people = [];

    // The vehicle last passed, its standstills and where its cell ends. The first two are null if it is not recorded.
    private RecordedTrip? trip;
    private List<Standstill>? standstills;
    private double cellEnd;

    /// <summary>
    /// In ticks. A vehicle that has left before this is forgotten, so a long run takes no more memory.
    /// </summary>
    public long KeepsFrom { get; set; }

    public IReadOnlyList<(Route Route, double Arrival)> LockedOut => lockedOut;

    public IReadOnlyList<SegmentPassage> People => people;

    /// <summary>The person steps onto the segment at the time that they have, after waiting so many ticks.</summary>
    public void Crossed(in Person person, CrosswalkSegment segment, long waited)
    {
        if (person.Appearance < arrivedBefore)
        {
            double reached = Ticks.ToSeconds(person.Time - waited);
            double start = Ticks.ToSeconds(person.Time);
            double end = Ticks.ToSeconds(person.Time + person.TimeFor(segment.Length));
            people.Add(new SegmentPassage(person.Flow.Number, segment, person.IsForward, reached, start, end));
        }
    }

    public void Passed(CellShape cell, Passage passage, long exit)
    {
        (trip, standstills) = (null, null);
        var vehicle = passage.Vehicle;
        if (vehicle.Arrival >= arrivedBefore)
        {
            return;
        }

        var origin = (passage.Trip.Start, passage.Trip.FirstArea, passage.Trip.FirstRoute);
        var key = new TripKey(vehicle.Arrival, vehicle.Route, vehicle.HeadwayFactor, vehicle.Pace, origin);
        if (!trips.TryGetValue(key, out trip))
        {
            trip = new RecordedTrip(vehicle);
            trips.Add(key, trip);
        }
        standstills = [];
        cellEnd = cell.Start + cell.Length;
        var passed = new CellPassage(
            cell.Lane,
            cell.Start,
            cellEnd,
            Ticks.ToSeconds(passage.Entry),
            Ticks.ToSeconds(exit),
            Ticks.ToSeconds(passage.HeadwayTicks),
            standstills
        );
        trip.Cells.Add((cell, passed));
        if (exit < KeepsFrom && EndsRoute(cell, vehicle))
        {
            trips.Remove(key);
        }
    }

    /// <summary>The vehicle last passed stood this many tenths of a car space short of the cell's end.</summary>
    public void Stood(long from, long until, int behind)
    {
        double position = cellEnd - behind * jamSpacing / Vehicle.CarSpacing;
        standstills?.Add(new Standstill(Ticks.ToSeconds(from), Ticks.ToSeconds(until), position));
    }

    /// <summary>The vehicle last passed never left that cell.</summary>
    public void Stuck() => trip?.IsStuck = true;

    /// <summary>A gridlock kept the vehicle from entering.</summary>
    public void StuckOutside(in Vehicle vehicle)
    {
        if (vehicle.Arrival < arrivedBefore)
        {
            lockedOut.Add((RouteOf(vehicle), Ticks.ToSeconds(vehicle.Arrival)));
        }
    }

    /// <summary>In order of arrival. A vehicle that a gridlock kept outside has none.</summary>
    public IReadOnlyList<Trajectory> Trajectories() =>
        [.. trips.OrderBy(pair => (pair.Key.Arrival, pair.Key.Route)).Select(pair => TrajectoryOf(pair.Value))];

    private bool EndsRoute(CellShape cell, Vehicle vehicle) =>
        cell.Start + cell.Length > cell.Link.Length - 1e-6 && cell.Link == RouteOf(vehicle).Links[^1];

    private Route RouteOf(Vehicle vehicle) => graph.Routes.First(route => route.Index == vehicle.Route);

    private Trajectory TrajectoryOf(RecordedTrip made)
    {
        List<LinkPassage> passages = [];
        foreach (var onLink in made.Cells.GroupBy(cell => cell.Shape.Link))
        {
            CellPassage? In(CellKind kind) => onLink.FirstOrDefault(cell => cell.Shape.Kind == kind).Passage;
            var inLanes = onLink.Where(cell => !cell.Shape.IsInJunction).Select(cell => cell.Passage);
            passages.Add(new LinkPassage(onLink.Key, [.. inLanes], In(CellKind.Junction), In(CellKind.WaitingPlace)));
        }
        var vehicle = made.Vehicle;
        return new Trajectory(
            RouteOf(vehicle).Variants.First(variant => passages.All(passage => variant.StepOf(passage.Link) >= 0)),
            vehicle.Spacing == Vehicle.HeavySpacing,
            1.0 / vehicle.Pace,
            Ticks.ToSeconds(vehicle.Arrival),
            passages,
            made.IsStuck
        );
    }

    /// <summary>Equal drivers can come abreast from the area before, and then only their origins differ.</summary>
    private readonly record struct TripKey(
        long Arrival,
        int Route,
        float Headway,
        float Pace,
        (long Start, short Area, short Route) Origin
    );

    private sealed class RecordedTrip(Vehicle vehicle)
    {
        public Vehicle Vehicle => vehicle;
        public List<(CellShape Shape, CellPassage Passage)> Cells { get; } = [];
        public bool IsStuck { get; set; }
    }
}
