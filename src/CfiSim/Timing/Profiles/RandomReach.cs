namespace CfiSim.Timing;

/// <summary>
/// The 95th-percentile reach at a stop line where traffic arrives at random. Only those who come while a queue stands
/// join it. They are fewer than a cycle's, and so vary more. Each keeps it standing for longer, which gives the spread
/// and the skew of Borel and Tanner's distribution.
/// </summary>
internal static class RandomReach
{
    /// <summary>
    /// The longer of two like queues has its 95th percentile this many standard deviations further out.
    /// </summary>
    private const double DeviationsOfSecondRed = 0.31;

    /// <summary>In cars.</summary>
    /// <param name="group">Whose queue it is.</param>
    /// <param name="mean">The mean reach of the queue that its longest red builds.</param>
    /// <param name="discharge">The cars that can leave in each step of the cycle.</param>
    public static double Percentile95(LaneGroup group, double mean, float[] discharge)
    {
        double load = Math.Min(0.95, group.LaneFlow / group.SaturationFlow);
        double deviation = Math.Sqrt(mean * group.CarsPerVehicle + mean * mean * group.RateVariance) / (1 - load);
        if (deviation == 0)
        {
            return 0;
        }

        // A second red counts fully if it is as long, and not at all if its queue is a deviation shorter.
        var (longest, second) = TwoLongestReds(discharge);
        double likeness = second == 0 ? 0 : Math.Max(0, 1 - mean * (longest - second) / longest / deviation);
        double deviations = CycleLoads.BusyDeviations + DeviationsOfSecondRed * likeness * likeness;
        double skew = (deviations * deviations - 1) / 6 * group.CarsPerVehicle * (1 + 2 * load) / (1 - load);
        return mean + deviations * deviation + Math.Min(deviation, skew);
    }

    /// <summary>In steps; 0 for one that the cycle does not have.</summary>
    private static (int Longest, int Second) TwoLongestReds(float[] discharge)
    {
        int inGreen = Math.Max(0, Array.FindIndex(discharge, cars => cars > 0));
        int longest = 0;
        int second = 0;
        int current = 0;
        for (int i = inGreen + 1; i <= inGreen + discharge.Length; i++)
        {
            if (discharge[i < discharge.Length ? i : i - discharge.Length] == 0)
            {
                current++;
            }
            else if (current > 0)
            {
                second = Math.Max(second, Math.Min(longest, current));
                longest = Math.Max(longest, current);
                current = 0;
            }
        }

        return (longest, second);
    }
}
