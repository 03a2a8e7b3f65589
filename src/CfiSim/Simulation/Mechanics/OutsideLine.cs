using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>The vehicles that wait beyond the edge of the site to enter one approach lane, as if that lane went on for ever.</summary>
internal sealed class OutsideLine(LaneEnd approach, LaneEnd through, OutsideWatch watch)
{
    private readonly Queue<Vehicle> waiting = new();

    public LaneEnd Approach => approach;

    public OutsideWatch Watch => watch;

    /// <summary>The vehicles in this lane from here to the main stop line. One that is blocked at the bay's mouth is as good as full beyond it.</summary>
    public int CountAt(long now, bool blocked = false) =>
        waiting.Count + approach.Lane.CountAt(now) + (blocked ? through.Lane.Link.Spaces : through.Lane.CountAt(now));

    public void Arrive(in Vehicle vehicle)
    {
        if (waiting.Count > 0 || !TryEnter(vehicle))
        {
            waiting.Enqueue(vehicle);
        }
    }

    public void Wake()
    {
        while (waiting.Count > 0 && TryEnter(waiting.Peek()))
        {
            waiting.Dequeue();
        }
    }

    private bool TryEnter(in Vehicle vehicle)
    {
        var opening = approach.Lane.OpeningFor(vehicle);
        if (opening.Room == Ticks.Never)
        {
            return false;
        }

        if (opening.Room > Math.Max(vehicle.Arrival, opening.Gap))
        {
            watch.Blocked(new(approach.Lane.FullLinksBehind(opening), vehicle.Arrival, opening.Room));
        }

        long time = Math.Max(vehicle.Arrival, opening.Time);
        watch.Entered(vehicle, time);
        approach.Admit(vehicle, opening, time);
        return true;
    }
}
