namespace CfiSim.Simulation.Mechanics;

/// <summary>Counts a leg's turning vehicles into the site and out of the bay, which tells whether the bay can hold them.</summary>
internal sealed class BayMouth(Lane[] bay)
{
    private long arrived;

    public void Clear() => arrived = 0;

    public void Expect() => arrived++;

    /// <summary>Whether more are in the bay or on their way to it than it holds.</summary>
    public bool SpillsAt(long now)
    {
        long excess = arrived;
        foreach (var lane in bay)
        {
            excess -= lane.GoneBy(now) + lane.Link.Spaces;
        }

        return excess > 0;
    }
}
