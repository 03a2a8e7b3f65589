using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Studies;

/// <summary>
/// Sentences that a study stores as text, in its <see cref="StudyHeader"/> or with a scenario.
/// The report of a single run uses the same words.
/// </summary>
internal static class StoredNotes
{
    public static string WarmUpTooShort(Warning.WarmUpTooShort warning) =>
        Invariant($"The warm-up of {warning.WarmUp.TotalMinutes:0.#} minutes is shorter than the longest free trip, ")
        + Invariant($"which takes {warning.LongestFreeTripSeconds / 60:0.#}. ")
        + "Measuring begins before the site has filled, so throughput and queues are too low. "
        + "The default warm-up is long enough.";

    public static string Gridlock(Warning.Gridlock warning) =>
        Invariant($"Traffic locked solid in {100 * warning.Share:0.###}% of replications. ")
        + "Stuck vehicles count with their delay so far, so delays and queues are lower bounds.";

    public static string PrecisionMissed(SimulationResult result) =>
        Invariant($"The precision that was asked for is not reached at the cap of {Precision.MostReplications:#,0} ")
        + Invariant($"replications: the mean delay is {result.Overall.Delay.Mean:0.0#} ")
        + Invariant($"± {result.Overall.Delay.HalfWidth:0.0##} s.");

    /// <summary>How arrivals vary over the period; null for a steady demand.</summary>
    public static string? ArrivalProfile(Demand demand)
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

    public static string NoCrosswalk(Warning.NoCrosswalk people)
    {
        string[] legs = [.. people.Crossings.Select(crossing => crossing.Leg().Name()).Distinct()];
        return $"The people of {Wording.List(people.Crossings, "and")} are left out, since there is no crosswalk "
            + $"over the {Wording.List(legs, "or")} leg.";
    }
}
