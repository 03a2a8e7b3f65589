using CfiSim.Control;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

/// <summary>Random rings under random calls. Each caller stays until it has been shown green.</summary>
public class ControllerProperties
{
    private const int Overlaps = 24, Walks = 32;
    private const double CallsEnd = 1500, End = 4000;

    [Fact]
    public void Any_rings_under_any_calls_are_safe_serve_everybody_and_get_back_in_step()
    {
        int greens = 0;
        foreach (int seed in Enumerable.Range(0, 300))
        {
            var random = new Random(seed);
            var settings = NewSettings(random);
            List<Caller> callers = [];
            var log = Run(settings, End, log =>
            {
                callers.AddRange(Enumerable.Range(0, 64).Select(head => new Caller(random, log.SwitchesOf(head))));
                return [.. callers];
            });
            greens += log.Greens.Count;
            CheckNoConflicts(seed, settings, log);
            CheckMinimums(seed, settings, log);
            foreach (int head in settings.Phases.SelectMany(phase => phase.Walks.Select(walk => walk.Head).Append(phase.Number)))
            {
                Assert.True(callers[head].LongestWait() < 3 * LongestRound(settings), $"Seed {seed}: head {head} waits {callers[head].LongestWait()} s.");
            }
            CheckInStep(seed, settings, log);
        }
        Assert.InRange(greens, 20_000, int.MaxValue);
    }

    private static double LongestRound(ControllerSettings settings) =>
        settings.Phases.Sum(phase => 45 + Seconds(phase.Clearance));

    /// <summary>Heads conflict unless every phase of one may run beside, or is, a phase of the other.</summary>
    private static void CheckNoConflicts(int seed, ControllerSettings settings, SignalLog log)
    {
        static bool MayMeet(PhaseSettings a, PhaseSettings b) => a == b || (a.Barrier == b.Barrier && a.Ring != b.Ring);
        var spans = (
            from phase in settings.Phases
            from light in phase.Lights.Concat(phase.Walks.Select(walk => (walk.Head, Clearance: walk.Clearance + phase.Clearance)))
            group phase by light into same
            from green in log.GreensOf(same.Key.Head)
            select (same.Key.Head, Phases: same.ToList(), green.Start, End: green.End == long.MaxValue ? green.End : green.End + same.Key.Clearance)
        ).OrderBy(span => span.Start).ToList();
        var holds = settings.Phases.SelectMany(phase => phase.Walks).Where(walk => walk.Holds is not null).ToList();
        for (int i = 0; i < spans.Count; i++)
        {
            for (int j = i + 1; j < spans.Count && spans[j].Start < spans[i].End; j++)
            {
                var (first, second) = (spans[i], spans[j]);
                bool allowed = first.Head != second.Head && first.Phases.Any(a => second.Phases.Any(b => MayMeet(a, b)));
                Assert.True(allowed, $"Seed {seed}: heads {first.Head} and {second.Head} meet at {Seconds(second.Start)} s.");
            }
        }
        foreach (var walk in holds)
        {
            foreach (var (start, _) in log.GreensOf(walk.Head))
            {
                var turn = spans.Where(span => span.Head == walk.Holds.Value.Head);
                Assert.DoesNotContain(turn, span => span.Start < start + walk.Holds.Value.Time && start < span.End);
            }
        }
    }

    private static void CheckMinimums(int seed, ControllerSettings settings, SignalLog log)
    {
        foreach (var phase in settings.Phases)
        {
            foreach (var (head, _) in phase.Lights)
            {
                long least = settings.Phases.Where(other => other.Shows(head)).Min(other => other.MinGreen);
                Assert.All(log.GreensOf(head), green => Assert.True(green.End == long.MaxValue || green.End - green.Start >= least, $"Seed {seed}: head {head} at {Seconds(green.Start)} s."));
            }
            foreach (var walk in phase.Walks)
            {
                Assert.All(log.GreensOf(walk.Head).SkipLast(1), green => Assert.Equal(walk.Walk, green.End - green.Start));
            }
        }
    }

    /// <summary>Long after the last call, a coordinated phase is green for all of each of its planned greens.</summary>
    private static void CheckInStep(int seed, ControllerSettings settings, SignalLog log)
    {
        if (settings.Coordination is not { } coordination)
        {
            return;
        }
        long origin = coordination.Origin + (Ticks(End) / coordination.Cycle - 2) * coordination.Cycle;
        foreach (var phase in settings.Phases.Where(phase => phase.IsCoordinated))
        {
            var (start, end) = (origin + phase.Planned.Start, origin + phase.Planned.End - phase.Clearance);
            Assert.True(log.GreensOf(phase.Number).Any(green => green.Start <= start && green.End >= end), $"Seed {seed}: phase {phase.Number} is out of step.");
        }
    }

    private static ControllerSettings NewSettings(Random random)
    {
        var (rings, barriers, isFree) = (random.Next(1, 4), random.Next(1, 4), random.Next(3) == 0);
        int coordinatedBarrier = random.Next(barriers);
        List<PhaseSettings> phases = [];
        int time = 0;
        for (int barrier = 0; barrier < barriers; barrier++)
        {
            int length = random.Next(40, 70);
            for (int ring = 0; ring < rings; ring++)
            {
                int count = random.Next(ring == 0 ? 1 : 0, 3);
                int[] bounds = count == 2 ? [time, time + random.Next(16, length - 16), time + length] : [time, time + length];
                int coordinated = !isFree && barrier == coordinatedBarrier ? random.Next(Math.Max(1, count)) : -1;
                for (int i = 0; i < count; i++)
                {
                    var phase = NewPhase(random, phases.Count, ring, barrier);
                    phases.Add(isFree ? phase : phase.Split(bounds[i], bounds[i + 1]) with { IsCoordinated = i == coordinated, IsRecalled = phase.IsRecalled || i == coordinated });
                }
            }
            time += length;
        }
        for (int overlap = Overlaps; overlap < Overlaps + 3; overlap++)
        {
            foreach (int index in new[] { random.Next(phases.Count), random.Next(phases.Count) }.Distinct())
            {
                var phase = phases[index];
                bool holds = phase.Walks is [{ Holds: null }] && random.Next(2) == 0;
                phases[index] = phase with
                {
                    Lights = [.. phase.Lights, (overlap, Ticks(3))],
                    Walks = holds && !phases.Exists(other => other.Shows(overlap)) && overlap == Overlaps
                        ? [phase.Walks[0] with { Holds = (overlap, phase.Walks[0].Walk + phase.Walks[0].Clearance + Ticks(4)) }]
                        : phase.Walks,
                };
                if (overlap == Overlaps)
                {
                    break;
                }
            }
        }
        return new ControllerSettings(phases, isFree ? null : new Coordination(Ticks(time), Ticks(random.Next(time)), random.Next(2) == 0));
    }

    private static PhaseSettings NewPhase(Random random, int number, int ring, int barrier)
    {
        long clearance = Ticks(random.Next(30, 70) / 10.0);
        return Phase(number, ring, barrier, maxGreen: random.Next(10, 40)) with
        {
            Clearance = clearance,
            Lights = [(number, clearance)],
            MinGreen = Ticks(random.Next(3, 9)),
            Passage = random.Next(8) == 0 ? null : Ticks(random.Next(40) / 10.0),
            IsRecalled = random.Next(6) == 0,
            HasDualEntry = random.Next(2) == 0,
            Walks = random.Next(3) == 0 ? [new WalkSettings(Walks + number, Walks + number, Ticks(7), Ticks(random.Next(5, 30)))] : [],
        };
    }

    /// <summary>Random callers, each of whom leaves up to three seconds into a green of the head.</summary>
    private sealed class Caller(Random random, List<long> switches) : IDetector
    {
        private readonly long[] arrivals = [.. Enumerable.Range(0, random.Next(2) == 0 ? 8 : 120).Select(_ => Ticks(random.Next((int)CallsEnd * 10) / 10.0)).Order()];
        private readonly long stay = Ticks(random.Next(1, 30) / 10.0);

        public double LongestWait() => arrivals.Max(arrival => Seconds(Math.Min(Ticks(End), ServedAt(arrival)) - arrival));

        public DetectorReading Read(long now)
        {
            int come = ~Array.BinarySearch(arrivals, now + 1);
            come = come < 0 ? ~come : come;
            long next = come < arrivals.Length ? arrivals[come] : long.MaxValue;
            if (come == 0)
            {
                return new DetectorReading(false, Ticks(-1e6), next);
            }
            long served = ServedAt(arrivals[come - 1]);
            return served == long.MaxValue || served + stay > now
                ? new DetectorReading(true, FirstWaiting(come - 1, now), now + Ticks(0.1))
                : new DetectorReading(false, served + stay, next);
        }

        private long FirstWaiting(int last, long now)
        {
            while (last > 0 && ServedAt(arrivals[last - 1]) > now)
            {
                last--;
            }
            return arrivals[last];
        }

        private long ServedAt(long arrival)
        {
            int before = switches.BinarySearch(arrival + 1);
            before = before < 0 ? ~before : before;
            return before % 2 == 1 ? arrival : before < switches.Count ? switches[before] : long.MaxValue;
        }
    }
}
