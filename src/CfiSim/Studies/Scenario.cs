using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>One demand of a study.</summary>
internal sealed record Scenario(Demand Demand)
{
    /// <summary>The base pattern that it scales, from 1, in the paper's study.</summary>
    public int? Pattern { get; init; }

    /// <summary>Whether each movement's delay over time is kept, which takes more room than all else.</summary>
    public bool KeepsProfiles { get; init; }
}
