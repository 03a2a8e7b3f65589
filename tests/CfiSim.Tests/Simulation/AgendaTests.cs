using CfiSim.Simulation;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Tests.Simulation;

public class AgendaTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(64)]
    [InlineData(300)]
    public void The_first_wake_up_is_the_earliest_and_on_a_tie_that_of_the_actor_listed_first(int count)
    {
        Sleeper[] actors = [.. Enumerable.Range(0, count).Select(_ => new Sleeper())];
        long[] times = [.. actors.Select(_ => Ticks.Never)];
        var agenda = new Agenda();
        agenda.Enrol(actors);
        agenda.Clear();
        var random = new Random(count);
        for (int change = 0; change < 2000; change++)
        {
            // Times are a tick apart and often equal, both at the start of a run and a year into it.
            long start = change < 1000 ? 0 : 365 * TimeSpan.TicksPerDay;
            int changed = random.Next(2) == 0 ? random.Next(count) : Array.IndexOf(times, times.Min());
            times[changed] = random.Next(4) == 0 ? Ticks.Never : start + random.Next(20);
            agenda.Set(actors[changed], times[changed]);

            long earliest = times.Min();
            var expected = earliest == Ticks.Never ? null : actors[Array.IndexOf(times, earliest)];
            Assert.Equal(times[changed], agenda.TimeOf(actors[changed]));
            Assert.Equal(earliest, agenda.FirstTime);
            Assert.False(agenda.TryFindFirst(before: earliest, out _, out _));
            agenda.TryFindFirst(before: Ticks.Never, out var first, out _);
            Assert.Same(expected, first);
        }
    }

    private sealed class Sleeper : Actor
    {
        public override void Wake(long now) { }
    }
}
