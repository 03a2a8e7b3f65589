using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>
/// How demand rises and falls over a counted period. The warm-up runs at the first step's rates, and a longer run
/// repeats the steps.
/// </summary>
internal sealed record DemandProfile(ImmutableArray<ProfileStep> Steps)
{
    private const double QuarterMinutes = 15;

    public double Minutes => Steps.Sum(step => step.Minutes);

    /// <summary>An hour whose second quarter runs at volume / PHF, while the other three share the rest.</summary>
    public static DemandProfile Peaking(IReadOnlyList<double?> peakHourFactors)
    {
        var peak = new ProfileStep(QuarterMinutes, [.. peakHourFactors.Select(factor => 1 / (factor ?? 1))]);
        var other = new ProfileStep(QuarterMinutes, [.. peak.Factors.Select(factor => (4 - factor) / 3)]);
        return new DemandProfile([other, peak, other, other]);
    }

    /// <summary>From each step, the fewest steps that last 15 minutes.</summary>
    public IEnumerable<ProfileStep[]> Quarters()
    {
        for (int first = 0; first < Steps.Length; first++)
        {
            double minutes = 0;
            int end = first;
            while (end < Steps.Length && minutes < QuarterMinutes)
            {
                minutes += Steps[end].Minutes;
                end++;
            }

            if (minutes >= QuarterMinutes)
            {
                yield return [.. Steps[first..end]];
            }
        }
    }
}

/// <param name="Minutes">The step's length.</param>
/// <param name="Factors">
/// Indexed by movement: the rate in this step over the movement's volume. Their mean over time is 1.
/// </param>
internal sealed record ProfileStep(double Minutes, ImmutableArray<double> Factors);
