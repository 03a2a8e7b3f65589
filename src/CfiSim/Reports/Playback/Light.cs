using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// A planned green and the yellow after it, as drivers see them, in seconds of the cycle. All else is red.
/// </summary>
internal readonly record struct Light(double Start, double Green, double Yellow)
{
    public static IEnumerable<Html> Keys =>
        [Blocks.Key("green", "green"), Blocks.Key("yellow", "yellow"), Blocks.Key("red", "red")];

    public static Light Of(GreenWindow window) => new(window.Start, window.Green, window.Yellow);

    /// <summary>What a group's drivers see in a period. Protected greens come first, and yellows last.</summary>
    public static IReadOnlyList<LightSpan> During(Plan plan, SiteGroup group, double from, double until)
    {
        var spans = Spans(GreenWindow.Of(plan, group).Select(Of), Aspect.Green)
            .Concat(Spans(GreenWindow.Permitted(plan, group).Select(Of), Aspect.Permitted));
        return [.. Repeated(spans, plan.ExactCycle, from, until).OrderBy(span => span.Aspect)];
    }

    /// <summary>What people at a crosswalk segment see in a period.</summary>
    public static IReadOnlyList<LightSpan> During(Plan plan, SiteCrosswalk segment, double from, double until)
    {
        List<LightSpan> spans = [];
        foreach (var window in WalkWindow.Of(plan, segment))
        {
            double walkEnd = window.Start + window.Times.Walk;
            spans.Add(new LightSpan(window.Start, walkEnd, Aspect.Walk));
            spans.Add(new LightSpan(walkEnd, walkEnd + window.Times.Clearance, Aspect.Clearance));
        }
        return [.. Repeated(spans, plan.ExactCycle, from, until)];
    }

    /// <summary>A time that comes round every cycle, from the last before a period to the last within it.</summary>
    public static IEnumerable<double> Repeats(double time, double cycle, double from, double until)
    {
        for (time += Math.Floor((from - time) / cycle) * cycle; time < until; time += cycle)
        {
            yield return time;
        }
    }

    /// <summary>Draws lights that come round every cycle.</summary>
    public static void Draw(
        Chart chart,
        IReadOnlyList<Light> lights,
        double cycle,
        (double Start, double End) period,
        double y
    ) => Draw(chart, [.. Repeated(Spans(lights, Aspect.Green), cycle, period.Start, period.End)], period, y);

    /// <summary>
    /// A red line along a chart, with these spans laid thickly over it so that they differ by shape as well as colour.
    /// </summary>
    public static void Draw(Chart chart, IReadOnlyList<LightSpan> spans, (double Start, double End) period, double y)
    {
        chart.Line("red", (period.Start, y), (period.End, y));
        foreach (var aspect in (Aspect[])[Aspect.Yellow, Aspect.Permitted, Aspect.Green])
        {
            var bars =
                from span in spans
                where span.Aspect == aspect
                select new[] { (Math.Max(span.From, period.Start), y), (Math.Min(span.Until, period.End), y) };
            chart.Lines(JsonFile.Word(aspect), bars);
        }
    }

    private static IEnumerable<LightSpan> Spans(IEnumerable<Light> lights, Aspect green)
    {
        foreach (var light in lights)
        {
            double greenEnd = light.Start + light.Green;
            yield return new LightSpan(light.Start, greenEnd, green);
            yield return new LightSpan(greenEnd, greenEnd + light.Yellow, Aspect.Yellow);
        }
    }

    /// <summary>Each time that one cycle's spans come round in a period. One that fills the cycle never ends.</summary>
    private static IEnumerable<LightSpan> Repeated(
        IEnumerable<LightSpan> spans,
        double cycle,
        double from,
        double until
    )
    {
        foreach (var span in spans.Where(span => span.Until > span.From))
        {
            double length = span.Until - span.From;
            if (length >= cycle)
            {
                yield return span with { From = from - cycle, Until = until + cycle };
                continue;
            }
            foreach (double start in Repeats(span.From, cycle, from, until).Where(start => start + length > from))
            {
                yield return span with { From = Math.Round(start, 2), Until = Math.Round(start + length, 2) };
            }
        }
    }
}
