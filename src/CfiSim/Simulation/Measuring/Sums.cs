namespace CfiSim.Simulation.Measuring;

/// <summary>What some vehicles add up to. Times are in ticks.</summary>
internal struct Sums
{
    public long Arrived;

    /// <summary>Those whose delay has been counted: they have left, or are in a gridlock.</summary>
    public long Counted;

    /// <summary>Those of them that are in a gridlock.</summary>
    public long Stuck;

    public long PassedCentre;
    public long Stops;
    public double Delay;
    public double Standing;

    /// <summary>
    /// The paces of those counted. Times a route's free-flow time, it gives the sum of their own.
    /// </summary>
    public double Pace;

    /// <summary>In s/veh; 0 when nobody came.</summary>
    public readonly double MeanDelay => Ticks.ToSeconds(Delay) / Math.Max(1, Counted);

    public void Add(in Sums other)
    {
        Arrived += other.Arrived;
        Counted += other.Counted;
        Stuck += other.Stuck;
        PassedCentre += other.PassedCentre;
        Stops += other.Stops;
        Delay += other.Delay;
        Standing += other.Standing;
        Pace += other.Pace;
    }
}

/// <summary>Some people, and their waiting in ticks.</summary>
internal readonly record struct PeopleSums(long Count, double Delay);
