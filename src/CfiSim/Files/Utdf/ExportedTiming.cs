using System.Globalization;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>Numbers one signal's phases, and fills in its [Timeplans] and [Phases].</summary>
/// <param name="site">Has the signal.</param>
/// <param name="demand">Gives the pedestrian calls.</param>
/// <param name="plan">It has been checked, and has splits even if it runs free.</param>
/// <param name="signal">Whose timing it is.</param>
internal sealed class ExportedTiming(Site site, Demand demand, Plan plan, Signal signal)
{
    /// <summary>A single ring gets a barrier after this many phases.</summary>
    private const int PositionsBeforeBarrier = 4;

    private const int LargestDigit = 9;

    /// <summary>The value of "Referenced To" for the start of the reference phase's green.</summary>
    private const int StartOfGreen = 0;

    private readonly SignalTiming timing = plan[signal];
    private readonly ActuatedDefaults defaults = new(site, plan, signal);

    /// <summary>By the phases' places in the plan.</summary>
    private readonly int[] numbers = NumbersOf(plan[signal]);

    public int[] Serving(string? group) => Where(phase => signal.GroupsServedBy(phase).Contains(group));

    public int[] Permitting(string? group) => Where(phase => signal.GroupsPermittedBy(phase).Contains(group));

    public int[] PedestrianOnly() =>
        Where(phase => CrosswalksOf(phase).Any() && !signal.GroupsMovingIn(phase).Any(signal.Clearances.ContainsKey));

    public Clearance ClearanceOf(int number) => signal.ClearanceOf(timing.Phases[Array.IndexOf(numbers, number)]);

    public void Write(UtdfNode node)
    {
        var reference = References();
        var control =
            plan.RunsFree ? ControlType.Actuated
            : timing.IsActuated ? ControlType.Coordinated
            : ControlType.Pretimed;

        // Synchro's offset is to the later of two reference phases.
        double lastStart = timing.Schedule.OnCommonClock(reference.Max(phase => phase.Start));
        int first = numbers[reference[0].Index];
        (string Record, double Value)[] values =
        [
            ("Control Type", (int)control),
            ("Cycle Length", plan.ExactCycle),
            ("Lock Timings", 0),
            ("Referenced To", StartOfGreen),
            ("Reference Phase", reference.Length > 1 ? first * 100 + numbers[reference[1].Index] : first),
            ("Offset", lastStart),
            ("Master", 0),
            ("Yield", 0),
            ("Node 0", node.Id),
            ("Node 1", 0),
        ];
        foreach (var (record, value) in values)
        {
            node.Timeplan.Set(record, UtdfFile.Data, value);
        }
        foreach (var phase in timing.Schedule.Phases)
        {
            foreach (var (record, value) in RecordsOf(phase, lastStart))
            {
                node.Phases.Set(record, $"D{numbers[phase.Index]}", value);
            }
        }
    }

    /// <summary>Phases keep their names if all are numbers that UTDF has, and are otherwise counted from 1.</summary>
    private static int[] NumbersOf(SignalTiming timing)
    {
        static int NumberOf(PhaseTiming phase) =>
            int.TryParse(phase.Name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        int[] named = [.. timing.Phases.Select(NumberOf).Where(number => number is >= 1 and <= Limits.MaxPhases)];
        return named.Distinct().Count() == timing.Phases.Count ? named : [.. Enumerable.Range(1, timing.Phases.Count)];
    }

    private int[] Where(Func<PhaseTiming, bool> isWanted) =>
        [.. timing.Phases.Index().Where(entry => isWanted(entry.Item)).Select(entry => numbers[entry.Index])];

    private IEnumerable<SiteCrosswalk> CrosswalksOf(PhaseTiming phase) =>
        site.CrosswalksOf(signal).Where(segment => signal.GroupsServedBy(phase).Contains(segment.Name));

    /// <summary>One or two.</summary>
    private ScheduledPhase[] References()
    {
        var places = timing.Coordinated.Select(timing.IndexOf);
        if (timing.Coordinated.Count == 0 && timing.IsActuated)
        {
            places = Enumerable.Range(0, timing.Phases.Count).Where(defaults.IsCoordinated);
        }
        ScheduledPhase PhaseAt(int place) => timing.Schedule.Phases.First(phase => phase.Index == place);
        var phases = places.DefaultIfEmpty(0).Select(PhaseAt);
        return [.. phases.DistinctBy(phase => phase.Ring).Take(2)];
    }

    private int PlaceOf(ScheduledPhase phase)
    {
        int position = timing.Schedule.Phases.Count(other =>
            other.Ring == phase.Ring && other.Barrier == phase.Barrier && other.Start < phase.Start
        );
        int barrier = timing.Rings is null ? position / PositionsBeforeBarrier : phase.Barrier;
        position = timing.Rings is null ? position % PositionsBeforeBarrier : position;
        return Math.Max(barrier, position) < LargestDigit
            ? (barrier + 1) * 100 + (phase.Ring + 1) * 10 + position + 1
            : throw new InputException(
                $"UTDF has room for {LargestDigit} barriers, and {LargestDigit} phases of a ring before each. "
                    + $"Signal {signal.Name} has more."
            );
    }

    /// <summary>UTDF has one walk for a phase, so it is that of the segment with the longest clearance.</summary>
    private CrossingTimes? WalkOf(ScheduledPhase phase)
    {
        WalkWindow[] windows = [.. CrosswalksOf(phase.Timing).SelectMany(segment => WalkWindow.Of(plan, segment))];
        if (windows.Length == 0)
        {
            return null;
        }
        var times = windows.MaxBy(window => (window.Phases.Contains(phase), window.Times.Clearance)).Times;
        return new CrossingTimes(phase.Timing.Walk ?? times.Walk, phase.Timing.PedClearance ?? times.Clearance);
    }

    private (string Record, double? Value)[] RecordsOf(ScheduledPhase scheduled, double offset)
    {
        var phase = scheduled.Timing;
        var clearance = signal.ClearanceOf(phase);
        var walk = WalkOf(scheduled);
        double green = phase.ExactSplit - clearance.Total;
        double minGreen = defaults.MinGreenOf(phase);
        double passage = phase.Passage ?? ImportedTiming.UsualPassage;
        double start = timing.Schedule.OnCommonClock(scheduled.Start);
        double yellowStart = plan.Wrap(start + green);
        double flashing = defaults.IsCoordinated(scheduled.Index) ? walk?.Clearance ?? 0 : 0;
        double flashingStart = plan.Wrap(yellowStart - flashing);
        double people = CrosswalksOf(phase).Select(each => Crossings.OnFoot(each.Leg)).Distinct().Sum(demand.PeopleOn);
        bool hasMaximum = phase.MaxGreen is not null || timing.ForceOff == ForceOff.Floating;
        return
        [
            ("BRP", PlaceOf(scheduled)),
            ("MinGreen", minGreen),
            ("MaxGreen", phase.MaxGreen ?? green),
            ("VehExt", passage),
            ("TimeBeforeReduce", 0),
            ("TimeToReduce", 0),
            ("MinGap", passage),
            ("Yellow", clearance.Yellow),
            ("AllRed", clearance.AllRed),
            ("Recall", RecallOf(phase)),
            ("Walk", walk?.Walk),
            ("DontWalk", walk?.Clearance),
            ("PedCalls", walk is null ? null : Math.Round(people)),
            ("MinSplit", Math.Max(minGreen, walk?.Total ?? 0) + clearance.Total),
            ("DualEntry", defaults.HasDualEntry(phase) ? 1 : 0),
            ("InhibitMax", hasMaximum ? 0 : 1),
            ("Start", start),
            ("End", timing.Schedule.OnCommonClock(scheduled.End)),
            ("Yield", yellowStart),
            ("Yield170", flashingStart),
            ("LocalStart", plan.Wrap(start - offset)),
            ("LocalYield", plan.Wrap(yellowStart - offset)),
            ("LocalYield170", plan.Wrap(flashingStart - offset)),
            ("ActGreen", green),
        ];
    }

    private static int RecallOf(PhaseTiming phase) =>
        (phase.IsActuated ? phase.Recall : Recall.Max) switch
        {
            Recall.None => 0,
            Recall.Min => 1,
            Recall.Ped => 2,
            _ => 3,
        };
}
