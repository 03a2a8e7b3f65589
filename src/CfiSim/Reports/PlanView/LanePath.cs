using System.Numerics;

namespace CfiSim.Reports;

/// <summary>One way along a link on the map, lane changes included.</summary>
internal sealed class LanePath
{
    // A lane change is drawn from just before its cell's start to a car's length after it, in metres.
    // It is that steep so that a car can pull out round one that stands right ahead of it.
    private const double ChangeBefore = 1.5;
    private const double ChangeAfter = 6.5;

    /// <summary>
    /// In metres. A move across several lanes, where one site hands a vehicle to the next, takes no more.
    /// </summary>
    private const double LongestChange = 24;

    /// <summary>
    /// For each lane change, where it begins, how much of the lane it takes, and what it adds to the path.
    /// </summary>
    private readonly List<(double Start, double Length, double Extra)> changes = [];

    /// <param name="lanes">The link's lanes.</param>
    /// <param name="cells">Where each cell of the way starts, in metres along a lane, and which lane it is in.</param>
    /// <param name="entry">Where it comes in, abreast of the lanes' start; null for the start of its own lane.</param>
    public LanePath(IReadOnlyList<Polyline> lanes, IReadOnlyList<(double Start, int Lane)> cells, Vector2? entry = null)
    {
        StraightLength = lanes[0].Length;
        bool IsOnMap(double start) => start > ChangeBefore && start < StraightLength - ChangeAfter;

        // An approach or a departure runs beyond the map's edge, and a change out there is not drawn.
        int lane = cells.LastOrDefault(cell => cell.Start <= ChangeBefore, cells[0]).Lane;
        List<Vector2> points = [entry ?? lanes[lane].Points[0]];
        double sideways = Vector2.Distance(points[0], lanes[lane].Points[0]);
        if (sideways > LegShape.LaneWidth / 2)
        {
            double length = Math.Min(LongestChange, ChangeAfter + sideways);
            points.Add(lanes[lane].At(length));
            changes.Add((0, length, Vector2.Distance(points[0], points[1]) - length));
        }

        foreach (var (start, nextLane) in cells.Where(cell => IsOnMap(cell.Start)))
        {
            if (nextLane != lane)
            {
                var from = lanes[lane].At(start - ChangeBefore);
                var to = lanes[nextLane].At(start + ChangeAfter);
                points.AddRange(from, to);
                const double Length = ChangeBefore + ChangeAfter;
                changes.Add((start - ChangeBefore, Length, Vector2.Distance(from, to) - Length));
                lane = nextLane;
            }
        }
        Line = changes.Count == 0 ? lanes[lane] : new Polyline([.. points, lanes[lane].Points[^1]]);
    }

    public Polyline Line { get; }

    /// <summary>The length of one lane.</summary>
    public double StraightLength { get; }

    /// <summary>The metres that lane changes have added by a distance along the lane.</summary>
    public double ExtraAt(double distance) =>
        changes.Sum(change => change.Extra * Math.Clamp((distance - change.Start) / change.Length, 0, 1));
}
