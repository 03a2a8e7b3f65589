using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Control;

/// <summary>Turns one signal's part of a plan into what its controller is programmed with.</summary>
/// <param name="site">Has the signal.</param>
/// <param name="plan">It has been checked, and has splits even if it runs free.</param>
/// <param name="signal">An actuated one.</param>
internal sealed class ActuatedSettings(Site site, Plan plan, Signal signal)
{
    private readonly SignalTiming timing = plan[signal];
    private readonly ActuatedDefaults defaults = new(site, plan, signal);

    public ControllerSettings Build()
    {
        var schedule = timing.Schedule;
        bool isFloating = timing.ForceOff == ForceOff.Floating;
        var coordination = plan.RunsFree
            ? null
            : new Coordination(Ticks(plan.ExactCycle), Ticks(schedule.OnCommonClock(0)), isFloating);
        return new ControllerSettings([.. schedule.Phases.Select(SettingsOf)], coordination)
        {
            YellowTraps = [.. YellowTraps()],
        };
    }

    private static long Ticks(double seconds) => (long)Math.Round(seconds * TimeSpan.TicksPerSecond);

    private PhaseSettings SettingsOf(ScheduledPhase scheduled)
    {
        var phase = scheduled.Timing;
        bool isCoordinated = defaults.IsCoordinated(scheduled.Index);
        bool gapsOut = phase.IsActuated && phase.Recall != Recall.Max;
        long ClearanceOf(SiteGroup group) => Ticks(signal.ClearanceAfter(phase, group.Name).Total);
        var served = Named(signal.GroupsServedBy(phase)).Select(group => (group.Index, ClearanceOf(group)));
        var permitted = Named(signal.GroupsPermittedBy(phase))
            .Select(group => (group.PermittedLight!.Index, ClearanceOf(group)));
        return new PhaseSettings
        {
            Number = scheduled.Index,
            Ring = scheduled.Ring,
            Barrier = scheduled.Barrier,
            Clearance = Ticks(signal.ClearanceOf(phase).Total),
            MinGreen = Ticks(defaults.MinGreenOf(phase)),
            MaxGreen = phase.MaxGreen is { } maxGreen ? Ticks(maxGreen) : null,
            Passage = gapsOut ? Ticks(phase.Passage!.Value) : null,
            IsRecalled = isCoordinated || !phase.IsActuated || phase.Recall != Recall.None,
            HasDualEntry = defaults.HasDualEntry(phase),
            IsCoordinated = isCoordinated,
            Planned = (Ticks(Tenths.ToSeconds(scheduled.Start)), Ticks(Tenths.ToSeconds(scheduled.End))),
            Lights = [.. served, .. permitted],
            Detectors = [.. DetectorsOf(phase).Distinct()],
            Walks = [.. WalksOf(scheduled)],
        };
    }

    private IEnumerable<SiteGroup> Named(IReadOnlyList<string> names) =>
        site.GroupsOf(signal).Where(group => names.Contains(group.Name));

    /// <summary>The detectors that call and extend a phase, each with the head that the phase shows its lane.</summary>
    private IEnumerable<(int Detector, int Head)> DetectorsOf(PhaseTiming phase) =>
        from signalGroup in Named(signal.GroupsMovingIn(phase))
        where defaults.PhasesCalledBy(signalGroup).Contains(phase)
        let head = signal.GroupsServedBy(phase).Contains(signalGroup.Name) ? signalGroup : signalGroup.PermittedLight
        from connector in site.Graph.Connectors
        where connector.Group == signalGroup
        from detector in site.Graph.Detectors.OfType<LaneDetector>()
        where detector.Link == connector.From && detector.Lane == connector.FromLane
        select (detector.Index, head.Index);

    private IEnumerable<WalkSettings> WalksOf(ScheduledPhase scheduled)
    {
        var ofPhase = signal.ClearanceOf(scheduled.Timing);

        // People's clearance must end some seconds before the all-red does. The green has what the yellow cannot hold.
        double beforeYellow = CrossingTimes.BufferWithin(ofPhase) - ofPhase.Total;
        foreach (var segment in site.CrosswalksOf(signal))
        {
            int button = site.Graph.Detectors.OfType<PushButton>().First(each => each.Segment == segment).Index;
            var held = site.Groups.FirstOrDefault(group => group.HeldBy == segment);
            foreach (var window in WalkWindow.Of(plan, segment).Where(window => window.Phases[0] == scheduled))
            {
                var times = window.Times;
                yield return new WalkSettings(
                    segment.Group!.Index, button, Ticks(times.Walk), Ticks(times.Clearance + beforeYellow))
                {
                    IsRecalled = !window.NeedsCall,
                    Holds = held is not null && window.HoldsTurn ? (held.Index, Ticks(times.UntilEmpty)) : null,
                };
            }
        }
    }

    /// <summary>Each permitted turn's light, paired with each light of the traffic that it yields to.</summary>
    private IEnumerable<(int Permitted, int Opposing)> YellowTraps() =>
        from turn in site.GroupsOf(signal)
        where turn.PermittedLight is not null && site[turn.Movement!.Value].Kind == MovementKind.Turn
        from opposing in site.GroupsOf(signal)
        where opposing.Link.Leg == turn.Link.Leg.Opposite() && site[opposing.Movement!.Value].Kind != MovementKind.Turn
        select (turn.PermittedLight!.Index, opposing.Index);
}
