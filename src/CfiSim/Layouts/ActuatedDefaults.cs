using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>The settings of one actuated signal that its plan leaves unsaid.</summary>
/// <param name="site">Has the signal.</param>
/// <param name="plan">It has been checked, and has splits even if it runs free.</param>
/// <param name="signal">Whose settings they are.</param>
internal sealed class ActuatedDefaults(Site site, Plan plan, Signal signal)
{
    /// <summary>In seconds, where neither the plan nor the network gives one.</summary>
    private const double UsualMinGreen = 5;

    /// <summary>
    /// A green that drivers learn of only as it shows must last this long beyond their start, to serve one.
    /// </summary>
    private const double ShortestUsefulGreen = 1;

    private readonly SignalTiming timing = plan[signal];

    /// <summary>
    /// Whether a phase holds to the end of its split. Where the plan names none, those that never gap out do, or else
    /// the first.
    /// </summary>
    public bool IsCoordinated(int index)
    {
        if (plan.RunsFree || timing.Coordinated.Count > 0)
        {
            return timing.Coordinated.Any(name => timing.IndexOf(name) == index);
        }
        static bool NeverGapsOut(PhaseTiming phase) => !phase.IsActuated || phase.Recall == Recall.Max;
        return timing.Phases.Any(NeverGapsOut) ? NeverGapsOut(timing.Phases[index]) : index == 0;
    }

    /// <summary>The plan's, or else the network's as far as the phase's split holds it.</summary>
    public double MinGreenOf(PhaseTiming phase)
    {
        double planned = Math.Max(0, phase.MaxGreen ?? phase.ExactSplit - signal.ClearanceOf(phase).Total);
        double minGreen = phase.MinGreen ?? Math.Min(site.Network.Signals.MinGreen ?? UsualMinGreen, planned);
        double useful = Math.Max(0, signal.NetStartUpLoss) + ShortestUsefulGreen;
        return phase.IsActuated ? Math.Max(minGreen, useful) : Math.Min(minGreen, planned);
    }

    public bool HasDualEntry(PhaseTiming phase) =>
        phase.DualEntry
        ?? site.GroupsOf(signal).Any(group => KindOf(group) == MovementKind.Through && Moves(group, phase));

    /// <summary>
    /// The phases that a group's detectors call and extend. A turn calls its arrow where it has one. A curb turn calls
    /// the phase of its own leg's through traffic, and not one that it merely overlaps.
    /// </summary>
    public IReadOnlyList<PhaseTiming> PhasesCalledBy(SiteGroup group)
    {
        PhaseTiming[] all = [.. timing.Phases.Where(phase => Moves(group, phase))];
        var othersOfLeg = site.GroupsOf(signal).Where(other => other != group && other.Link.Leg == group.Link.Leg);
        bool IsOwn(PhaseTiming phase) =>
            KindOf(group) == MovementKind.Curb
                ? othersOfLeg.Any(other => Moves(other, phase))
                : signal.GroupsServedBy(phase).Contains(group.Name);
        return all.Any(IsOwn) ? [.. all.Where(IsOwn)] : all;
    }

    private MovementKind? KindOf(SiteGroup group) => group.Movement?.Kind(site.Network.DrivingSide);

    private bool Moves(SiteGroup group, PhaseTiming phase) => signal.GroupsMovingIn(phase).Contains(group.Name);
}
