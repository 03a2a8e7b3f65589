using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>How small a site may be made. Lengths are in metres.</summary>
/// <param name="MinBay">Null for three cars.</param>
/// <param name="MinCrossover">Null for 90 m.</param>
/// <param name="FixCrossovers">Leaves the crossover distances as they are.</param>
internal sealed record SizeLimits(double? MinBay = null, double? MinCrossover = null, bool FixCrossovers = false)
{
    /// <summary>The shortest design length that keeps these limits and holds a car.</summary>
    public double MinLength(Dimension dimension, Network network)
    {
        double limit = dimension.IsCrossover ? MinCrossover ?? 90 : MinBay ?? 3 * network.Traffic.JamSpacing;
        return Math.Max(network.Units.RoundUp(limit), dimension.LengthFor(network, spaces: 1));
    }
}
