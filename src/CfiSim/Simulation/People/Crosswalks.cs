using CfiSim.Graph;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.People;

/// <summary>A graph's crosswalk segments in use. It passes each person from one to the next, and counts them.</summary>
internal sealed class Crosswalks
{
    private readonly Segment[] segments;
    private readonly ILookup<Connector, CrosswalkZone> zones;
    private Totals totals = null!;
    private Recorder? recorder;

    /// <param name="graph">Has the segments.</param>
    /// <param name="lights">By signal group.</param>
    /// <param name="agenda">Wakes the segments at which people wait.</param>
    public Crosswalks(LaneGraph graph, IReadOnlyList<StopLine> lights, Agenda agenda)
    {
        zones = graph.CrosswalkZones.ToLookup(zone => zone.Connector);
        Segment InUse(CrosswalkSegment segment) =>
            new(segment, segment.Group is { } group ? lights[group.Index] : null, agenda, this)
            {
                IsWatched = graph.CrosswalkZones.Any(zone => zone.Segment == segment),
            };
        segments = [.. graph.Crosswalks.Select(InUse)];
        Arrivals = new PeopleArrivals(agenda, this);
    }

    public PeopleArrivals Arrivals { get; }

    public IEnumerable<Actor> Actors => [Arrivals, .. segments.Where(segment => segment.HasLight)];

    public Segment this[CrosswalkSegment segment] => segments[segment.Index];

    public YieldZone[] ZonesOn(Connector connector) =>
        [.. zones[connector].Select(zone => new YieldZone(zone, segments[zone.Segment.Index]))];

    public void Reset(Totals newTotals, Recorder? newRecorder)
    {
        totals = newTotals;
        recorder = newRecorder;
        foreach (var segment in segments)
        {
            segment.Reset();
        }
    }

    /// <summary>
    /// Sends a person towards the segment of their step, or counts them if they have crossed the last.
    /// </summary>
    public void SendOn(in Person person, long now)
    {
        if (person.Step < 0 || person.Step == person.Flow.Segments.Count)
        {
            totals.CountPerson(person.Flow.Number, person.Appearance, person.Delay);
            return;
        }
        segments[person.Flow.Segments[person.Step].Index].Expect(person, now);
    }

    /// <summary>A person has stepped onto a segment, or is sure to, at the time that they now have.</summary>
    public void Started(Person person, CrosswalkSegment segment, long waited, long now)
    {
        recorder?.Crossed(person, segment, waited);
        person.Delay += waited;
        person.Time += person.TimeFor(segment.Length);
        person.Step += person.IsForward ? 1 : -1;
        SendOn(person, now);
    }
}
