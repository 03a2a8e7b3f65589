using MathNet.Numerics.Distributions;

namespace CfiSim.Simulation;

/// <summary>The lognormal distribution with mean 1.</summary>
internal static class Lognormal
{
    public static double Quantile(double variation, double share)
    {
        double variance = Math.Log(1 + variation * variation);
        return Math.Exp(Normal.InvCDF(-variance / 2, Math.Sqrt(variance), share));
    }
}
