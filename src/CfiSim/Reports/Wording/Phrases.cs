using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Reports;

/// <summary>Figures as people read them, the same in any locale.</summary>
internal static class Phrases
{
    /// <summary>As in "22.9 ± 0.8".</summary>
    public static string Show(this Estimate estimate, string format = "0.0") =>
        estimate.Mean.Show(format) + (estimate.HalfWidth is { } half ? $" ± {half.Show(format)}" : "");

    public static string Show(this double value, string format = "0.0") =>
        value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>
    /// With a decimal where it matters: near a limit of a few percent, and where rounding would give 100%.
    /// </summary>
    public static string Percent(this double share)
    {
        bool nearlyAll = share is >= 0.995 and < 0.9995;
        bool needsDecimal = Math.Abs(share) < 0.0995 || nearlyAll;
        return needsDecimal ? Invariant($"{share * 100:0.#}%") : Invariant($"{share * 100:0}%");
    }

    public static string Percent(this Estimate share) =>
        share.Mean.Percent() + (share is { HalfWidth: > 0 and var half } ? $" ± {half.Percent()}" : "");

    /// <summary>Completes a title such as "Movements ...", as in "under practice".</summary>
    public static string Circumstances(this PlanResult result) =>
        result.SizingStage switch
        {
            SizingStage.Before => "with today's lengths",
            SizingStage.After => "with the new lengths",
            _ => $"under {result.Name}",
        };

    /// <summary>For a table's cell, as in "22.9 ± 0.8". The delay of a result that locks is a lower bound.</summary>
    public static string DelayFigure(this PlanResult result) =>
        result.Simulation.Overall.Delay.Show().AtLeastIf(result.Locks);

    /// <summary>Marks a figure as a lower bound, as in "≥ 22.9".</summary>
    public static string AtLeastIf(this string figure, bool isLowerBound) => isLowerBound ? $"≥ {figure}" : figure;

    /// <summary>For a table's cell: "120", or "free".</summary>
    public static string CycleFigure(this PlanResult result) =>
        result.Plan.RunsFree ? "free" : result.Plan.ExactCycle.Show("0.#");

    /// <summary>As in "120 s cycle", or "free-running cycle of 83 s on average".</summary>
    public static string CycleInWords(this PlanResult result) =>
        !result.Plan.RunsFree ? $"{result.CycleFigure()} s cycle"
        : result.MeanCycle is { } mean ? $"free-running cycle of {mean.Show("0")} s on average"
        : "free-running cycle";

    /// <summary>A number of car spaces as a length in the network's units.</summary>
    public static string ShowSpaces(this Network network, double spaces) =>
        network.Units.ShowLength(spaces * network.Traffic.JamSpacing);

    /// <summary>What was simulated, in a sentence or two.</summary>
    public static string Runs(SimulationOptions options) =>
        Invariant($"{options.Replications} × {options.Duration.TotalMinutes:0.#} minutes of ")
        + Invariant($"{(options.Arrivals == Arrivals.Uniform ? "even" : "random")} arrivals, seed {options.Seed}.")
        + (options.Replications > 1 ? " ± is a 95% interval." : "");
}
