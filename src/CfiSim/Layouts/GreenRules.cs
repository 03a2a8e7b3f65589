using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>What the greens of one signal's groups must be: long enough to exist, and never in conflict.</summary>
internal static class GreenRules
{
    public static IEnumerable<PlanFault> Faults(Site site, Plan plan, Signal signal)
    {
        List<Green> greens = [];
        foreach (var group in site.GroupsOf(signal))
        {
            greens.AddRange(GreenWindow.BeforeHolds(plan, group).Select(window => new Green(group, window, false)));
            greens.AddRange(GreenWindow.Permitted(plan, group).Select(window => new Green(group, window, true)));
        }
        var faults = greens.Select(green => TooShort(plan, green) ?? RunsIntoNextPhase(site, green));
        bool isActuated = plan.RunsFree || plan[signal].IsActuated;
        return Conflicts(site, greens, isActuated)
            .Concat(ConflictsWithPeople(site, plan, signal, greens, isActuated))
            .Concat(faults.OfType<PlanFault>().OrderBy(fault => fault.Phase));
    }

    /// <summary>As in "the split of main.north", or "the split of SBL, over main.5 and main.6,".</summary>
    public static string SplitOf(SiteGroup group, GreenWindow window)
    {
        string[] phases = [.. window.Phases.Select(phase => $"{group.Signal.Name}.{phase.Timing.Name}")];
        return phases is [var only]
            ? $"split of {only}"
            : $"split of {group.FullName}, over {Wording.List(phases, "and")},";
    }

    private static PlanFault? TooShort(Plan plan, Green green)
    {
        var window = green.Window;
        if (window.HasGreen)
        {
            return null;
        }

        double unusable = Math.Max(window.Yellow + window.AllRed, window.LostTime);
        int stepsPerSecond = plan.IsInWholeSeconds ? 1 : Tenths.PerSecond;
        double least = (Math.Floor(unusable * stepsPerSecond + 1e-9) + 1) / stepsPerSecond;
        return new(
            Invariant($"the {SplitOf(green.Group, window)} is {window.Split} s; it must be at least {least} s, ")
                + Invariant($"to leave some green with yellow {window.Yellow} s, allRed {window.AllRed} s ")
                + Invariant($"and {window.LostTime:0.##} s of lost time."),
            Phase: window.Phases[^1].Index,
            Key: plan.RunsFree ? "maxGreen" : "split"
        );
    }

    private static PlanFault? RunsIntoNextPhase(Site site, Green green)
    {
        double extension = site.Network.Traffic.GreenExtension;
        if (green.Window.Clearance is not { } clearance || extension <= clearance.Total + 1e-9)
        {
            return null;
        }

        var last = green.Window.Phases[^1];
        return new(
            $"{green.Group.FullName} would still cross after {green.Group.Signal.Name}.{last.Timing.Name} has ended: "
                + Invariant($"yellow {clearance.Yellow} s plus allRed {clearance.AllRed} s must be at least ")
                + Invariant($"the network's greenExtension of {extension} s."),
            Phase: last.Index
        );
    }

    private static IEnumerable<PlanFault> Conflicts(Site site, List<Green> greens, bool isActuated)
    {
        bool YieldsTo(Green own, Green other) =>
            own.IsPermitted && GroupConflicts.YieldsWhenPermitted(site, own.Group, other.Group);
        foreach (var (index, first) in greens.Index())
        {
            foreach (var second in greens.Skip(index + 1))
            {
                bool mustKeepApart =
                    GroupConflicts.Between(site, first.Group, second.Group)
                    && !YieldsTo(first, second)
                    && !YieldsTo(second, first);
                if (mustKeepApart && Overlap(first, second.Group.Name, second.Window.Phases, isActuated) is { } fault)
                {
                    yield return fault;
                }
            }
        }
    }

    private static IEnumerable<PlanFault> ConflictsWithPeople(
        Site site,
        Plan plan,
        Signal signal,
        List<Green> greens,
        bool isActuated
    )
    {
        foreach (var segment in site.CrosswalksOf(signal))
        {
            var walking = plan[signal].Schedule.Phases.Where(phase => Serves(signal, phase, segment.Name));
            foreach (var green in greens.Where(green => GroupConflicts.RunsOver(green.Group, segment)))
            {
                ScheduledPhase[] unsafePhases = [.. walking.Where(phase => !GivesWay(site, green, segment, phase))];
                if (Overlap(green, segment.Name, unsafePhases, isActuated) is { } fault)
                {
                    yield return fault;
                }
            }
        }
    }

    /// <summary>Whether drivers yield to a walk in this phase, or are held for it.</summary>
    private static bool GivesWay(Site site, Green green, SiteCrosswalk segment, ScheduledPhase walking)
    {
        if (green.Group.Movement is not { } movement || segment.Kind != CrosswalkKind.AcrossLeg)
        {
            return false;
        }
        var kind = site[movement].Kind;
        if (kind == MovementKind.Through || movement.To() != segment.Leg)
        {
            return kind == MovementKind.Curb && green.IsPermitted;
        }
        // A turn that has a phase to itself is shown an arrow, and its drivers expect nobody in the way.
        return kind == MovementKind.Curb
            || green.IsPermitted
            || green.Group.HeldBy == segment
            || Serves(green.Group.Signal, walking, green.Group.Name);
    }

    private static bool Serves(Signal signal, ScheduledPhase phase, string group) =>
        signal.GroupsServedBy(phase.Timing).Contains(group);

    /// <summary>
    /// A split includes its yellow and all-red, so conflicting splits may touch but not overlap. At an actuated signal,
    /// phases do not keep to their splits, and only a ring or a barrier keeps them apart.
    /// </summary>
    private static PlanFault? Overlap(
        Green first,
        string second,
        IReadOnlyList<ScheduledPhase> phasesOfSecond,
        bool isActuated
    )
    {
        foreach (var one in first.Window.Phases)
        {
            if (phasesOfSecond.FirstOrDefault(isActuated ? one.MayMeet : one.Overlaps) is { } other)
            {
                string both = $"phases \"{one.Timing.Name}\" and \"{other.Timing.Name}\"";
                string cause =
                    one.Index == other.Index ? $"phase \"{one.Timing.Name}\" serves both"
                    : one.Overlaps(other) ? $"{both} run at the same time"
                    : $"{both} are in different rings before the same barrier, "
                        + "so calls can make them run at the same time";
                return new(
                    $"{first.Group.Name} and {second} conflict at signal {first.Group.Signal.Name}, and "
                        + $"would have right of way together: {cause}.",
                    Phase: Math.Max(one.Index, other.Index)
                );
            }
        }
        return null;
    }

    private sealed record Green(SiteGroup Group, GreenWindow Window, bool IsPermitted);
}
