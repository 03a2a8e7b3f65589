using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Results;

/// <summary>Figures as people read them, the same in any locale.</summary>
internal static class Phrases
{
    /// <summary>As in "22.9 ± 0.8".</summary>
    public static string Show(this Estimate estimate, string format = "0.0") =>
        estimate.Mean.Show(format) + (estimate.HalfWidth is { } half ? $" ± {half.Show(format)}" : "");

    public static string Show(this double value, string format = "0.0") => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>With a decimal where it matters, near a limit of a few percent.</summary>
    public static string Percent(this double share) => Math.Abs(share) < 0.0995 ? Invariant($"{share * 100:0.#}%") : Invariant($"{share * 100:0}%");

    public static string Percent(this Estimate share) =>
        share.Mean.Percent() + (share is { HalfWidth: > 0 and var half } ? $" ± {half.Percent()}" : "");
}
