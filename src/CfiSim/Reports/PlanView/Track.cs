using CfiSim.Layouts;

namespace CfiSim.Reports;

/// <summary>One way across the map: a path along each link, and a join after each but the last.</summary>
internal sealed class Track
{
    private readonly IReadOnlyList<LanePath> paths;
    private readonly IReadOnlyList<Polyline> joins;

    /// <summary>Where each link starts, as if no lanes were changed.</summary>
    private readonly double[] linkStarts;

    /// <param name="route">What is followed.</param>
    /// <param name="paths">One for each link.</param>
    /// <param name="joins">Between them.</param>
    /// <param name="leadIn">The end of the site before, where a vehicle's rear still is as its front comes in.</param>
    public Track(SiteRoute route, IReadOnlyList<LanePath> paths, IReadOnlyList<Polyline> joins, Polyline? leadIn)
    {
        Route = route;
        this.paths = paths;
        this.joins = joins;
        linkStarts = new double[paths.Count];
        List<Polyline> pieces = leadIn is null ? [] : [leadIn];
        double distance = leadIn?.Length ?? 0;
        for (int step = 0; step < paths.Count; step++)
        {
            linkStarts[step] = distance;
            pieces.Add(paths[step].Line);
            distance += paths[step].StraightLength;
            if (step < joins.Count)
            {
                pieces.Add(joins[step]);
                distance += joins[step].Length;
            }
        }
        Pieces = pieces;
        Line = new Polyline(pieces.SelectMany(piece => piece.Points));
    }

    public SiteRoute Route { get; }
    public IReadOnlyList<Polyline> Pieces { get; }
    public Polyline Line { get; }

    public double StartOfLink(int step) => linkStarts[step];

    public double EndOfLink(int step) => linkStarts[step] + paths[step].StraightLength;

    public double JoinLengthAfter(int step) => joins[step].Length;

    /// <summary>A distance that leaves out lane changes, as one along <see cref="Line"/>.</summary>
    public double WithLaneChanges(double distance) =>
        distance + paths.Select((path, step) => path.ExtraAt(distance - linkStarts[step])).Sum();
}
