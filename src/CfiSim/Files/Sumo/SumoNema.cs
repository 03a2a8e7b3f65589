using System.Xml.Linq;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>One actuated signal as a program for SUMO's NEMA controller.</summary>
/// <param name="site">Has the signal.</param>
/// <param name="step">SUMO's, in seconds.</param>
/// <param name="plan">It has been checked, and has splits even if it runs free.</param>
/// <param name="junction">The signal's.</param>
/// <param name="rings">Where its phases go.</param>
internal sealed class SumoNema(Site site, double step, Plan plan, SumoJunction junction, SumoRings rings)
{
    private const int PlacesInRing = 4;

    private readonly Signal signal = junction.Signal!;
    private readonly ActuatedDefaults defaults = new(site, plan, junction.Signal!);
    private readonly SumoRightOfWay rightOfWay = new(site, plan);

    private SignalTiming Timing => plan[signal];

    public XElement Program()
    {
        double detectorLength = site.Graph.Detectors.OfType<LaneDetector>().Max(detector => detector.Length);
        int[] numbers = [.. rings.Places.Select((phase, place) => phase is null ? 0 : place + 1)];
        string NumbersOf(Func<ScheduledPhase, bool> isChosen) =>
            List(numbers.Where(number => number > 0 && isChosen(rings.Places[number - 1]!)));
        (string Key, object Value)[] parameters =
        [
            ("controllerType", "TS2"),
            ("detector-length", detectorLength),
            ("detector-length-leftTurnLane", detectorLength),
            ("total-cycle-length", Math.Ceiling(plan.ExactCycle)),
            ("ring1", List(numbers[..PlacesInRing])),
            ("ring2", List(numbers[PlacesInRing..])),
            ("barrierPhases", "4,8"),
            (plan.RunsFree ? "barrier2Phases" : "coordinatePhases", "2,6"),
            ("coordinate-mode", !plan.RunsFree),
            ("fixForceOff", !plan.RunsFree && Timing.ForceOff == ForceOff.Fixed),
            ("minRecall", NumbersOf(phase => IsRecalled(phase) || HasUnseenTraffic(phase) || CannotBeSkipped(phase))),
            ("maxRecall", NumbersOf(NeverGapsOut)),
        ];
        var program = Xml.Element(
            "tlLogic",
            ("id", signal.Name),
            ("type", "NEMA"),
            ("programID", "cfisim"),
            ("offset", plan.RunsFree ? 0 : Offset())
        );
        program.Add(parameters.Select(each => Xml.Element("param", ("key", each.Key), ("value", each.Value))));
        return program.With(numbers.Where(number => number > 0).Select(Phase));
    }

    /// <summary>Where SUMO's controller departs from the plan, and the phases or groups that it concerns.</summary>
    public IEnumerable<(string Difference, IEnumerable<string> Names)> Differences()
    {
        IEnumerable<string> Phases(Func<ScheduledPhase, bool> isChosen) =>
            Timing.Schedule.Phases.Where(isChosen).Select(phase => $"\"{phase.Timing.Name}\"");
        var groups = site.GroupsOf(signal);
        var unsignalled = junction.Connections.Where(connection => connection.Group is null);
        yield return (
            "has no overlaps, so these stop at each change of phase",
            groups.Where(Overlaps).Select(group => group.Name).Union(unsignalled.Select(_ => Model.Phase.Bypass))
        );
        yield return (
            "lets these turns call and extend every phase that serves them",
            groups.Where(CallsOtherPhases).Select(group => group.Name)
        );
        yield return (
            "does not detect traffic that yields, so these phases are always served and it does not extend them",
            Phases(phase => HasUnseenTraffic(phase) && !NeverGapsOut(phase))
        );
        yield return (
            "can stall if it skips the last phase before a barrier when running free, so these are always served",
            Phases(phase => CannotBeSkipped(phase) && !IsRecalled(phase))
        );
        yield return (
            "has no maxGreen under coordination, so these phases can run to their force-offs",
            Phases(phase => !plan.RunsFree && phase.Timing.MaxGreen is not null && !IsCoordinated(phase))
        );
        yield return (
            "serves these phases beside the other ring without a call",
            Phases(phase => IsEnteredWithOtherRing(phase) && !defaults.HasDualEntry(phase.Timing) && !IsRecalled(phase))
        );
        yield return (
            "needs a longer yellow, which shortens the effective green of these phases",
            Phases(phase => SumoPhaseTimes.Of(site, step, plan, signal, phase).LosesGreen)
        );
        yield return (
            "can stall on unequal clearances at a barrier, so these phases take the other ring's",
            Phases(phase => TimesOf(phase) != SumoPhaseTimes.Of(site, step, plan, signal, phase))
        );
    }

    private static string List(IEnumerable<int> numbers) => string.Join(',', numbers);

    /// <summary>SUMO's offset is the start of the earlier of its two coordinated phases.</summary>
    private double Offset()
    {
        long start = rings.Main.Min(ring => ring[^1].Start);
        return Cyclic.Wrap(SumoPhaseTimes.OnClock(step, Timing, start), plan.ExactCycle);
    }

    private XElement Phase(int number)
    {
        var phase = rings.Places[number - 1]!;
        var times = TimesOf(phase);
        var ofVehicles = junction.Connections.Select(connection => LightOf(connection, phase));
        var ofPeople = junction.Crossings.Select(_ => SumoLights.Red);
        return Xml.Element(
            "phase",
            ("name", number),
            ("duration", times.MaxGreen),
            ("minDur", times.MinGreen),
            ("maxDur", times.MaxGreen),
            ("vehext", phase.Timing.Passage ?? 0),
            ("yellow", times.Yellow),
            ("red", times.AllRed),
            ("state", string.Concat(ofVehicles.Concat(ofPeople)))
        );
    }

    /// <summary>
    /// Two phases that end at a barrier share the longer of their clearances. With unequal ones, SUMO 1.15 can stay in
    /// them for ever.
    /// </summary>
    private SumoPhaseTimes TimesOf(ScheduledPhase phase)
    {
        var times = SumoPhaseTimes.Of(site, step, plan, signal, phase);
        var beforeBarrier = rings.Main.Any(ring => ring.Contains(phase)) ? rings.Main : rings.Side;
        var together = beforeBarrier.Select(ring => ring[^1]).ToList();
        if (!together.Contains(phase))
        {
            return times;
        }

        var both = together.Select(each => SumoPhaseTimes.Of(site, step, plan, signal, each)).ToList();
        double yellow = both.Max(each => each.Yellow);
        double clearance = both.Max(each => each.Yellow + each.AllRed);
        double maxGreen = Math.Max(step, times.MaxGreen + times.Yellow + times.AllRed - clearance);
        double minGreen = Math.Max(step, times.MinGreen + times.Yellow + times.AllRed - clearance);
        return times with { MinGreen = minGreen, MaxGreen = maxGreen, Yellow = yellow, AllRed = clearance - yellow };
    }

    private char LightOf(SumoConnection connection, ScheduledPhase phase)
    {
        if (connection.Group is not { } group || signal.GroupsPermittedBy(phase.Timing).Contains(group.Name))
        {
            return SumoLights.YieldingGreen;
        }
        if (signal.GroupsServedBy(phase.Timing).Contains(group.Name))
        {
            bool givesWay = junction.Connections.Any(other => SumoRightOfWay.GivesWayOnGreen(connection, other));
            return givesWay ? SumoLights.YieldingGreen : SumoLights.Green;
        }
        return rightOfWay.TurnsOnRed(connection) ? SumoLights.StopAndYield : SumoLights.Red;
    }

    private bool IsCoordinated(ScheduledPhase phase) => defaults.IsCoordinated(phase.Index);

    private bool NeverGapsOut(ScheduledPhase phase) =>
        !phase.Timing.IsActuated || phase.Timing.Recall == Recall.Max || (!plan.RunsFree && IsCoordinated(phase));

    private bool IsRecalled(ScheduledPhase phase) =>
        NeverGapsOut(phase) || IsCoordinated(phase) || phase.Timing.Recall != Recall.None;

    /// <summary>SUMO gives a phase the detectors of only the lanes to which it shows a full green.</summary>
    private bool HasUnseenTraffic(ScheduledPhase phase)
    {
        var lanes = junction.Connections.GroupBy(connection => (connection.From, connection.FromLane));
        bool Calls(SumoConnection connection) =>
            connection.Group is { } group && defaults.PhasesCalledBy(group).Contains(phase.Timing);
        return lanes.Any(lane => lane.Any(Calls) && lane.All(each => LightOf(each, phase) != SumoLights.Green));
    }

    /// <summary>
    /// Running free, SUMO 1.15 can stay in the first of two phases before a barrier until the second is called,
    /// whoever waits beyond the barrier.
    /// </summary>
    private bool CannotBeSkipped(ScheduledPhase phase) =>
        plan.RunsFree && rings.Main.Concat(rings.Side).Any(ring => ring is [_, var second] && second == phase);

    private bool Overlaps(SiteGroup group)
    {
        var windows = GreenWindow.BeforeHolds(plan, group).Concat(GreenWindow.Permitted(plan, group));
        return windows.Any(window => window.Phases.Count > 1);
    }

    private bool CallsOtherPhases(SiteGroup group)
    {
        var serving = Timing.Phases.Where(phase => signal.GroupsServedBy(phase).Contains(group.Name));
        return serving.Except(defaults.PhasesCalledBy(group)).Any();
    }

    /// <summary>A ring of SUMO's that has no call beyond a barrier runs its last phase there.</summary>
    private bool IsEnteredWithOtherRing(ScheduledPhase phase)
    {
        bool IsLastOfOneRing(ScheduledPhase[][] beforeBarrier) => beforeBarrier.Count(ring => ring[^1] == phase) == 1;
        return IsLastOfOneRing(rings.Main) || IsLastOfOneRing(rings.Side);
    }
}
