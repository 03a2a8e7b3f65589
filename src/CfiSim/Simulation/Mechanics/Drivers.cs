using System.Runtime.CompilerServices;
using CfiSim.Graph;
using CfiSim.Model;
using MathNet.Numerics.Distributions;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Drivers' headways and speeds as equally likely quantiles, so that drawing one is a look-up.</summary>
internal sealed class Drivers
{
    public const int Quantiles = 1024;

    /// <summary>The bits of a random draw that decide whether a driver has a trait.</summary>
    public const int TraitBits = 22;

    private readonly (double Headways, double Speeds, double Blocking) kind;
    private readonly ulong blockingBelow;

    public Drivers(LaneGraph graph, Traffic traffic)
    {
        // A headway under d/v is a negative reaction time: the car would run inside its leader.
        var ownFlows = graph.Routes.SelectMany(route => route.Variants).SelectMany(route => route.OwnSaturationFlows);
        var flows = graph.Links.Select(link => KeyValuePair.Create(link, link.SaturationFlow)).Concat(ownFlows);
        double leastFactor = flows.Max(flow => traffic.JamSpacing / flow.Key.Speed * flow.Value);
        HeadwayFactors = HeadwayQuantiles(traffic.HeadwayVariation, leastFactor);
        Paces = PaceQuantiles(traffic.SpeedVariation);
        BlockingShare = traffic.BlockingShare;
        blockingBelow = (ulong)Math.Round(BlockingShare * (1 << TraitBits));
        kind = (traffic.HeadwayVariation, traffic.SpeedVariation, traffic.BlockingShare);
    }

    /// <summary>
    /// Each driver's headway over the nominal one. The mean is 1, so the saturation flow typed in is the one that comes
    /// out.
    /// </summary>
    public float[] HeadwayFactors { get; }

    /// <summary>One over each driver's speed factor, the slowest driver first.</summary>
    public float[] Paces { get; }

    public double BlockingShare { get; }
    public bool SpeedsDiffer => Paces[0] != Paces[^1];

    /// <summary>Whether their headways and speeds vary as much, and as many of them block junctions.</summary>
    public bool AreLike(Drivers others) => kind == others.kind;

    /// <summary>Makes a vehicle's driver one of these, from random bits.</summary>
    /// <param name="vehicle">Its spacing is set.</param>
    /// <param name="bits">The lowest 10 give the headway. Of the top 32, 10 give the speed and 22 the manners.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GiveTraits(ref Vehicle vehicle, ulong bits)
    {
        float headwayFactor = HeadwayFactors[bits % Quantiles];
        bool isHeavy = vehicle.Spacing == Vehicle.HeavySpacing;
        vehicle.HeadwayFactor = isHeavy ? headwayFactor * (float)Traffic.HeavyHeadways : headwayFactor;

        ulong manners = bits >> 32;
        vehicle.Pace = Paces[manners % Quantiles];
        vehicle.BlocksJunctions = manners / Quantiles < blockingBelow;
    }

    public long SlowestTimeFor(long averageTicks) => (long)(averageTicks * (double)Paces[0]);

    public long FastestTimeFor(long averageTicks) => (long)(averageTicks * (double)Paces[^1]);

    private static float[] PaceQuantiles(double variation)
    {
        double tail = Normal.CDF(0, 1, -Traffic.SpeedCutOff);
        float[] paces = new float[Quantiles];
        for (int i = 0; i < Quantiles; i++)
        {
            double share = tail + (1 - 2 * tail) * (i + 0.5) / Quantiles;
            paces[i] = variation == 0 ? 1 : (float)(1 / Normal.InvCDF(1, variation, share));
        }
        return paces;
    }

    /// <summary>
    /// Lognormal, raised to the least factor where needed, and scaled by bisection so that the mean stays 1.
    /// </summary>
    private static float[] HeadwayQuantiles(double variation, double leastFactor)
    {
        double[] quantiles = new double[Quantiles];
        for (int i = 0; i < Quantiles; i++)
        {
            quantiles[i] = Lognormal.Quantile(variation, (i + 0.5) / Quantiles);
        }

        double low = 0;
        double high = 2;
        for (int i = 0; i < 30; i++)
        {
            double scale = (low + high) / 2;
            double sum = 0;
            foreach (double quantile in quantiles)
            {
                sum += Math.Max(leastFactor, scale * quantile);
            }
            (low, high) = sum < Quantiles ? (scale, high) : (low, scale);
        }
        return Array.ConvertAll(quantiles, quantile => (float)Math.Max(leastFactor, high * quantile));
    }
}
