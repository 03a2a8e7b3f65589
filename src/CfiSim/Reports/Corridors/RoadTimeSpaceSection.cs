using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using Part = (int First, int Last);

namespace CfiSim.Reports;

/// <summary>The whole road's lights and bands, and then each direction with its vehicles.</summary>
/// <remarks>A "part" is a run of neighbouring sites, by index. A "block" is the road between two of them.</remarks>
internal sealed class RoadTimeSpaceSection(CorridorEvaluation evaluation, RoadReplay road)
{
    /// <summary>
    /// A longer road shows its vehicles in parts, so that a queue is still many pixels long. In metres.
    /// </summary>
    private const double LongestPart = 4200;

    private const int MostSitesInPart = 7;

    /// <summary>For each site and direction. A point takes about 10 bytes of the page.</summary>
    private const int MostPoints = 5_000;

    /// <summary>Past one place. More lines than this run together.</summary>
    private const int MostVehicles = 220;

    /// <summary>Of the whole road. More cycles than this leave no room for a green.</summary>
    private const int MostCycles = 24;

    /// <summary>In pixels, from a site's centre to each direction's lights where both are shown.</summary>
    private const double LightsApart = 3;

    private readonly IReadOnlyList<RoadWay> ways = RoadWay.AllOf(evaluation);
    private readonly CorridorLayout layout = evaluation.Layout;

    public Section ToSection()
    {
        if (ways.Count == 0)
        {
            return new Section("time-space", "Time-space", Blocks.Note("No traffic along the road passes a signal."));
        }

        var parts = Parts();
        var featured = road.Midblock?.Balance.Midblock;
        int worstSite = featured is null ? road.Site : Math.Max(featured.From, featured.To);
        var first = parts.First(part => part.Last >= worstSite);
        var chooser = new Chooser<Part>("time-space-part", "Part of the road", parts, first, NameOf);
        var vehicles = ways.Select(way => (Way: way, Drawn: Thinned(way))).ToList();
        var views = chooser.Views(part =>
            $"{vehicles.Select(each => OneWay(each.Way, part, each.Drawn.Courses, each.Drawn.OneIn))}"
        );
        Html body = $"""{BothWays()}{chooser.Menu}<div class="all-on-paper">{views}</div>""";
        return new Section("time-space", "Time-space", body);
    }

    private static string BandStyle(RoadWay way) => way.Sense > 0 ? "forwards" : "backwards";

    private static IEnumerable<Html> BandKey(RoadWay way) =>
        way.Band is { Width: > 0 } band
            ? [Blocks.Key($"band {BandStyle(way)}", $"{way.Name} band, {band.Width.Show("0.#")} s")]
            : [];

    private static IEnumerable<Html> LightKeys(RoadDiagram diagram, IEnumerable<RoadSignal> signals)
    {
        var lights = signals.Where(diagram.Shows).SelectMany(diagram.LightsOf);
        bool isPermitted = lights.Any(span => span.Aspect == Aspect.Permitted);
        return isPermitted ? Light.Keys.Prepend(Blocks.Key("permitted", "permitted")) : Light.Keys;
    }

    private static void DrawBand(Chart chart, RoadDiagram diagram, RoadWay way, IReadOnlyList<RoadSignal> signals) =>
        chart.Areas($"band {BandStyle(way)}", diagram.BandOutlines(way, signals));

    private string NameOf(Part part) => $"{layout.NameOf(part.First)} to {layout.NameOf(part.Last)}";

    /// <summary>
    /// Each begins at the site at which the one before ends. They have about as many sites as each other.
    /// </summary>
    private List<Part> Parts()
    {
        int blocks = layout.Sites.Count - 1;
        int fewestParts = Math.Max(1, (int)Math.Ceiling(blocks / (MostSitesInPart - 1.0)));
        int mostBlocks = (int)Math.Ceiling((double)blocks / fewestParts);
        List<Part> parts = [(0, Math.Min(1, blocks))];
        for (int site = 2; site <= blocks; site++)
        {
            int first = parts[^1].First;
            if (site - first <= mostBlocks && layout.PositionOf(site) - layout.PositionOf(first) <= LongestPart)
            {
                parts[^1] = (first, site);
            }
            else
            {
                parts.Add((site - 1, site));
            }
        }

        return parts;
    }

    /// <summary>A vehicle that is drawn at all is drawn on its whole way.</summary>
    private (IReadOnlyList<Course> Courses, int OneIn) Thinned(RoadWay way)
    {
        var stretch = road.Replay.Stretch;
        var parts = way.Courses(road).Select(course => course.Within(stretch, double.MinValue, double.MaxValue));
        Course[] all = [.. parts.OfType<Course>()];
        static bool Passes(Course course, double distance) =>
            course.Points[0].Distance <= distance && distance < course.Points[^1].Distance;

        int Passing(RoadSignal signal) =>
            all.Count(course => Passes(course, way.Sense * signal.Position));

        // The page's size and the diagram's legibility each set a limit.
        int byPoints = all.Sum(course => course.Points.Count) / (MostPoints * layout.Sites.Count);
        int oneIn = 1 + Math.Max(byPoints, way.Signals.Max(Passing) / MostVehicles);
        return ([.. all.Where((_, index) => index % oneIn == 0)], oneIn);
    }

    private Html BothWays()
    {
        const string Title = "Lights and bands of the whole road";
        int height = Math.Clamp(44 * layout.Sites.Count, 300, 880);
        var diagram = new RoadDiagram(evaluation, road.Replay, (0, layout.Sites.Count - 1), TimeOfWholeRoad(), height);
        var drawn = ways.Select(way => (Way: way, Signals: SideBySide(way, diagram.MetresPerPixel))).ToList();
        RoadSignal[] signals = [.. drawn.SelectMany(each => each.Signals)];
        var chart = diagram.NewChart(Title, signals);
        foreach (var each in drawn)
        {
            DrawBand(chart, diagram, each.Way, each.Signals);
        }

        diagram.DrawLights(chart, signals);

        var sides = ways.Select(way => $"the {(way.Sense > 0 ? "lower" : "upper")} bar is the {way.Name} light");
        bool leavesSomeOut = signals.Length < ways.Sum(way => way.Signals.Count);
        string?[] sentences =
        [
            $"At each site, {Wording.List(sides, "and")}.",
            leavesSomeOut ? "Crossovers too near their site to draw here are shown below." : null,
            .. AboutBands(),
        ];
        Html picture = $"""<div class="both-ways">{chart.ToHtml()}</div>""";
        Html[] keys = [.. ways.SelectMany(BandKey), .. LightKeys(diagram, signals)];
        return Blocks.Figure(Title, picture, keys, string.Join(' ', sentences.OfType<string>()));
    }

    /// <summary>The replay's minutes, or as many more as a band needs to run from end to end.</summary>
    private Stretch TimeOfWholeRoad()
    {
        var replay = road.Replay;
        double cycle = replay.Plans.Max(plan => plan.Result.Plan.ExactCycle);
        int length = (int)Math.Min(layout.TimeBetweenEnds + 2 * cycle, MostCycles * cycle);
        var options = evaluation.Options.Simulation;
        var run = new Stretch(0, (int)(replay.Searched ?? options.WarmUp + options.Duration).TotalSeconds);
        return length <= replay.Stretch.Length ? replay.Stretch : run.Around(replay.Instant, length);
    }

    /// <summary>
    /// The two directions' main stop lines are moved apart, and a signal that they would cover is left out.
    /// </summary>
    private RoadSignal[] SideBySide(RoadWay way, double metresPerPixel)
    {
        double apart = LightsApart * metresPerPixel;
        return
        [
            .. from signal in way.Signals
            let centre = layout.PositionOf(signal.Site)
            let distance = Math.Abs(signal.Position - centre)
            where signal.IsMain || distance >= 3 * apart
            select distance < apart ? signal with { Position = centre - way.Sense * apart } : signal,
        ];
    }

    private IEnumerable<string> AboutBands()
    {
        if (evaluation.Plans.Any(plan => plan.RunsFree))
        {
            yield return "There is no band, since a site that runs free keeps to no cycle.";
            yield break;
        }

        yield return "A driver who keeps to the speed limit within a band meets only greens, "
            + "unless a queue is in the way.";
        string[] without = [.. ways.Where(way => way.Band is not { Width: > 0 }).Select(way => way.Name)];
        if (without.Length > 0)
        {
            yield return $"There is no {Wording.List(without, "or")} band through the whole road.";
        }

        if (evaluation.Plans.Any(plan => plan.IsActuated))
        {
            yield return "Bands follow the planned splits. "
                + "Actuated lights are drawn as they were shown, which may differ.";
        }
    }

    private Html OneWay(RoadWay way, Part part, IReadOnlyList<Course> courses, int oneIn)
    {
        var (from, to) = way.Sense > 0 ? part : (part.Last, part.First);
        string where = from == to ? $"at {layout.NameOf(from)}" : $"from {NameOf((from, to))}";
        string title = $"{way.Name.Capitalized()} traffic {where}";
        int height = layout.PositionOf(part.Last) - layout.PositionOf(part.First) > LongestPart / 4 ? 480 : 380;
        var diagram = new RoadDiagram(evaluation, road.Replay, part, road.Replay.Stretch, height);
        var chart = diagram.NewChart(title, way.Signals);
        DrawBand(chart, diagram, way, way.Signals);
        chart.Lines("trajectory faint", diagram.Lines(way, courses));
        diagram.DrawLights(chart, way.Signals);

        var spillbacks =
            from measures in evaluation.SpillingBack
            let midblock = measures.Balance.Midblock
            let later = Math.Max(midblock.From, midblock.To)
            where measures.Direction == way.Direction && later > part.First && later <= part.Last
            let share = measures.SpillbackShare.Mean.Percent()
            select $" The queue at {measures.To} reaches back into {measures.From} in {share} of cycles.";
        string note =
            $"Vehicles drive {(way.Sense > 0 ? "up" : "down")} the diagram, and a level line is one that stands. "
            + "A line begins or ends where a vehicle joins or leaves the through lanes."
            + string.Concat(spillbacks);
        var vehicles = Blocks.Key("trajectory", oneIn == 1 ? "each vehicle" : $"one vehicle in {oneIn}");
        Html[] keys = [vehicles, .. BandKey(way), .. LightKeys(diagram, way.Signals)];
        return Blocks.Figure(title, chart.ToHtml(), keys, note);
    }
}
