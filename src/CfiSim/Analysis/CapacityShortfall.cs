namespace CfiSim.Analysis;

/// <summary>How far a site is from carrying a demand.</summary>
/// <param name="CapacityFactor">Capacity as a share of the demand, below 1.</param>
/// <param name="BusiestQuarterVolume">
/// The total flow in veh/h, when only the busiest quarter of an hour is over capacity. Null when the whole period is.
/// </param>
internal sealed record CapacityShortfall(double CapacityFactor, double? BusiestQuarterVolume);
