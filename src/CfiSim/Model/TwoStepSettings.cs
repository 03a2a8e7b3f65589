using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>Parameters of the analytic methods that the geometry does not give. Immutable.</summary>
public sealed record TwoStepSettings
{
    /// <summary>α, the busiest lane's share of a flow, for one to four lanes. Each is from 0.1 to 1.</summary>
    public ImmutableArray<double> LaneUse { get; init; } = [1, 0.525, 0.367, 0.275];

    /// <summary>z in the paper's (24), in vehicles; null for a link's lanes times its spaces.</summary>
    public double? LinkStorage { get; init; }

    /// <summary>b_e, the least width of a green band, in seconds; 5 unless set.</summary>
    public double MinBand { get; init; } = 5;

    /// <summary>
    /// α for any number of lanes. Beyond four, the busiest is as far above the mean as it is on four.
    /// </summary>
    internal double LaneUseOf(int lanes) =>
        lanes <= LaneUse.Length ? LaneUse[lanes - 1] : LaneUse[^1] * LaneUse.Length / lanes;
}
