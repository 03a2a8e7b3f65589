using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>A walk and the flashing clearance after it, in seconds. The minimums are those of the MUTCD.</summary>
internal readonly record struct CrossingTimes(double Walk, double Clearance)
{
    /// <summary>From the push button to the edge of the road: 6 ft, in metres.</summary>
    private const double SetBack = 1.8288;

    /// <summary>3 ft/s, at which the walk and the clearance together must suffice.</summary>
    private const double SlowWalkingSpeed = 0.9144;

    /// <summary>For a cyclist to react and get up to speed.</summary>
    private const double CyclistsStart = 6;

    public double Total => Walk + Clearance;

    /// <summary>From the start of the walk until the last person who started lawfully is across.</summary>
    public double UntilEmpty => Total + Traffic.LateStart;

    /// <summary>
    /// The shortest times for a segment of this many metres, in whole seconds as controllers take them.
    /// </summary>
    public static CrossingTimes Shortest(Network network, double length)
    {
        double clearance = UpToSecond(LeastClearance(network, length));
        double walk = Math.Max(network.Signals.Walk, UpToSecond(LeastTotal(length)) - clearance);
        return new CrossingTimes(walk, clearance);
    }

    public static double LeastClearance(Network network, double length) => length / network.Traffic.WalkingSpeed;

    /// <summary>Of the walk and the clearance together.</summary>
    public static double LeastTotal(double length) => (length + SetBack) / SlowWalkingSpeed;

    /// <summary>
    /// Of green, yellow and all-red together. At any cycling speed that a network may give, it is less than
    /// pedestrians need.
    /// </summary>
    public static double LeastSplitForCyclists(Network network, double length) =>
        CyclistsStart + (length + SetBack) / network.Traffic.CyclingSpeed;

    /// <summary>
    /// From the end of the clearance to the end of the split. The clearance ends by the start of yellow, and early
    /// enough for those who started late.
    /// </summary>
    public static double BufferWithin(Clearance ofPhase) => Math.Max(ofPhase.Total, Traffic.LateStart);

    private static double UpToSecond(double seconds) => Math.Ceiling(seconds - 1e-6);
}
