using CfiSim.Model;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.People;

/// <summary>Brings people to the crosswalks, at random. They depend on no plan, no vehicle and no other flow.</summary>
internal sealed class PeopleArrivals(Agenda agenda, Crosswalks crosswalks) : Actor
{
    /// <summary>Sets people's random streams apart from those of vehicles.</summary>
    private const long PeopleStream = 0x9E0B1E;

    /// <summary>
    /// Drivers see people coming for this long, which is more than it takes to drive to any crosswalk.
    /// </summary>
    private const long InSightFor = 8 * Ticks.PerSecond;

    private Source[] sources = [];
    private long endTime;

    /// <summary>The source whose person comes next.</summary>
    private int first;

    public void Start(Replication replication)
    {
        var options = replication.Options;
        long seed = RandomStream.Derive(options.Seed, PeopleStream);
        endTime = (options.WarmUp + options.Duration).Ticks;
        sources = new Source[replication.People.Count];
        foreach (var (index, flow) in replication.People.Index())
        {
            var random = RandomStream.Of(seed, replication.Number, flow.Number);
            sources[index] = new Source { Flow = flow, Random = random };
            DrawNextTime(ref sources[index]);
        }
        ScheduleNext();
    }

    public override void Wake(long now)
    {
        ref var source = ref sources[first];
        bool isForward = source.Random.NextShare() < 0.5;
        double speed = source.Flow.SlowestSpeed * double.Lerp(1, Traffic.FastestPeople, source.Random.NextShare());
        crosswalks.SendOn(
            new Person
            {
                Flow = source.Flow,
                Appearance = now,
                Time = now + InSightFor,
                TicksPerMetre = Ticks.PerSecond / speed,
                Step = isForward ? 0 : source.Flow.Segments.Count - 1,
                IsForward = isForward,
            },
            now
        );
        DrawNextTime(ref source);
        ScheduleNext();
    }

    private void DrawNextTime(ref Source source)
    {
        double gap = -Math.Log(source.Random.NextShare()) / source.Flow.Volume * TimeSpan.TicksPerHour;
        source.Time = source.Time + gap < endTime ? source.Time + (long)gap : Ticks.Never;
    }

    private void ScheduleNext()
    {
        long soonest = Ticks.Never;
        for (int i = 0; i < sources.Length; i++)
        {
            if (sources[i].Time < soonest)
            {
                (first, soonest) = (i, sources[i].Time);
            }
        }
        agenda.Set(this, soonest);
    }

    private struct Source
    {
        public PeopleFlow Flow;
        public RandomStream Random;
        public long Time;
    }
}
