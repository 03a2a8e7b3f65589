using CfiSim.Simulation;
using MathNet.Numerics.Statistics;

namespace CfiSim.Studies;

/// <summary>One figure over one or more scenarios.</summary>
internal sealed class Sample
{
    private readonly double[] sorted;

    public Sample(IEnumerable<double> values)
    {
        Values = [.. values];
        sorted = [.. Values.Order()];
        Estimate = Estimate.Of(Values);
    }

    /// <summary>In the scenarios' order.</summary>
    public IReadOnlyList<double> Values { get; }

    public Estimate Estimate { get; }

    public double Mean => Estimate.Mean;

    /// <summary>The sample standard deviation; null for one scenario.</summary>
    public double? Spread => sorted.Length < 2 ? null : ArrayStatistics.StandardDeviation(sorted);

    public double Median => Percentile(0.5);

    /// <summary>Interpolated as a spreadsheet's PERCENTILE does.</summary>
    public double Percentile(double share) =>
        SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.Excel);

    /// <summary>This less another, scenario by scenario.</summary>
    public Sample Less(Sample other) => new(Values.Zip(other.Values, (a, b) => a - b));
}
