using CfiSim.Layouts;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Drivers' headways as equally likely quantiles of the lognormal, so that drawing one is a look-up.</summary>
internal static class Drivers
{
    public const int Count = 1024;

    /// <summary>Each driver's headway over the nominal one. The mean is 1, so the saturation flow typed in is the one that comes out.</summary>
    public static float[] Headways(Site site)
    {
        double variation = site.Network.Traffic.HeadwayVariation;
        double[] quantiles = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            quantiles[i] = Lognormal.Quantile(variation, (i + 0.5) / Count);
        }

        // A headway under d/v is a negative reaction time: the car would run inside its leader.
        double least = site.Links.Max(link => site.Network.Traffic.JamSpacing / link.Speed * link.SaturationFlow);
        double low = 0,
            high = 2;
        for (int i = 0; i < 30; i++)
        {
            double scale = (low + high) / 2,
                sum = 0;
            foreach (double quantile in quantiles)
            {
                sum += Math.Max(least, scale * quantile);
            }

            (low, high) = sum < Count ? (scale, high) : (low, scale);
        }

        return Array.ConvertAll(quantiles, quantile => (float)Math.Max(least, high * quantile));
    }
}
