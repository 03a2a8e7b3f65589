namespace CfiSim.Reports;

/// <summary>A linear scale.</summary>
/// <param name="Title">With its unit, as in "Delay (s/veh)".</param>
/// <param name="Start">The value at the left or the bottom.</param>
/// <param name="End">The value at the right or the top.</param>
/// <param name="Ticks">Few enough to fit a phone.</param>
internal sealed record Axis(string Title, double Start, double End, IReadOnlyList<(double Value, string Label)> Ticks)
{
    private const int MostSteps = 6;

    /// <summary>
    /// From a round number to a round number, taking in the finite values and, unless told otherwise, zero.
    /// </summary>
    public static Axis Covering(string title, IEnumerable<double> values, bool withZero = true)
    {
        double[] finite = [.. values.Where(double.IsFinite).Concat(withZero ? [0] : []).DefaultIfEmpty()];
        var (least, most) = (finite.Min(), finite.Max());
        most = most - least > 1e-6 ? most : least + 1;
        double step = RoundUp((most - least) / (MostSteps - 1));
        return Stepped(title, Math.Floor(least / step + 1e-9) * step, Math.Ceiling(most / step - 1e-9) * step, step);
    }

    /// <summary>Exactly this range, with ticks at the round numbers in it.</summary>
    public static Axis Between(string title, double start, double end) =>
        Stepped(title, start, end, RoundUp((end - start) / MostSteps));

    /// <summary>Names from the top down, the first at 0, the next at 1 and so on.</summary>
    public static Axis Rows(IReadOnlyList<string> names) =>
        new("", names.Count - 0.5, -0.5, [.. names.Select((name, i) => ((double)i, name))]);

    /// <summary>The least of 1, 2, 5, 10, 20 and so on that is not below the value.</summary>
    public static double RoundUp(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * ((double[])[1, 2, 5, 10]).First(factor => factor * power >= value * (1 - 1e-9));
    }

    /// <summary>0 at the start and 1 at the end.</summary>
    public double Share(double value) => (value - Start) / (End - Start);

    private static Axis Stepped(string title, double start, double end, double step)
    {
        long first = (long)Math.Ceiling(start / step - 1e-9);
        long last = (long)Math.Floor(end / step + 1e-9);
        var values = Enumerable.Range(0, (int)(last - first + 1)).Select(i => (first + i) * step);
        var ticks = values.Select(value => (value, value.Show("#,0.#######").Replace('-', '−')));
        return new Axis(title, start, end, [.. ticks]);
    }
}
