using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>How small a site may be made, and how its plans are found. Lengths are in metres.</summary>
public sealed record SizingOptions
{
    /// <summary>The same in every period; null for the defaults of the call.</summary>
    public TimingOptions? Timing { get; init; }

    /// <summary>The shortest bay; null for three cars.</summary>
    public double? MinBay { get; init; }

    /// <summary>The shortest crossover distance; null for 90 m.</summary>
    public double? MinCrossover { get; init; }

    /// <summary>Leaves the crossover distances as they are. Alternatives have none yet, and do not use it.</summary>
    public bool FixCrossovers { get; init; }

    /// <exception cref="InputException">A length is beyond what sizing tries.</exception>
    internal SizeLimits LimitsFor(Network network)
    {
        double perUnit = network.Units.MetresPerUnit();
        double longest = Math.Floor(Sizer.MaxSpaces * network.Traffic.JamSpacing / perUnit);
        void Check(string option, double? metres) =>
            InputException.UnlessWithin(
                option,
                Math.Round((metres ?? 0) / perUnit, 9),
                0,
                longest,
                " " + network.Units.LengthUnit()
            );

        Check("min-bay", MinBay);
        Check("min-crossover", MinCrossover);
        return new SizeLimits(MinBay, MinCrossover, FixCrossovers);
    }
}
