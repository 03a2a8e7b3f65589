using CfiSim.Input;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>Horizontal bars from zero, each with its interval and, above it, its name and figure.</summary>
internal static class BarChart
{
    private const int RowHeight = 46;

    public static Html Of(string description, string axisTitle, IReadOnlyList<Bar> bars, string format = "0.0")
    {
        var x = Axis.Covering(axisTitle, bars.SelectMany(bar => (double[])[bar.Low, bar.High]));
        var rows = new Axis("", Math.Max(1, bars.Count) - 0.4, -0.6, []);
        var chart = new Chart(description, x, rows) { Height = RowHeight * bars.Count };
        foreach (var (row, bar) in bars.Index())
        {
            chart.Box(bar.Series.Class, 0, bar.Value.Mean, row - 0.1, row + 0.26);
            if (bar.High > bar.Low)
            {
                chart.Whisker(bar.Low, bar.High, row + 0.08);
            }

            chart.Label("", x.Start, row - 0.32, $"{SafeText.Shorten(bar.Series.Name)}: {bar.Value.Show(format)}");
        }

        return chart.ToHtml();
    }
}

/// <summary>The series gives the bar its colour and its name.</summary>
internal sealed record Bar(Series Series, Estimate Value)
{
    public double Low => Value.Mean - (Value.HalfWidth ?? 0);

    public double High => Value.Mean + (Value.HalfWidth ?? 0);
}
