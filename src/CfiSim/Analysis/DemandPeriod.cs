using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>One of the demands that a site must serve. Each gets a plan of its own. Immutable.</summary>
/// <param name="demand">Its traffic.</param>
/// <param name="name">As in "am". Where there are several periods, each needs its own.</param>
/// <param name="start">When it was counted, if that is known.</param>
public sealed class DemandPeriod(Demand demand, string? name = null, TimeOnly? start = null)
{
    /// <summary>Its traffic.</summary>
    public Demand Demand { get; } = demand ?? throw new ArgumentNullException(nameof(demand));

    /// <summary>As in "am". It is not used where there is only one period.</summary>
    public string? Name => name;

    /// <summary>When it was counted; null for volumes without times.</summary>
    public TimeOnly? Start => start;
}
