using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>What the greens of one signal's groups must be: long enough to exist, and never in conflict.</summary>
internal static class GreenRules
{
    public static PlanFault? FirstFault(Site site, Plan plan, Signal signal)
    {
        Green[] greens =
        [
            .. from signalGroup in site.GroupsOf(signal)
            from window in GreenWindow.Of(plan, signalGroup)
            select new Green(signalGroup, window),
        ];
        var faults = greens.Select(green => TooShort(plan, green) ?? RunsIntoNextPhase(site, green));
        return FirstConflict(site, greens) ?? faults.OfType<PlanFault>().MinBy(fault => fault.Phase);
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
        if (Math.Min(window.Green, window.EffectiveGreen) > 1e-9)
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
            Phase: window.Phases[^1].Index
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

    private static PlanFault? FirstConflict(Site site, Green[] greens)
    {
        foreach (var (index, first) in greens.Index())
        {
            foreach (var second in greens.Skip(index + 1))
            {
                if (GroupConflicts.Between(site, first.Group, second.Group) && Overlap(first, second) is { } fault)
                {
                    return fault;
                }
            }
        }

        return null;
    }

    /// <summary>A split includes its yellow and all-red, so conflicting splits may touch but not overlap.</summary>
    private static PlanFault? Overlap(Green first, Green second)
    {
        foreach (var one in first.Window.Phases)
        {
            var other = second.Window.Phases.FirstOrDefault(phase => phase.Start < one.End && one.Start < phase.End);
            if (other is not null)
            {
                string cause =
                    one.Index == other.Index
                        ? $"phase \"{one.Timing.Name}\" serves both"
                        : $"phases \"{one.Timing.Name}\" and \"{other.Timing.Name}\" run at the same time";
                return new(
                    $"{first.Group.Name} and {second.Group.Name} conflict at signal {first.Group.Signal.Name}, and "
                        + $"would have right of way together: {cause}.",
                    Phase: Math.Max(one.Index, other.Index)
                );
            }
        }

        return null;
    }

    private sealed record Green(SiteGroup Group, GreenWindow Window);
}
