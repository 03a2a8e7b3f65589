using CfiSim.Graph;
using CfiSim.Model;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.People;

/// <summary>
/// Tells a driver when to set out so as to pass a crosswalk with nobody in, or about to enter, its lane.
/// </summary>
internal sealed class YieldZone(CrosswalkZone zone, Segment segment)
{
    private const long AboutToStep = (long)(Traffic.AboutToStep * Ticks.PerSecond);

    private readonly long travelTicks = Ticks.Of(zone.ConnectorDistance / zone.Connector.Speed);

    /// <summary>Now if the driver may set out, and otherwise when it should look again.</summary>
    public long FirstClear(in Vehicle vehicle, long now)
    {
        var aboutToCross = segment.AboutToCross(now);
        if (segment.OccupiedUntil <= now && aboutToCross.IsEmpty)
        {
            return now;
        }
        long travel = vehicle.TimeFor(travelTicks);
        long passes = After(segment.Crossing, now + travel, earliestStart: Ticks.LongAgo);
        return After(aboutToCross, passes, earliestStart: now) - travel;
    }

    /// <summary>
    /// Puts off a time of passing until each of these people who would be in the way has left the lane.
    /// </summary>
    private long After(ReadOnlySpan<Person> people, long passes, long earliestStart)
    {
        foreach (ref readonly var person in people)
        {
            long start = Math.Max(person.Time, earliestStart);
            double toLane = person.IsForward ? zone.Start : zone.Segment.Length - zone.End;
            long enters = start + person.TimeFor(toLane);
            long leaves = enters + person.TimeFor(zone.End - zone.Start);
            if (passes > enters - AboutToStep && passes < leaves)
            {
                passes = leaves;
            }
        }
        return passes;
    }
}
