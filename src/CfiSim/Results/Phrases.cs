using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Results;

/// <summary>Figures as people read them, the same in any locale.</summary>
internal static class Phrases
{
    /// <summary>As in "22.9 ± 0.8".</summary>
    public static string Show(this Estimate estimate, string format = "0.0") =>
        estimate.Mean.Show(format) + (estimate.HalfWidth is { } half ? $" ± {half.Show(format)}" : "");

    public static string Show(this double value, string format = "0.0") =>
        value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>With a decimal where it matters: near a limit of a few percent, and where rounding would give 100%.</summary>
    public static string Percent(this double share)
    {
        bool nearlyAll = share is >= 0.995 and < 0.9995;
        return Math.Abs(share) < 0.0995 || nearlyAll ? Invariant($"{share * 100:0.#}%") : Invariant($"{share * 100:0}%");
    }

    public static string Percent(this Estimate share) =>
        share.Mean.Percent() + (share is { HalfWidth: > 0 and var half } ? $" ± {half.Percent()}" : "");

    /// <summary>A number of car spaces as a length in the network's units.</summary>
    public static string ShowReach(this Network network, double spaces) => network.Units.ShowLength(spaces * network.Traffic.JamSpacing);

    /// <summary>What was simulated, in a sentence or two.</summary>
    public static string Runs(SimulationOptions options) =>
        Invariant($"{options.Replications} × {options.Duration.TotalMinutes:0.#} minutes of ")
        + Invariant($"{(options.Arrivals == Arrivals.Uniform ? "even" : "random")} arrivals, seed {options.Seed}.")
        + (options.Replications > 1 ? " ± is a 95% interval." : "");

    /// <summary>Null for a steady demand.</summary>
    public static string? Profile(Demand demand)
    {
        if (demand.Profile is not null)
        {
            return "Arrivals follow the counted intervals. "
                + "The analytic methods and the degrees of saturation use the period's volumes.";
        }

        return demand.HasPeakHourFactors
            ? "The second quarter of the hour runs at volume / PHF, the file's peak-hour factor. "
                + "The degrees of saturation use volume / PHF too."
            : null;
    }
}
