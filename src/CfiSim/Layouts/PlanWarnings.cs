using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>
/// Where a plan that can run breaks the network's limits or its own. Minimum times belong to signal groups, so a short
/// phase is no fault if its groups are also green before or after it.
/// </summary>
internal sealed class PlanWarnings(Site site, Plan plan)
{
    private readonly SignalLimits limits = site.Network.Signals;

    public IReadOnlyList<string> All()
    {
        List<string> warnings = plan.RunsFree ? [] : [.. OfCycle()];
        foreach (var signal in site.Signals)
        {
            foreach (var (index, phase) in plan[signal].Phases.Index())
            {
                bool IsServed(SiteGroup group) => signal.GroupsServedBy(phase).Contains(group.Name);
                var ending = GreensEndedBy(signal, index);
                warnings.AddRange(OfPhase(signal, phase));
                warnings.AddRange(ending.Select(green => ShortSplit(green.Group, green.Window)).OfType<string>());
                warnings.AddRange(ending.Select(green => ShortGreen(green.Group, green.Window)).OfType<string>());
                var served = ending.Select(green => green.Group).Where(IsServed);
                warnings.AddRange(ShortClearance(signal, phase, [.. served]));
            }

            warnings.AddRange(PhasesLeftOut(signal));
        }

        return [.. warnings.Distinct()];
    }

    private static string Below(string what, double value, string key, double limit) =>
        Invariant($"The {what} is {value:0.##} s, below the network's {key} of {limit} s.");

    private static string Above(string what, double value, string key, double limit) =>
        Invariant($"The {what} is {value:0.##} s, above the network's {key} of {limit} s.");

    private IEnumerable<string> OfCycle()
    {
        if (plan.ExactCycle < limits.MinCycle)
        {
            yield return Below("cycle", plan.ExactCycle, "minCycle", limits.MinCycle);
        }
        else if (plan.ExactCycle > limits.MaxCycle)
        {
            yield return Above("cycle", plan.ExactCycle, "maxCycle", limits.MaxCycle);
        }

        if (limits.Cycle is { } fixedCycle && plan.ExactCycle != fixedCycle)
        {
            yield return Invariant($"The cycle is {plan.ExactCycle} s, but the network fixes it at {fixedCycle} s.");
        }
    }

    private List<(SiteGroup Group, GreenWindow Window)> GreensEndedBy(Signal signal, int phaseIndex) =>
        [
            .. from signalGroup in site.GroupsOf(signal)
            from window in GreenWindow.Of(plan, signalGroup).Concat(GreenWindow.Permitted(plan, signalGroup))
            where !window.IsEndless && window.Phases[^1].Index == phaseIndex
            select (signalGroup, window),
        ];

    private IEnumerable<string> OfPhase(Signal signal, PhaseTiming phase)
    {
        string what = $"split of {signal.Name}.{phase.Name}";
        var own = limits.OverrideOf(signal.Name, phase.Name);
        if (own?.MinSplit is { } minSplit && phase.ExactSplit < minSplit)
        {
            yield return Below(what, phase.ExactSplit, "minSplit", minSplit);
        }

        // A phase that runs alone never ends, so it has no maximum.
        int maxSplit = own?.MaxSplit ?? limits.MaxSplit;
        if (phase.ExactSplit > maxSplit && plan[signal].Phases.Count > 1 && !plan.RunsFree)
        {
            yield return Above(what, phase.ExactSplit, "maxSplit", maxSplit);
        }

        var present = signal.Clearances.Keys.Concat(site.CrosswalksOf(signal).Select(segment => segment.Name));
        foreach (string name in (phase.Serves ?? []).Concat(phase.Permits ?? []).Except(present))
        {
            bool takesBypass = Enum.TryParse(name, out Movement movement) && site.Has(movement);
            string reason = takesBypass ? "takes a bypass and passes by the signal" : "this network does not have";
            yield return $"{signal.Name}.{phase.Name} serves {name}, which {reason}.";
        }
    }

    /// <summary>A phase's own minSplit replaces the general one, and is checked with that phase.</summary>
    private string? ShortSplit(SiteGroup group, GreenWindow window)
    {
        var overrides = window.Phases.Select(phase => limits.OverrideOf(group.Signal.Name, phase.Timing.Name));
        return limits.MinSplit is { } minSplit && window.Split < minSplit && overrides.All(own => own?.MinSplit is null)
            ? Below(GreenRules.SplitOf(group, window), window.Split, "minSplit", minSplit)
            : null;
    }

    private string? ShortGreen(SiteGroup group, GreenWindow window)
    {
        string what = $"green of {group.FullName}";
        var strictest = window.Phases.Select(phase => phase.Timing).MaxBy(phase => phase.MinGreen ?? 0)!;
        if (strictest.MinGreen is { } own && window.Green < own - 1e-9)
        {
            return Invariant($"The {what} is {window.Green:0.##} s, below the minGreen of {own} s ")
                + $"that the plan gives {group.Signal.Name}.{strictest.Name}.";
        }

        return limits.MinGreen is { } minGreen && window.Green < minGreen - 1e-9
            ? Below(what, window.Green, "minGreen", minGreen)
            : null;
    }

    private IEnumerable<string> ShortClearance(Signal signal, PhaseTiming phase, SiteGroup[] groups) =>
        NetworkWarnings.ShortClearance(site, $"In {signal.Name}.{phase.Name}, ", phase.Yellow, phase.AllRed, groups);

    private IEnumerable<string> PhasesLeftOut(Signal signal) =>
        from phase in signal.Sequence
        where limits.OverrideOf(signal.Name, phase.Name) is not null && plan[signal].IndexOf(phase.Name) < 0
        select $"The plan leaves out {signal.Name}.{phase.Name}, "
            + "so the limits that the network gives that phase do not apply to it.";
}
