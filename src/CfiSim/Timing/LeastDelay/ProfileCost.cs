using CfiSim.Layouts;

namespace CfiSim.Timing;

/// <summary>What a search of the flow profiles minimises. The unit is one vehicle that waits all the time.</summary>
/// <param name="PerSpaceOver">For each car space by which a storage's 95th-percentile queue is too long.</param>
/// <param name="PerOverload">For each unit by which a degree of saturation is above 1.</param>
internal sealed record ProfileCost(Func<SiteLink, double> PerSpaceOver, double PerOverload)
{
    /// <summary>
    /// About what an overflow costs those whom it blocks: 0.2% of a busy site's delay for each space.
    /// </summary>
    public const double OfBlocking = 0.05;

    /// <summary>So high that a search keeps the limit wherever it can.</summary>
    public const double OfBreakingLimit = 100;

    /// <summary>For each person who waits all the time.</summary>
    public double PerPerson { get; init; }

    /// <summary>The car spaces that a queue should leave free.</summary>
    public double SpareSpaces { get; init; }

    public double Of(LaneGroup group, QueueEstimate estimate) =>
        estimate.Waiting
        + PerSpaceOver(group.Link) * Math.Max(0, estimate.Reach95 + SpareSpaces - group.Link.Spaces)
        + PerOverload * Math.Max(0, estimate.Degree - 1);

    public double Of(IReadOnlyList<LaneGroup> groups, FlowProfiles profiles)
    {
        double sum = 0;
        for (int i = 0; i < groups.Count; i++)
        {
            sum += Of(groups[i], profiles[groups[i]]);
        }

        return sum;
    }
}
