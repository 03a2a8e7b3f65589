using CfiSim.Control;

namespace CfiSim.Tests.Control;

/// <summary>A controller on a bench, with no vehicles: its detectors follow a script. Times are in seconds.</summary>
internal static class ControllerBench
{
    /// <summary>The head and the detector of <see cref="LongWalk"/>.</summary>
    public const int Walk = 20, Button = 21;

    public static WalkSettings LongWalk { get; } = new(Walk, Button, Ticks(7), Ticks(23));

    public static long Ticks(double seconds) => (long)Math.Round(seconds * TimeSpan.TicksPerSecond);

    public static double Seconds(long ticks) => ticks == long.MaxValue ? double.PositiveInfinity : Math.Round((double)ticks / TimeSpan.TicksPerSecond, 3);

    /// <summary>
    /// Its number is also that of its head and its detector. It has a clearance of 4 s and a minimum of 5 s.
    /// </summary>
    public static PhaseSettings Phase(int number, int ring = 0, int barrier = 0, double maxGreen = 30) =>
        new()
        {
            Number = number,
            Ring = ring,
            Barrier = barrier,
            Clearance = Ticks(4),
            MinGreen = Ticks(5),
            MaxGreen = Ticks(maxGreen),
            Passage = Ticks(2),
            Lights = [(number, Ticks(4))],
            Detectors = [(number, number)],
        };

    public static PhaseSettings Split(this PhaseSettings phase, double start, double end) =>
        phase with { Planned = (Ticks(start), Ticks(end)), MaxGreen = null };

    public static PhaseSettings AsCoordinated(this PhaseSettings phase) =>
        phase with { IsCoordinated = true, IsRecalled = true };

    /// <summary>The same phase, which also shows green to this head.</summary>
    public static PhaseSettings AlsoShowing(this PhaseSettings phase, int head) =>
        phase with { Lights = [.. phase.Lights, (head, phase.Clearance)] };

    public static ControllerSettings Free(params PhaseSettings[] phases) => new(phases, Coordination: null);

    /// <summary>With fixed force-offs, on a cycle of 100 s that starts at zero.</summary>
    public static ControllerSettings OnCycle(params PhaseSettings[] phases) =>
        new(phases, new Coordination(Ticks(100), Origin: 0, IsFloating: false));

    public static SignalLog Run(ControllerSettings settings, double until, params (int Detector, double From, double Until)[] script) =>
        Run(settings, until, _ => [.. Enumerable.Range(0, 64).Select(each => new Scripted([.. script.Where(line => line.Detector == each).Select(line => (line.From, line.Until))]))]);

    public static SignalLog Run(ControllerSettings settings, double until, Func<SignalLog, IDetector[]> detectors)
    {
        var log = new SignalLog();
        var controller = new RingBarrierController(settings, [.. Enumerable.Repeat(new Unlit(), 64)], detectors(log), log);
        for (long time = controller.Start(); time <= Ticks(until);)
        {
            long next = controller.Step(time);
            Assert.True(next > time);
            time = next;
        }
        return log;
    }

    /// <summary>The greens of a head that end after time zero, as in "0-12 40-".</summary>
    public static string Greens(this SignalLog log, int head) =>
        string.Join(' ', log.GreensOf(head).Where(green => green.End > 0).Select(green =>
            FormattableString.Invariant($"{Seconds(green.Start)}-{(green.End == long.MaxValue ? "" : Seconds(green.End))}")));

    /// <summary>
    /// Occupied during some spans, which are in order. It tells exactly when it will next change, so a controller
    /// that forgets to set its alarm sleeps through what it should have done.
    /// </summary>
    public sealed class Scripted((double From, double Until)[] spans) : IDetector
    {
        public DetectorReading Read(long now)
        {
            var (from, until) = spans.LastOrDefault(span => Ticks(span.From) <= now, (From: -1e6, Until: -1e6));
            bool isOccupied = now < Ticks(until);
            long next = spans.Select(span => Ticks(span.From)).FirstOrDefault(start => start > now, long.MaxValue);
            return isOccupied
                ? new DetectorReading(IsOccupied: true, Ticks(from), Ticks(until))
                : new DetectorReading(IsOccupied: false, Ticks(until), next);
        }
    }

    private sealed class Unlit : ISignalHead
    {
        public void ShowGreen() { }

        public void EndGreen() { }

        public void Announce(GreenSchedule schedule) => throw new InvalidOperationException("An actuated controller cannot know its greens.");
    }
}
