using CfiSim.Simulation;

namespace CfiSim.Studies;

/// <summary>A way in which a plan fails. Where several apply, the first is the one named.</summary>
internal enum GrowthFailure
{
    Gridlock,
    OverCapacity,

    /// <summary>A storage in the study's scope overflows in more cycles than it allows.</summary>
    Overflow,

    /// <summary>The mean delay is that of level of service F.</summary>
    Delay,
}

/// <summary>Of some storages, the one that overflows in the largest share of cycles.</summary>
/// <param name="Name">As in "south.bay".</param>
/// <param name="OverflowShare">That share.</param>
/// <param name="BreaksLimit">Whether it is more than the study allows.</param>
internal sealed record FullestStorage(string Name, double OverflowShare, bool BreaksLimit);

/// <summary>One plan at one level of demand.</summary>
/// <param name="Factor">On the study's demand.</param>
/// <param name="Total">In veh/h.</param>
/// <param name="Delay">In s/veh, with its interval over replications.</param>
/// <param name="LevelOfService">Of the whole site.</param>
/// <param name="DegreeOfSaturation">Of the worst movement.</param>
/// <param name="Junction">Of the storages between signals; null where the site has none.</param>
/// <param name="Approach">Of the bays and through lanes.</param>
internal sealed record GrowthLevel(
    double Factor,
    double Total,
    Estimate Delay,
    string LevelOfService,
    double DegreeOfSaturation,
    FullestStorage? Junction,
    FullestStorage? Approach
)
{
    /// <summary>Null where the plan holds.</summary>
    public GrowthFailure? Failure { get; init; }

    /// <summary>The storage to name when the failure is an overflow.</summary>
    public FullestStorage? Overflowing => Junction is { BreaksLimit: true } ? Junction : Approach;
}

/// <summary>One plan as demand grows.</summary>
/// <param name="Plan">Its name.</param>
/// <param name="Levels">The finished ones, in rising order.</param>
internal sealed record GrowthCurve(string Plan, IReadOnlyList<GrowthLevel> Levels)
{
    /// <summary>Null when it holds at every level.</summary>
    public GrowthLevel? FirstFailure => Levels.FirstOrDefault(level => level.Failure is not null);

    /// <summary>The last level before it first fails; null when it fails at the lowest.</summary>
    public GrowthLevel? LastHeld => Levels.TakeWhile(level => level.Failure is null).LastOrDefault();

    /// <summary>
    /// Where a bay or through lane first breaks the overflow limit, whether or not that is a failure.
    /// </summary>
    public GrowthLevel? FirstApproachOverflow =>
        Levels.FirstOrDefault(level => level.Approach is { BreaksLimit: true });
}
