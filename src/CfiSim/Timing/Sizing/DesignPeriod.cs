using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>One of the demands that a site must serve. Each gets a plan of its own.</summary>
/// <param name="Demand">Its traffic.</param>
/// <param name="Options">How it is timed and simulated.</param>
/// <param name="Name">As in "am". Null when it is the only period.</param>
internal sealed record DesignPeriod(Demand Demand, TimingOptions Options, string? Name = null)
{
    /// <summary>When it was counted; null for volumes without times.</summary>
    public TimeOnly? Start { get; init; }
}
