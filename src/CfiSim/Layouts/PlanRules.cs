using CfiSim.Model;
using static System.FormattableString;


namespace CfiSim.Layouts;

/// <summary>Why a plan cannot run, with the places in the plan's lists of the signal and the phase at fault.</summary>
internal sealed record PlanFault(string Problem, int? Signal = null, int? Phase = null);

/// <summary>What a plan must be to run at all, and what it should be to keep to a network's limits.</summary>
internal static class PlanRules
{
    /// <exception cref="InputException">The plan is physically impossible, or never serves some of the demand.</exception>
    public static void Check(Site site, Demand demand, Plan plan)
    {
        if (FirstFault(site, plan) is { } fault)
        {
            throw new InputException($"The plan cannot run: {fault.Problem}");
        }

        string[] unserved =
        [
            .. from route in site.Routes
            where demand[route.Movement] > 0
            from link in route.Storages
            where !plan[link.Signal!].Phases.Any(phase => link.GreenPhases.Contains(phase.Name))
            select Unserved(site, demand, route, link),
        ];
        if (unserved.Length > 0)
        {
            throw new InputException($"The plan cannot run: {string.Join(" ", unserved)}");
        }
    }

    /// <summary>The first thing that is impossible whatever the demand; null when there is none.</summary>
    public static PlanFault? FirstFault(Site site, Plan plan)
    {
        if (plan.Cycle is < 1 or > Limits.MaxCycle)
        {
            return new(Invariant($"the cycle is {plan.Cycle} s; it must be from 1 to the limit of {Limits.MaxCycle} s."));
        }

        for (int i = 0; i < plan.Signals.Count; i++)
        {
            string name = plan.Signals[i].Name;
            var fault =
                site.Signals.FirstOrDefault(signal => signal.Name == name) is not { } known ? UnknownSignal(site, name)
                : plan.Signals.Take(i).Any(earlier => earlier.Name == name) ? new($"signal {name} is given twice; keep one.")
                : FaultOf(site, known, plan.Signals[i], plan.Cycle);
            if (fault is not null)
            {
                return fault with { Signal = i };
            }
        }

        var names = site.Signals.Select(signal => signal.Name);
        return plan.Signals.Count == site.Signals.Count
            ? null
            : new(
                $"there is no timing for signal {Wording.List(names.Except(plan.Signals.Select(timing => timing.Name)), "or")}; "
                    + $"this network needs {Wording.List(names, "and")}."
            );
    }

    /// <summary>Where a plan that can run breaks the network's limits.</summary>
    public static IReadOnlyList<string> Warnings(Site site, Plan plan)
    {
        List<string> warnings = [];
        void Hold(string what, int value, string key, int min, int max)
        {
            if (value < min || value > max)
            {
                warnings.Add(
                    value < min
                        ? $"The {what} is {value} s, below the network's min{key} of {min} s."
                        : $"The {what} is {value} s, above the network's max{key} of {max} s."
                );
            }
        }

        Hold("cycle", plan.Cycle, "Cycle", site.Network.Signals.MinCycle, site.Network.Signals.MaxCycle);
        foreach (var signal in site.Signals)
        {
            var timings = plan[signal].Phases;
            foreach (var (timing, phase) in timings.Zip(signal.Order(timings.Select(timing => timing.Name))))
            {
                Hold($"split of {signal.Name}.{phase.Name}", timing.Split, "Split", phase.MinSplit, phase.MaxSplit);
            }

            warnings.AddRange(
                from phase in signal.Sequence
                where
                    site.Network.Signals.OverrideOf(signal.Name, phase.Name) is not null
                    && plan[signal].Phases.All(run => run.Name != phase.Name)
                select $"The plan leaves out {signal.Name}.{phase.Name}, so the limits that the network gives that phase do not apply to it."
            );
        }

        return [.. warnings.Distinct()];
    }

    private static PlanFault UnknownSignal(Site site, string name)
    {
        string[] known = [.. site.Signals.Select(signal => signal.Name)];
        return new(
            Compasses.All.Any(leg => leg.Name() == name)
                ? $"the {name} leg is conventional and has no signal of its own. Accepted: {Wording.List(known, "and")}."
                : $"unknown signal \"{name}\". {Wording.Suggest(name, known)}"
        );
    }

    private static PlanFault? FaultOf(Site site, Signal signal, SignalTiming timing, int cycle)
    {
        if (timing.Phases.Count is 0 or > Limits.MaxPhases)
        {
            return new($"signal {signal.Name} has {timing.Phases.Count} phases; it must have from 1 to the limit of {Limits.MaxPhases}.");
        }

        for (int i = 0; i < timing.Phases.Count; i++)
        {
            var given = timing.Phases[i];
            if (signal.Phases.FirstOrDefault(known => known.Name == given.Name) is not { } phase)
            {
                return new(UnknownPhase(site, signal, given.Name), Phase: i);
            }

            if (given.Split < phase.ShortestSplit)
            {
                return new(
                    Invariant($"the split of {signal.Name}.{phase.Name} is {given.Split} s; it must be at least {phase.ShortestSplit} s, ")
                        + "to leave some green "
                        + Invariant($"with yellow {phase.Yellow} s, allRed {phase.AllRed} s and {phase.LostTime:0.##} s of lost time."),
                    Phase: i
                );
            }
        }

        long sum = timing.Phases.Sum(phase => (long)phase.Split);
        return sum == cycle
            ? null
            : new(
                $"the splits of signal {signal.Name} ({string.Join(" + ", timing.Phases.Select(phase => $"{phase.Name} {phase.Split}"))}) "
                    + $"add up to {sum} s; they must add up to the cycle of {cycle} s."
            );
    }

    private static string UnknownPhase(Site site, Signal signal, string name)
    {
        string[] known = [.. signal.Phases.Select(phase => phase.Name)];
        string[] parts = name.Split(['+', '&', ',', '/', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (!parts.Any(known.Contains))
        {
            parts = name.Split('-');
        }

        SiteRoute[] green = [.. site.Routes.Where(route => PhasesOf(route, signal).Intersect(parts).Any())];
        string[] conflicts =
        [
            .. from a in green
            from b in green
            where a.Movement < b.Movement && Conflict(a, b, signal)
            select $"{a.Movement} with {b.Movement}",
        ];
        return conflicts.Length > 0 && parts.All(part => part == "and" || known.Contains(part))
            ? $"phase \"{name}\" of signal {signal.Name} would give conflicting movements green together: "
                + $"{Wording.List(conflicts, "and")}. "
                + $"List the phases one after another. Accepted: {Wording.List(known, "and")}."
            : $"signal {signal.Name} has no phase \"{name}\" in this network. {Wording.Suggest(name, known)}";
    }

    private static IEnumerable<string> PhasesOf(SiteRoute route, Signal signal) =>
        route.Storages.Where(link => link.Signal == signal).SelectMany(link => link.GreenPhases);

    /// <summary>Curb turns cross nothing at the main signal, and opposing turns pass each other.</summary>
    private static bool Conflict(SiteRoute a, SiteRoute b, Signal signal) =>
        !PhasesOf(a, signal).Intersect(PhasesOf(b, signal)).Any()
        && (
            signal.Leg is not null
            || (
                a.Kind != MovementKind.Curb
                && b.Kind != MovementKind.Curb
                && a.Movement.From() != b.Movement.From()
                && (a.Kind != b.Kind || a.Movement.From() != b.Movement.From().Opposite())
            )
        );

    private static string Unserved(Site site, Demand demand, SiteRoute route, SiteLink link)
    {
        string problem = Invariant(
            $"{route.Movement} has {demand[route.Movement]:0.#} veh/h but never gets green at signal {link.Signal!.Name}"
        );
        if (link is { Kind: LinkKind.Bay, Signal.Leg: null })
        {
            var opposing = Movements.Of(link.Leg.Opposite(), MovementKind.Through, site.Network.DrivingSide);
            problem += $", and in {link.Leg.Road()} it would conflict with {opposing}";
        }

        return $"{problem}; add the phase {Wording.List(link.GreenPhases, "or")}.";
    }
}
