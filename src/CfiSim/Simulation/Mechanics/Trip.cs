using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>A vehicle's whole way through all the areas that it passes. Times are in ticks.</summary>
internal struct Trip
{
    /// <summary>When it came to the edge of the first area.</summary>
    public long Start;

    /// <summary>In the areas that it has left.</summary>
    public long EarlierDelay;

    /// <summary>The number of the first area.</summary>
    public short FirstArea;

    /// <summary>The index of its route there.</summary>
    public short FirstRoute;

    public int Stops;

    /// <summary>Of a vehicle that comes from outside, and gets in at this time.</summary>
    public static Trip Begin(int area, in Vehicle vehicle, long entry) =>
        new()
        {
            Start = vehicle.Arrival,
            FirstArea = (short)area,
            FirstRoute = (short)vehicle.Route,
            Stops = entry - vehicle.Arrival >= Totals.ShortestStop ? 1 : 0,
        };
}
