using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CfiSim.Simulation;

/// <summary>A mean over replications, with its uncertainty.</summary>
public readonly record struct Estimate
{
    private static readonly ConcurrentDictionary<long, double> StudentQuantiles = new();

    internal Estimate(double mean, double? halfWidth) => (Mean, HalfWidth) = (mean, halfWidth);

    /// <summary>0 when no replication had a vehicle to measure.</summary>
    public double Mean { get; }

    /// <summary>Of the 95% Student-t interval; null with fewer than two replications.</summary>
    public double? HalfWidth { get; }

    /// <summary>Whether the interval leaves out zero.</summary>
    internal bool IsClearOfZero => Math.Abs(Mean) > HalfWidth;

    internal static Estimate Of(IEnumerable<double> values) => Of(new RunningStatistics(values));

    internal static Estimate Of(RunningStatistics values)
    {
        if (values.Count < 2)
        {
            return new Estimate(values.Count == 0 ? 0 : values.Mean, null);
        }

        double quantile = StudentQuantiles.GetOrAdd(values.Count - 1, freedom => StudentT.InvCDF(0, 1, freedom, 0.975));
        return new Estimate(values.Mean, quantile * values.StandardDeviation / Math.Sqrt(values.Count));
    }

    /// <summary>The mean of the differences, first less second, between values that met the same vehicles.</summary>
    internal static Estimate Paired(IEnumerable<double> first, IEnumerable<double> second) =>
        Of(first.Zip(second, (a, b) => a - b));
}
