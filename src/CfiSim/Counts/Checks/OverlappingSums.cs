using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// Tells sums of overlapping hours from counts by their numbers alone. Random arrivals make each count differ from the
/// mean of its two neighbours. Roughness is the square of that difference over what Poisson arrivals would give. It is
/// 1 or more for counts, and 1/6 for sums of four quarters, since neighbouring sums share three of them.
/// </summary>
internal static class OverlappingSums
{
    private const double LeastRoughnessOfCounts = 0.4;

    /// <summary>Numbers that are smoother than this were typed as an example, and are neither.</summary>
    private const double LeastRoughnessOfSums = 0.04;

    /// <summary>With fewer samples, counts can be that smooth by chance.</summary>
    private const int LeastSamples = 30;

    /// <summary>Smaller numbers are too coarse to be a sample.</summary>
    private const double LeastVehicles = 5;

    /// <summary>Overlapping sums flatten a peak, so rows that have a sharper one than this are counts.</summary>
    private const double LeastPeakHourFactor = 0.95;

    /// <param name="period">That is used.</param>
    /// <param name="run">The intervals around it that follow each other without a break.</param>
    public static bool AreLikely(CountedPeriod period, IReadOnlyList<Interval> run)
    {
        if (period.PeakHourFactor < LeastPeakHourFactor)
        {
            return false;
        }

        List<double> samples = [];
        foreach (var (before, middle, after) in run.Zip(run.Skip(1), run.Skip(2)))
        {
            for (int slot = 0; slot < Movements.Count; slot++)
            {
                double[] counts = [before.Vehicles[slot], middle.Vehicles[slot], after.Vehicles[slot]];
                if (counts.Min() >= LeastVehicles)
                {
                    // A steady rise or fall cancels out of this difference. Its Poisson variance is six times the mean.
                    double difference = counts[0] - 2 * counts[1] + counts[2];
                    samples.Add(difference * difference / (6 * counts.Average()));
                }
            }
        }

        return samples.Count >= LeastSamples
            && samples.Average() is > LeastRoughnessOfSums and < LeastRoughnessOfCounts;
    }
}
