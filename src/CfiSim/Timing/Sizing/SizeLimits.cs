using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>How small a site may be made. Lengths are in metres.</summary>
/// <param name="MinBay">Null for three cars.</param>
/// <param name="MinCrossover">Null for 90 m.</param>
/// <param name="FixCrossovers">Leaves the crossover distances as they are.</param>
internal sealed record SizeLimits(double? MinBay = null, double? MinCrossover = null, bool FixCrossovers = false)
{
    public int MinBaySpaces(Traffic traffic) => MinBay is { } length ? SpacesCovering(length, traffic) : 3;

    public int MinCrossoverSpaces(Traffic traffic, double lengthInJunctions) =>
        SpacesCovering((MinCrossover ?? 90) - lengthInJunctions, traffic);

    private static int SpacesCovering(double length, Traffic traffic) =>
        Math.Max(1, (int)Math.Ceiling(length / traffic.JamSpacing - 1e-6));
}
