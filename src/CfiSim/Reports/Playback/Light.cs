using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>A green and the yellow after it, as drivers see them, in seconds of the cycle. All else is red.</summary>
internal readonly record struct Light(double Start, double Green, double Yellow)
{
    public static IReadOnlyList<Light> Of(Plan plan, SiteLink storage) => [.. GreenWindow.Of(plan, storage).Select(Of)];

    public static Light Of(GreenWindow window) => new(window.Start, window.Green, window.Yellow);

    /// <summary>"green", "yellow" or "red".</summary>
    public static string ColourAt(Plan plan, SiteLink storage, int time) =>
        (
            from light in Of(plan, storage)
            let since = plan.Wrap(time - light.Start)
            where since < light.Green + light.Yellow
            select since < light.Green ? "green" : "yellow"
        ).FirstOrDefault("red");

    /// <summary>A time that comes round every cycle, from the last before a period to the last within it.</summary>
    public static IEnumerable<double> Repeats(double time, double cycle, double from, double until)
    {
        for (time += Math.Floor((from - time) / cycle) * cycle; time < until; time += cycle)
        {
            yield return time;
        }
    }

    /// <summary>A red line along a chart, with these lights laid thickly over it so that they differ by shape as well as colour.</summary>
    public static void Draw(
        Chart chart,
        IReadOnlyList<Light> lights,
        double cycle,
        (double Start, double End) period,
        double y
    )
    {
        IEnumerable<IEnumerable<(double, double)>> Bars(Func<Light, double> after, Func<Light, double> length) =>
            from light in lights
            from start in Repeats(light.Start + after(light), cycle, period.Start, period.End)
            where start + length(light) > period.Start
            select new[] { (Math.Max(start, period.Start), y), (Math.Min(start + length(light), period.End), y) };
        chart.Line("red", (period.Start, y), (period.End, y));
        chart.Lines("green", Bars(_ => 0, light => light.Green));
        chart.Lines("yellow", Bars(light => light.Green, light => light.Yellow));
    }

    public static IEnumerable<Html> Keys => [Blocks.Key("green", "green"), Blocks.Key("yellow", "yellow"), Blocks.Key("red", "red")];
}
