using System.Runtime.InteropServices;
using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.People;

/// <summary>One crosswalk segment in use: the people who are coming to it or wait there, and those on it.</summary>
/// <param name="segment">Where it lies.</param>
/// <param name="light">Its effective green is when people may step off. Null where they never wait.</param>
/// <param name="agenda">Wakes it when somebody can start.</param>
/// <param name="crosswalks">Takes people on from here.</param>
internal sealed class Segment(CrosswalkSegment segment, StopLine? light, Agenda agenda, Crosswalks crosswalks)
    : Actor,
        IDetector
{
    /// <summary>
    /// People are expected at least this long before they get here, but for a cyclist from a short segment.
    /// </summary>
    private const long NoticeTicks = 2 * Ticks.PerSecond;

    private readonly List<Person> coming = [];
    private readonly List<Person> crossing = [];
    private bool awaitsWalk;

    public bool HasLight => light is not null;

    /// <summary>Whether any drivers yield here, and so need to know who is on it.</summary>
    public required bool IsWatched { get; init; }

    public override bool AwaitsLights => awaitsWalk;

    /// <summary>After this, nobody who has started is still on it.</summary>
    public long OccupiedUntil { get; private set; }

    /// <summary>Each with the time at which they step onto it. Some may have left it since.</summary>
    public ReadOnlySpan<Person> Crossing => CollectionsMarshal.AsSpan(crossing);

    /// <summary>Those who will step off as they get here, unless the walk ends first.</summary>
    public ReadOnlySpan<Person> AboutToCross(long now) =>
        coming.Count > 0 && !light!.IsRed(now) ? CollectionsMarshal.AsSpan(coming) : [];

    public void Reset()
    {
        coming.Clear();
        crossing.Clear();
        awaitsWalk = false;
        OccupiedUntil = Ticks.LongAgo;
    }

    public void Expect(in Person person, long now)
    {
        if (light is null)
        {
            Start(person, person.Time, now);
            return;
        }
        coming.Add(person);
        if (!awaitsWalk && person.Time < agenda.TimeOf(this))
        {
            agenda.Set(this, person.Time);
        }
    }

    /// <summary>As its push button.</summary>
    public DetectorReading Read(long now)
    {
        long first = Ticks.Never;
        foreach (ref readonly var person in CollectionsMarshal.AsSpan(coming))
        {
            first = Math.Min(first, person.Time);
        }
        return first <= now
            ? new DetectorReading(IsOccupied: true, first, Ticks.Never)
            : new DetectorReading(IsOccupied: false, Ticks.LongAgo, Math.Min(first, now + NoticeTicks));
    }

    public override void LightsChanged(long now)
    {
        if (awaitsWalk)
        {
            agenda.Set(this, now);
        }
    }

    public override void Wake(long now)
    {
        long walk = light!.FirstCrossing(now, headwayTicks: 0);
        awaitsWalk = walk > now;
        if (awaitsWalk)
        {
            light.WakeOnChange(this);
            agenda.Set(this, walk);
            return;
        }
        long nextArrival = Ticks.Never;
        int kept = 0;
        for (int i = 0; i < coming.Count; i++)
        {
            var person = coming[i];
            if (person.Time <= now)
            {
                Start(person, now, now);
                continue;
            }
            nextArrival = Math.Min(nextArrival, person.Time);
            coming[kept] = person;
            kept++;
        }
        coming.RemoveRange(kept, coming.Count - kept);
        agenda.Set(this, nextArrival);
    }

    private void Start(Person person, long time, long now)
    {
        long waited = time - person.Time;
        person.Time = time;
        if (IsWatched)
        {
            Remember(person, now);
        }
        crosswalks.Started(person, segment, waited, now);
    }

    private void Remember(in Person person, long now)
    {
        int gone = 0;
        while (gone < crossing.Count && crossing[gone].Time + crossing[gone].TimeFor(segment.Length) < now)
        {
            gone++;
        }
        crossing.RemoveRange(0, gone);
        crossing.Add(person);
        OccupiedUntil = Math.Max(OccupiedUntil, person.Time + person.TimeFor(segment.Length));
    }
}
