using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>The lengths that a site needs, and its results before and after it has them. Immutable.</summary>
public sealed class SizingResult
{
    internal SizingResult(IReadOnlyList<Sizing> periods) => Periods = periods;

    /// <summary>With the lengths that were found; null when no length is enough.</summary>
    public Network? Network => Periods[0].After?.Network;

    /// <summary>The plan that suits those lengths in each period; empty when no length is enough.</summary>
    public IReadOnlyList<Plan> Plans => [.. Periods.Select(period => period.After?.Plan).OfType<Plan>()];

    /// <summary>For each period, "before" and "after", or "before" alone when no length is enough.</summary>
    public IReadOnlyList<Comparison> Comparisons => [.. Periods.Select(period => period.Comparison)];

    /// <summary>In the busiest period, the s/veh if no storage ever filled; null when no length is enough.</summary>
    public double? UnlimitedStorageDelay => Busiest.UnlimitedStorageDelay;

    internal IReadOnlyList<Sizing> Periods { get; }

    internal Sizing Busiest => Periods.MaxBy(period => period.Comparison.Demand.Total)!;
}
