using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// One time-space diagram of some neighbouring sites, to scale. Positions rise in the order of the sites.
/// </summary>
internal sealed class RoadDiagram
{
    /// <summary>In metres beyond the first site and the last, for their queues and crossovers.</summary>
    private const double LeastMargin = 220;

    /// <summary>In pixels, between the middles of two lines of text.</summary>
    private const double LineOfText = 13;

    private readonly CorridorEvaluation evaluation;
    private readonly Replay replay;
    private readonly (int First, int Last) sites;
    private readonly Stretch stretch;
    private readonly double low;
    private readonly double high;
    private readonly int height;

    /// <param name="evaluation">Gives the road.</param>
    /// <param name="replay">Gives the lights.</param>
    /// <param name="sites">The indexes of those shown.</param>
    /// <param name="stretch">The time shown.</param>
    /// <param name="height">In pixels.</param>
    public RoadDiagram(
        CorridorEvaluation evaluation,
        Replay replay,
        (int First, int Last) sites,
        Stretch stretch,
        int height
    )
    {
        this.evaluation = evaluation;
        this.replay = replay;
        this.sites = sites;
        this.stretch = stretch;
        this.height = height;
        var (first, last) = (Layout.PositionOf(sites.First), Layout.PositionOf(sites.Last));
        var toNext = evaluation.Corridor.LegToNext;
        double Margin(int site, Compass leg)
        {
            double beyondCrossover = LegDistances.Of(Layout.Sites[site].Network, leg).CrossoverEnd + LeastMargin / 2;
            return Math.Max(Math.Max(LeastMargin, beyondCrossover), 0.03 * (last - first));
        }

        low = first - Margin(sites.First, toNext.Opposite());
        high = last + Margin(sites.Last, toNext);
    }

    public double MetresPerPixel => (high - low) / height;

    private CorridorLayout Layout => evaluation.Layout;

    public bool Shows(RoadSignal signal) => signal.Position > low && signal.Position < high;

    /// <summary>
    /// Its rows are named for the sites, and for as many of these other signals as there is room for.
    /// </summary>
    public Chart NewChart(string title, IEnumerable<RoadSignal> signals)
    {
        var units = evaluation.Corridor.Units;
        var ofSites =
            from site in Enumerable.Range(0, Layout.Sites.Count)
            let position = Layout.PositionOf(site)
            where position > low && position < high
            select (position, $"{SiteLabel.Of(Layout.NameOf(site))}, {units.ShowLength(position)}");
        var ofOthers =
            from signal in signals
            where !signal.IsMain && Shows(signal)
            select (signal.Position, $"{signal.Direction} at {signal.Group.Signal.InWords()}");
        List<(double Position, string Label)> ticks = [];
        foreach (var (position, label) in ofSites.Concat(ofOthers))
        {
            if (ticks.All(tick => Math.Abs(tick.Position - position) >= LineOfText * MetresPerPixel))
            {
                ticks.Add((position, label));
            }
        }

        string top = evaluation.Corridor.LegToNext.Name();
        var y = new Axis($"Distance along the road, with {top} at the top", low, high, ticks);
        var x = TimeSpaceSection.TimeAxis(stretch);
        return new Chart($"Time-space diagram: {title}", x, y) { Height = height, IsClipped = true };
    }

    /// <summary>Each time that a band comes round, through these signals of its direction.</summary>
    public IEnumerable<(double Time, double Position)[]> BandOutlines(RoadWay way, IReadOnlyList<RoadSignal> signals)
    {
        if (way.Band is not { Width: > 0 } band || signals.Count == 0)
        {
            return [];
        }

        // One signal on each side takes the band to the edge of the diagram.
        var near = signals.Where(signal => signal.Site >= sites.First - 1 && signal.Site <= sites.Last + 1);
        double earliest = stretch.Start - signals[^1].BandTime - band.Width;
        var starts = Light.Repeats(band.Start, evaluation.Cycle, earliest, stretch.End);
        return from start in starts
               let front = near.Select(signal => (Time: start + signal.BandTime, signal.Position)).ToList()
               where front.Count > 1 && front[0].Time < stretch.End && front[^1].Time + band.Width > stretch.Start
               let back = front.Select(point => (point.Time + band.Width, point.Position)).Reverse()
               select front.Concat(back).Append(front[0]).ToArray();
    }

    /// <summary>As they were shown in the replay.</summary>
    public void DrawLights(Chart chart, IEnumerable<RoadSignal> signals)
    {
        foreach (var signal in signals.Where(Shows))
        {
            Light.Draw(chart, LightsOf(signal), (stretch.Start, stretch.End), signal.Position);
        }
    }

    public IReadOnlyList<LightSpan> LightsOf(RoadSignal signal) =>
        replay.Plans[signal.Site].Lights.During(signal.Group, stretch.Start, stretch.End);

    /// <summary>The parts of a direction's courses that are in view.</summary>
    public IEnumerable<IEnumerable<(double Time, double Position)>> Lines(RoadWay way, IEnumerable<Course> courses)
    {
        var (near, far) = way.Sense > 0 ? (low, high) : (-high, -low);
        return from course in courses
               let part = course.Within(stretch, near, far)
               where part is not null
               select part.Points.Select(point => (point.Time, way.Sense * point.Distance));
    }
}
