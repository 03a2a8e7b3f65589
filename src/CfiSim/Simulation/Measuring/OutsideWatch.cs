using CfiSim.Layouts;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>Counts the wait outside one approach lane, and how far back in the line each vehicle joined it.</summary>
internal sealed class OutsideWatch(Site site)
{
    private readonly SiteLink[][] routes = [.. site.Routes.Select(route => route.Links.ToArray())];
    private readonly Queue<(long Entry, int Spacing)> line = new();
    private int length;
    private Blockage blockage;
    private Tally tally = null!;

    public void Reset(Tally newTally)
    {
        line.Clear();
        (tally, length, blockage) = (newTally, 0, default);
    }

    public void Blocked(in Blockage latest) => blockage = latest;

    public void Entered(in Vehicle vehicle, long time)
    {
        tally.Arrived(vehicle);
        if (time == vehicle.Arrival)
        {
            return;
        }

        tally.Stood(vehicle, vehicle.Arrival, time);
        tally.Stopped(vehicle, time - vehicle.Arrival >= Tally.ShortestStop ? 1 : 0);
        if (vehicle.Arrival < blockage.Until)
        {
            while (line.Count > 0 && line.Peek().Entry <= vehicle.Arrival)
            {
                length -= line.Dequeue().Spacing;
            }

            line.Enqueue((time, vehicle.Spacing));
            length += vehicle.Spacing;
            tally.StoodUpstream(
                routes[vehicle.MovementIndex],
                Reach.Spaces(length),
                new(blockage.FullLinks, vehicle.Arrival, vehicle.Arrival + 1)
            );
        }
    }
}
