using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>A vehicle and its driver. Times are in ticks.</summary>
internal struct Vehicle
{
    public const int CarSpacing = 10;
    public const int HeavySpacing = (int)(CarSpacing * Traffic.HeavySpacings);

    /// <summary>When it reaches the edge of the area that it is in.</summary>
    public long Arrival;

    /// <summary>When it would have reached the end of its present cell, alone on a green road.</summary>
    public long OnTime;

    /// <summary>Its headway over a lane's nominal one.</summary>
    public float HeadwayFactor;

    /// <summary>Its free travel time over an average driver's: one over its speed factor.</summary>
    public float Pace;

    /// <summary>The index of its route in that area.</summary>
    public int Route;

    /// <summary>Its jam spacing, in tenths of a car's.</summary>
    public byte Spacing;

    /// <summary>Whether the driver enters a junction with no room beyond it.</summary>
    public bool BlocksJunctions;

    /// <summary>This driver's h where an average car's is so many ticks.</summary>
    public readonly long HeadwayFor(float nominalTicks) =>
        float.ConvertToIntegerNative<long>(HeadwayFactor * nominalTicks);

    /// <summary>This driver's time for what takes an average driver so many ticks.</summary>
    public readonly long TimeFor(long averageTicks) => double.ConvertToIntegerNative<long>(averageTicks * (double)Pace);
}
