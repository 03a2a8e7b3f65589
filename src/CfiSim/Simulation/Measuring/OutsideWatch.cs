using CfiSim.Graph;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>Counts the wait outside one entry lane, and how far back in the line each vehicle joined it.</summary>
/// <param name="linksByRoute">By route index, all the links of a route that enters here.</param>
/// <param name="chains">Of the engine.</param>
internal sealed class OutsideWatch(Link[][] linksByRoute, FullLinkChains chains)
{
    private readonly Queue<(long Entry, int Spacing)> line = new();

    /// <summary>In tenths of a car space.</summary>
    private int lineLength;

    private Blockage blockage;
    private Totals totals = null!;
    private Recorder? recorder;

    public void Reset(Totals newTotals, Recorder? newRecorder)
    {
        totals = newTotals;
        recorder = newRecorder;
        line.Clear();
        lineLength = 0;
        blockage = default;
    }

    public void Blocked(in Blockage latest) => blockage = latest;

    public void Entered(in Vehicle vehicle, long time)
    {
        totals.Arrived(vehicle);
        totals.Trips?.Began(vehicle);
        if (time == vehicle.Arrival)
        {
            return;
        }

        totals.Stood(vehicle, vehicle.Arrival, time);
        totals.Stopped(vehicle, time - vehicle.Arrival >= Totals.ShortestStop ? 1 : 0);
        if (vehicle.Arrival < blockage.Until)
        {
            while (line.Count > 0 && line.Peek().Entry <= vehicle.Arrival)
            {
                lineLength -= line.Dequeue().Spacing;
            }
            line.Enqueue((time, vehicle.Spacing));
            lineLength += vehicle.Spacing;
            var onArrival = new Blockage(blockage.FullLinks, vehicle.Arrival, vehicle.Arrival + 1);
            totals.StoodUpstream(linksByRoute[vehicle.Route], BackOfQueue.Spaces(lineLength), onArrival, chains);
        }
    }

    /// <summary>The vehicle was still outside when the run ended.</summary>
    public void Stuck(in Vehicle vehicle, in Trip trip, long endTime)
    {
        Entered(vehicle, endTime);
        recorder?.StuckOutside(vehicle);
        totals.Stuck(vehicle, endTime - vehicle.Arrival);
        totals.Trips?.Ended(trip, endTime, endTime - vehicle.Arrival, isStuck: true);
    }
}
