namespace CfiSim.Simulation.People;

/// <summary>A pedestrian or a cyclist, on the way over the segments of a flow. Times are in ticks.</summary>
internal struct Person
{
    public PeopleFlow Flow;

    /// <summary>When the person comes into drivers' sight, a little before reaching the first segment.</summary>
    public long Appearance;

    /// <summary>When the person reaches the present segment; or, once on it, stepped onto it.</summary>
    public long Time;

    /// <summary>All waiting so far.</summary>
    public long Delay;

    public double TicksPerMetre;

    /// <summary>The present segment's place among those of the flow.</summary>
    public int Step;

    /// <summary>Whether the person takes the segments in their order, and each from its start to its end.</summary>
    public bool IsForward;

    public readonly long TimeFor(double metres) => (long)(metres * TicksPerMetre);
}
