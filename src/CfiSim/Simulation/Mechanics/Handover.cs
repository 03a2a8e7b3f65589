using CfiSim.Graph;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Passes vehicles over one <see cref="Join"/>. The area that they leave counts their delay, and the area that they
/// enter counts them as arriving.
/// </summary>
/// <param name="number">Of the join.</param>
/// <param name="newDrivers">Those of the area entered, if they are of another kind than those before it.</param>
internal sealed class Handover(int number, Drivers? newDrivers)
{
    private TurnDraws draws = TurnDraws.None;
    private Totals leftTotals = null!;
    private Totals enteredTotals = null!;

    public void Reset(TurnDraws newDraws, Totals left, Totals entered)
    {
        draws = newDraws;
        leftTotals = left;
        enteredTotals = entered;
    }

    /// <summary>Null for a vehicle that leaves the road here.</summary>
    public Route? RouteOf(Passage passage) => draws.RouteBeyond(number, passage.Trip);

    /// <summary>The vehicle has left the last cell of one area, and is about to enter the first of the next.</summary>
    public void Pass(Passage passage, Route route, long now)
    {
        ref var vehicle = ref passage.Vehicle;
        long delay = now - vehicle.OnTime;
        leftTotals.CountDelay(vehicle, delay);
        passage.Trip.EarlierDelay += delay;

        vehicle.Arrival = now;
        vehicle.OnTime = now;
        vehicle.Route = route.Index;
        newDrivers?.GiveTraits(ref vehicle, draws.TraitBitsBeyond(number, passage.Trip));
        enteredTotals.Arrived(vehicle);
    }
}

/// <summary>The ways on from one lane's end at a join. They depend on the route that the driver draws there.</summary>
/// <param name="handover">Of the join.</param>
/// <param name="byRoute">By the index of the route beyond.</param>
/// <param name="leaving">For those who leave the road.</param>
internal sealed class JoinedEnd(Handover handover, Onward?[] byRoute, Onward leaving)
{
    public Onward OnwardOf(Passage passage) =>
        handover.RouteOf(passage) is { } route ? byRoute[route.Index]! : leaving;
}

/// <summary>What is particular to a way over a join.</summary>
/// <param name="Handover">Of the join.</param>
/// <param name="Route">That it leads on to.</param>
/// <param name="SqueezeTicks">
/// How closely a driver may follow the one before it into the lane; null for a whole headway. The gap opens again along
/// the next cell. Real drivers move into the lane for their turn over several blocks, and without this they would all
/// stop their own lane at one point to do so.
/// </param>
internal sealed record WayOverJoin(Handover Handover, Route Route, long? SqueezeTicks)
{
    /// <summary>How much sooner than a whole headway behind its leader a driver may enter.</summary>
    public long TicksGainedOn(long headwayTicks) => SqueezeTicks < headwayTicks ? headwayTicks - SqueezeTicks.Value : 0;
}
