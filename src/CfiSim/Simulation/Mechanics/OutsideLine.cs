using System.Runtime.CompilerServices;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The vehicles that wait beyond the edge of the graph to enter one lane, as if that lane went on for ever.
/// </summary>
internal sealed class OutsideLine(int area, Cell first, OutsideWatch watch, FullLinkChains chains, PassagePool pool)
{
    private readonly Queue<Vehicle> waiting = new();

    public OutsideWatch Watch => watch;
    public int Count => waiting.Count;

    public void Clear() => waiting.Clear();

    public void Arrive(in Vehicle vehicle)
    {
        if (waiting.Count > 0 || !TryEnter(vehicle))
        {
            waiting.Enqueue(vehicle);
        }
    }

    /// <summary>A vehicle has left the first cell, which may have made room.</summary>
    public void LetIn()
    {
        while (waiting.Count > 0 && TryEnter(waiting.Peek()))
        {
            waiting.Dequeue();
        }
    }

    /// <summary>Ends the run for vehicles that can never enter, counting their wait up to a time.</summary>
    public void Abandon(long endTime)
    {
        while (waiting.TryDequeue(out var vehicle))
        {
            watch.Blocked(new Blockage(FullLinksUpTo(first.LastFullLinks), vehicle.Arrival, endTime));
            watch.Stuck(vehicle, Trip.Begin(area, vehicle, endTime), endTime);
        }
    }

    /// <summary>
    /// The vehicle takes its place as soon as the time is known. Traffic that comes over a join falls in behind it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEnter(in Vehicle vehicle)
    {
        var opening = first.OpeningFor(vehicle, first.HeadwayOf(vehicle), vehicle.Arrival);
        if (!opening.HasRoomInSight)
        {
            return false;
        }
        if (opening.RoomTime > Math.Max(vehicle.Arrival, opening.GapTime))
        {
            watch.Blocked(new Blockage(FullLinksUpTo(opening.FullLinks), vehicle.Arrival, opening.RoomTime));
        }
        long entry = Math.Max(vehicle.Arrival, opening.Time);
        watch.Entered(vehicle, entry);
        first.Admit(pool.Take(vehicle, Trip.Begin(area, vehicle, entry)), opening.HeadwayTicks, entry);
        return true;
    }

    private int FullLinksUpTo(int beyond) => chains.Prepend(first.Shape.Link, beyond);
}
