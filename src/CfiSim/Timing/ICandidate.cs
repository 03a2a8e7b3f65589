namespace CfiSim.Timing;

/// <summary>What a search changes step by step: the plan of one site, or the plans of a corridor.</summary>
internal interface ICandidate
{
    /// <summary>Equal for equal plans.</summary>
    string Key { get; }

    /// <summary>Whether its cycle and its splits keep their limits.</summary>
    bool IsWithinLimits { get; }
}
