namespace CfiSim.Timing;

/// <summary>
/// The queue that is still there when a green ends, because earlier cycles brought more than they could serve.
/// It is Newell's approximation for a steady state, bent to meet the deterministic queue of an overload as Kimber and
/// Hollis do, so that it stays finite at and above capacity. All counts are of cars in one lane.
/// </summary>
/// <param name="Mean">Over all cycles.</param>
/// <param name="Deviation">Its standard deviation.</param>
internal readonly record struct LeftoverQueue(double Mean, double Deviation)
{
    /// <param name="arrivals">The mean of a cycle.</param>
    /// <param name="capacity">Of a cycle.</param>
    /// <param name="variance">Of the arrivals less the capacity.</param>
    /// <param name="cycles">For how many the traffic lasts.</param>
    public static LeftoverQueue Of(double arrivals, double capacity, double variance, double cycles)
    {
        double spare = capacity - arrivals;
        double spareDeviations = Math.Max(0, spare) / Math.Sqrt(variance);
        double shareOfCycles = Math.Exp(-spareDeviations - spareDeviations * spareDeviations / 2);
        double mean = cycles / 4 * (Math.Sqrt(spare * spare + 4 * variance * shareOfCycles / cycles) - spare);

        // In the cycles that have a queue, its length is about exponential.
        double meanWhenLeft = cycles / 4 * (Math.Sqrt(spare * spare + 4 * variance / cycles) - spare);
        return new LeftoverQueue(mean, Math.Sqrt(Math.Max(0, 2 * mean * meanWhenLeft - mean * mean)));
    }
}
