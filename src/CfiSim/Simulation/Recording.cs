using CfiSim.Control;
using CfiSim.Graph;

namespace CfiSim.Simulation;

/// <summary>
/// One replication in full. Times are in seconds on the common clock, whose zero is the start of the warm-up.
/// </summary>
/// <param name="Vehicles">In order of arrival.</param>
/// <param name="Reaches">By storage name.</param>
/// <param name="LockedOut">The vehicles that a gridlock kept outside, which have no trajectory.</param>
/// <param name="People">Each person once for every segment that they cross.</param>
internal sealed record Recording(
    IReadOnlyList<Trajectory> Vehicles,
    IReadOnlyDictionary<string, ReachByCycle> Reaches,
    IReadOnlyList<(Route Route, double Arrival)> LockedOut,
    IReadOnlyList<SegmentPassage> People
)
{
    /// <summary>Of the actuated signals, by name. The others show the greens of their plan.</summary>
    public IReadOnlyDictionary<string, SignalLog> SignalLogs { get; init; } = new Dictionary<string, SignalLog>();
}

/// <summary>One person's way over one crosswalk segment, at a steady speed.</summary>
/// <param name="Flow">The number of the person's flow.</param>
/// <param name="Segment">What is crossed.</param>
/// <param name="IsForward">Whether from the segment's start to its end.</param>
/// <param name="Reached">When the person got to its edge.</param>
/// <param name="Start">When they stepped onto it.</param>
/// <param name="End">When they left it.</param>
internal sealed record SegmentPassage(
    int Flow,
    CrosswalkSegment Segment,
    bool IsForward,
    double Reached,
    double Start,
    double End
);

/// <summary>A storage's reach in each cycle of the measured period.</summary>
/// <param name="Boundaries">When each cycle begins, and then when the last one ends.</param>
/// <param name="Reach">In car spaces.</param>
internal sealed record ReachByCycle(IReadOnlyList<double> Boundaries, IReadOnlyList<int> Reach)
{
    /// <summary>In the cycle of a time; null outside the measured cycles.</summary>
    public int? At(double time)
    {
        int begun = Boundaries.TakeWhile(boundary => boundary <= time).Count();
        return begun > 0 && begun <= Reach.Count ? Reach[begun - 1] : null;
    }
}

/// <summary>One vehicle's trip. It waits outside from its arrival to its first entry.</summary>
/// <param name="Route">What it follows.</param>
/// <param name="IsHeavy">Whether it is a heavy vehicle.</param>
/// <param name="SpeedFactor">Its desired speed over a lane's.</param>
/// <param name="Arrival">When it reaches the edge of the graph.</param>
/// <param name="Passages">One for each link. From one's exit to the next one's entry, it is on a connector.</param>
/// <param name="IsStuck">Whether a gridlock caught it. It then stands in its last cell until the run has ended.</param>
internal sealed record Trajectory(
    Route Route,
    bool IsHeavy,
    double SpeedFactor,
    double Arrival,
    IReadOnlyList<LinkPassage> Passages,
    bool IsStuck
)
{
    /// <summary>The connector by which it left a link of its route; null if it never did.</summary>
    public Connector? ConnectorAfter(int step)
    {
        var passage = Passages[step];
        var inJunction = passage.Junction ?? passage.WaitingPlace;
        if (inJunction is null && step == Passages.Count - 1)
        {
            return null;
        }
        var fromItsLane = Route.Connectors[step].Where(connector => connector.FromLane == passage.Cells[^1].Lane);
        int toLane = inJunction?.Lane ?? Passages[step + 1].Cells[0].Lane;
        return fromItsLane.First(connector => connector.ToLane == toLane);
    }
}

/// <summary>One vehicle's way along one link.</summary>
/// <param name="Link">The link.</param>
/// <param name="Cells">In order. The vehicle has changed lanes where two of them differ.</param>
/// <param name="Junction">
/// Its way along the connector after the link, if it entered that with no room beyond. Its lane is the one that the
/// connector leads to.
/// </param>
/// <param name="WaitingPlace">
/// Before that, its way through the place beyond the stop line where permitted turns wait. It sets out along the whole
/// connector when it leaves there.
/// </param>
internal sealed record LinkPassage(
    Link Link,
    IReadOnlyList<CellPassage> Cells,
    CellPassage? Junction,
    CellPassage? WaitingPlace
)
{
    public double Entry => Cells[0].Entry;
    public double Exit => Cells[^1].Exit;
    public double Headway => Cells[0].Headway;
    public IEnumerable<Standstill> Standstills => Cells.SelectMany(cell => cell.Standstills);
}

/// <summary>
/// One vehicle's way along one cell, at a steady speed between its standstills. Lane 0 is the inner one, and the cell's
/// start and end are in metres from the start of its link or connector.
/// </summary>
internal sealed record CellPassage(
    int Lane,
    double Start,
    double End,
    double Entry,
    double Exit,
    double Headway,
    IReadOnlyList<Standstill> Standstills
);

/// <summary>The position is that of the front bumper, in metres from the start of the link or connector.</summary>
internal readonly record struct Standstill(double From, double Until, double Position);
