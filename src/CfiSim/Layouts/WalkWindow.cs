using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>One walk of a crosswalk segment, where its phases run as planned. Times are in seconds.</summary>
/// <param name="Start">When the walk begins on the common clock, from 0 up to the cycle.</param>
/// <param name="Times">As people are shown them. What does not fit the split is cut.</param>
/// <param name="Split">From the start of the walk to the end of all-red.</param>
/// <param name="Phases">Those that it walks with, with the one that ends it last.</param>
internal readonly record struct WalkWindow(
    double Start,
    CrossingTimes Times,
    double Split,
    IReadOnlyList<ScheduledPhase> Phases
)
{
    /// <summary>Where a split is too short, the clearance is cut before the walk falls below this.</summary>
    private const double ShortestWalk = 4;

    /// <summary>Where people's times would leave a held turn no green at all, they are cut to leave it this.</summary>
    private const double GreenOfRescuedTurn = 5;

    /// <summary>Whether a displaced turn is held at red for it.</summary>
    public bool HoldsTurn { get; private init; }

    /// <summary>Whether it comes only when somebody has pushed the button.</summary>
    public bool NeedsCall { get; private init; }

    /// <summary>
    /// Whether an actuated phase stays green for it, however long that takes, and it is not part of the split.
    /// </summary>
    public bool ExtendsPhase { get; private init; }

    /// <summary>Whether the walk never ends, because its phases fill the cycle.</summary>
    public bool IsEndless { get; private init; }

    /// <summary>Whether the walk or the clearance that the plan states had to be cut.</summary>
    public bool IsCut { get; private init; }

    /// <summary>In the order in which they start. None for a segment that has no signal, or is never served.</summary>
    public static IReadOnlyList<WalkWindow> Of(Plan plan, SiteCrosswalk crosswalk)
    {
        if (crosswalk.Signal is not { } signal)
        {
            return [];
        }
        var schedule = plan[signal].Schedule;
        bool Serves(ScheduledPhase phase, string group) => signal.GroupsServedBy(phase.Timing).Contains(group);
        bool isActuated = plan.IsActuatedAt(signal);
        bool Meet(ScheduledPhase one, ScheduledPhase other) => isActuated ? one.MayMeet(other) : one.Overlaps(other);
        bool RunsWith(ScheduledPhase phase, string group) =>
            schedule.Phases.Any(other => Meet(other, phase) && Serves(other, group));
        bool Walks(ScheduledPhase phase) =>
            crosswalk.Kind == CrosswalkKind.AcrossBypass
                ? !RunsWith(phase, Phase.Bypass)
                : Serves(phase, crosswalk.Name);

        List<WalkWindow> windows = [];
        foreach (var whole in PhaseRun.Of(schedule, Walks))
        {
            // An actuated signal may skip any phase of a run, so the longest has the whole walk.
            var longest = whole.Phases.MaxBy(phase => phase.End - phase.Start)!;
            var run = isActuated ? new PhaseRun(longest.Start, longest.End, [longest]) : whole;
            bool holdsTurn =
                crosswalk.HeldTurn is { } turn && run.Phases.Any(phase => RunsWith(phase, turn.ToString()));
            var window = During(run, schedule, crosswalk, holdsTurn, keptForTurn: 0);
            bool leavesNoGreen = holdsTurn && LeavesTurnNoGreen(plan, crosswalk, window);
            if (longest.Timing.IsActuated)
            {
                window = Actuated(plan, crosswalk, window, leavesNoGreen);
            }
            else if (leavesNoGreen)
            {
                double keptForTurn = Traffic.LateStart + GreenOfRescuedTurn;
                window = During(run, schedule, crosswalk, holdsTurn, keptForTurn);
            }
            windows.Add(window);
        }
        return [.. windows.Where(window => window.Times.Walk > 0).OrderBy(window => window.Start)];
    }

    /// <summary>
    /// A phase that runs its whole split and walks every cycle is as at a fixed-time signal, if the walk fits. Any
    /// other has the stated walk or the shortest, and is never cut.
    /// </summary>
    private static WalkWindow Actuated(Plan plan, SiteCrosswalk crosswalk, WalkWindow inSplit, bool leavesTurnNoGreen)
    {
        var (signal, phase) = (crosswalk.Signal!, inSplit.Phases[0]);
        double clearance = phase.Timing.PedClearance ?? crosswalk.Needs.Clearance;
        var wanted = new CrossingTimes(phase.Timing.Walk ?? ShortestLawfulWalk(crosswalk, clearance), clearance);
        bool fits = inSplit.Times.Total >= wanted.Total - 1e-9 && !leavesTurnNoGreen;
        bool isCoordinated = plan[signal].Coordinated.Any(name => plan[signal].IndexOf(name) == phase.Index);
        if (fits && (phase.Timing.Recall == Recall.Max || (phase.Timing.Recall == Recall.Ped && isCoordinated)))
        {
            return inSplit;
        }
        double buffer = CrossingTimes.BufferWithin(signal.ClearanceOf(phase.Timing));
        double split = Math.Max(inSplit.Split, wanted.Total + buffer);
        return new WalkWindow(inSplit.Start, wanted, split, inSplit.Phases)
        {
            HoldsTurn = inSplit.HoldsTurn,
            NeedsCall = phase.Timing.Recall != Recall.Ped,
            ExtendsPhase = phase.Timing.Recall != Recall.Ped || !fits,
        };
    }

    private static double ShortestLawfulWalk(SiteCrosswalk crosswalk, double clearance) =>
        Math.Max(crosswalk.Needs.Walk, crosswalk.Needs.Total - clearance);

    private static bool LeavesTurnNoGreen(Plan plan, SiteCrosswalk crosswalk, WalkWindow window)
    {
        var signal = crosswalk.Signal!;
        string turn = $"{crosswalk.HeldTurn}";
        bool ServesTurn(ScheduledPhase phase) => signal.GroupsServedBy(phase.Timing).Contains(turn);
        var turnsPhases = plan[signal].Schedule.Phases.Where(ServesTurn);
        var clearance = signal.ClearanceAfter(window.Phases[^1].Timing, turn);
        double left = window.Split - window.Times.UntilEmpty - clearance.Total - Math.Max(0, signal.NetStartUpLoss);
        return left < 1 && turnsPhases.All(phase => window.Phases.Any(phase.Overlaps));
    }

    /// <summary>The walk that fits in a run of phases, less some seconds that are kept for a held turn.</summary>
    private static WalkWindow During(
        PhaseRun run,
        PhaseSchedule schedule,
        SiteCrosswalk crosswalk,
        bool holdsTurn,
        double keptForTurn
    )
    {
        double start = schedule.OnCommonClock(run.Start);
        double split = Tenths.ToSeconds(run.Length);
        if (run.Length == schedule.Length && !holdsTurn)
        {
            return new WalkWindow(0, new CrossingTimes(split, 0), split, run.Phases) { IsEndless = true };
        }
        var clearances = run.LastPhases.Select(phase => crosswalk.Signal!.ClearanceOf(phase.Timing));
        var ending = Clearance.Covering([.. clearances]);
        double room = Tenths.RoundDown(split - CrossingTimes.BufferWithin(ending) - keptForTurn);

        double? givenWalk = run.Phases.Max(phase => phase.Timing.Walk);
        double? givenClearance = run.Phases.Max(phase => phase.Timing.PedClearance);
        double clearance = givenClearance ?? crosswalk.Needs.Clearance;
        double shortestLawful = ShortestLawfulWalk(crosswalk, clearance);
        double longestThatFits = Math.Max(ShortestWalk, room - clearance);
        double walk = givenWalk ?? (holdsTurn ? Math.Min(shortestLawful, longestThatFits) : longestThatFits);

        walk = Math.Min(walk, room);
        clearance = Math.Clamp(room - walk, 0, clearance);
        var times = new CrossingTimes(Math.Round(walk, 1), Math.Round(clearance, 1));
        return new WalkWindow(start, times, split, run.Phases)
        {
            HoldsTurn = holdsTurn,
            IsCut = times.Walk < givenWalk - 1e-9 || times.Clearance < givenClearance - 1e-9,
        };
    }
}
