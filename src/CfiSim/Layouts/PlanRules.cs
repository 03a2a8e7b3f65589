using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>Why a plan cannot run, and where.</summary>
/// <param name="Problem">A sentence, without its capital.</param>
/// <param name="Signal">The place in the plan's list of the signal at fault.</param>
/// <param name="Phase">The place in that signal's list of the phase at fault.</param>
/// <param name="Key">The key of that phase, or else of that signal, that is at fault, such as "rings".</param>
internal sealed record PlanFault(string Problem, int? Signal = null, int? Phase = null, string? Key = null);

/// <summary>What a plan must be to run at all, and what it should be to keep to a network's limits.</summary>
internal static class PlanRules
{
    /// <exception cref="InputException">
    /// The plan is physically impossible, or never serves some of the demand.
    /// </exception>
    public static void Check(Site site, Demand demand, Plan plan)
    {
        DemandRules.Check(site, demand);
        if (FirstFault(site, plan) is { } fault)
        {
            throw new InputException($"{Checked.BadPlan}{fault.Problem}");
        }

        InputException.ThrowIfAny(Checked.BadPlan, NeverServed(site, demand, plan));
    }

    /// <summary>The first thing that is impossible whatever the demand; null when there is none.</summary>
    public static PlanFault? FirstFault(Site site, Plan plan) => Faults(site, plan).FirstOrDefault();

    /// <summary>
    /// What is impossible whatever the demand. Times are checked only if every name and ring is right, since phases
    /// have no place in the cycle until then.
    /// </summary>
    public static IEnumerable<PlanFault> Faults(Site site, Plan plan)
    {
        if (!plan.RunsFree && plan.Cycle is (< 1 or > Limits.MaxCycle))
        {
            string problem = Invariant($"the cycle is {plan.Cycle} s");
            return [new($"{problem}; it must be from 1 to the limit of {Limits.MaxCycle} s.")];
        }

        return FaultsOfForm(site, plan).ToList() is [_, ..] ofForm
            ? ofForm
            : FaultsOfTiming(site, NominalPlan.Of(site, plan)).Distinct();
    }

    /// <summary>The traffic and people to whom a plan that can run never gives a green or a walk.</summary>
    public static IEnumerable<Fault> NeverServed(Site site, Demand demand, Plan plan)
    {
        plan = NominalPlan.Of(site, plan);
        return
        [
            .. from route in site.Routes
            where demand[route.Movement] > 0
            from link in route.Storages
            where GreenWindow.Open(plan, [route.GroupAt(link)]).Count == 0
            select new Fault($"signals.{link.Signal!.Name}.phases", Unserved(site, demand, plan, route, link)),
            .. from crossing in demand.PresentCrossings
            from segment in site.Footpaths.GetValueOrDefault(crossing.Leg(), [])
            where segment.Signal is not null && WalkWindow.Of(plan, segment).Count == 0
            select new Fault($"signals.{segment.Signal!.Name}.phases", Unserved(demand, crossing, segment)),
        ];
    }

    /// <summary>Where a plan that can run breaks the network's limits, or is not safe.</summary>
    public static IReadOnlyList<string> Warnings(Site site, Demand demand, Plan plan)
    {
        plan = NominalPlan.Of(site, plan);
        return [.. new PlanWarnings(site, plan).All(), .. SafetyWarnings.Of(site, demand, plan)];
    }

    /// <summary>In the names of its signals, phases and groups, or in its rings.</summary>
    private static IEnumerable<PlanFault> FaultsOfForm(Site site, Plan plan)
    {
        foreach (var (index, timing) in plan.Signals.Index())
        {
            string name = timing.Name;
            var known = site.Signals.FirstOrDefault(signal => signal.Name == name);
            var faults =
                known is null ? [UnknownSignal(site, name)]
                : plan.Signals.Take(index).Any(earlier => earlier.Name == name)
                    ? [new($"signal {name} is given twice; keep one.")]
                : FaultsOfForm(site, known, timing, plan.RunsFree);
            foreach (var fault in faults)
            {
                yield return fault with { Signal = index };
            }
        }

        var names = site.Signals.Select(signal => signal.Name);
        if (names.Except(plan.Signals.Select(timing => timing.Name)).ToList() is [_, ..] missing)
        {
            yield return new(
                $"there is no timing for signal {Wording.List(missing, "or")}; "
                    + $"this network needs {Wording.List(names, "and")}."
            );
        }
    }

    private static IEnumerable<PlanFault> FaultsOfTiming(Site site, Plan plan)
    {
        foreach (var (index, timing) in plan.Signals.Index())
        {
            var signal = site.Signals.First(signal => signal.Name == timing.Name);

            // Rings that do not meet would also seem to conflict, and to miss the cycle.
            var faults = RingRules.BarrierFaults(timing).ToList() is [_, ..] ofBarriers
                ? ofBarriers
                : GreenRules.Faults(site, plan, signal).Append(SumFault(timing, plan)).OfType<PlanFault>();
            foreach (var fault in faults)
            {
                yield return fault with { Signal = index };
            }
        }
    }

    private static PlanFault UnknownSignal(Site site, string name)
    {
        string[] known = [.. site.Signals.Select(signal => signal.Name)];
        return new(
            Compasses.All.Where(side => side.Name() == name).ToArray() is [var leg]
                ? $"the {name} leg {(site.Network[leg].Exists ? "is conventional" : "does not exist")} and has no "
                    + $"signal of its own. Accepted: {Wording.List(known, "and")}."
                : $"unknown signal \"{name}\". {Wording.Suggest(name, known)}"
        );
    }

    private static IEnumerable<PlanFault> FaultsOfForm(Site site, Signal signal, SignalTiming timing, bool runsFree)
    {
        if (timing.Phases.Count is 0 or > Limits.MaxPhases)
        {
            string problem = $"signal {signal.Name} has {timing.Phases.Count} phases";
            return [new($"{problem}; it must have from 1 to the limit of {Limits.MaxPhases}.")];
        }

        var ofPhases =
            from phase in timing.Phases.Index()
            from fault in FaultsOfPhase(site, signal, phase.Item, runsFree)
            select fault with { Phase = phase.Index };
        return ofPhases.Concat(RingRules.Faults(timing));
    }

    private static IEnumerable<PlanFault> FaultsOfPhase(Site site, Signal signal, PhaseTiming phase, bool runsFree)
    {
        if (phase.IsStandard && signal.StandardPhase(phase.Name) is null)
        {
            yield return new(UnknownPhase(site, signal, phase.Name), Key: "name");
        }

        if (phase.MaxGreen < phase.MinGreen)
        {
            yield return new(
                Invariant($"the maxGreen of {signal.Name}.{phase.Name} is {phase.MaxGreen} s; ")
                    + Invariant($"it must be at least its minGreen of {phase.MinGreen} s."),
                Key: "maxGreen"
            );
        }

        if (!runsFree && phase.ExactSplit <= 0)
        {
            string problem = Invariant($"the split of {signal.Name}.{phase.Name} is {phase.ExactSplit} s");
            yield return new($"{problem}; it must be above 0.", Key: "split");
        }

        // A plan made for the same site with other lanes or crosswalks may name groups that this one lacks.
        var known = signal.Leg is null ? GroupNames.AtMainSignal : GroupNames.AtLegSignal;
        foreach (string unknown in (phase.Serves ?? []).Concat(phase.Permits ?? []).Except(known))
        {
            yield return new(
                $"phase \"{phase.Name}\" serves \"{unknown}\", but signal {signal.Name} has no such group. "
                    + Wording.Suggest(unknown, known),
                Key: phase.Serves?.Contains(unknown) == true ? "serves" : "permits"
            );
        }
    }

    private static PlanFault? SumFault(SignalTiming timing, Plan plan)
    {
        long length = timing.Schedule.Length;
        if (length == Tenths.Of(plan.ExactCycle))
        {
            return null;
        }

        var splits = timing.Phases.Select(phase => Invariant($"{phase.Name} {phase.ExactSplit}"));
        string which = timing.Rings is null ? $"({string.Join(" + ", splits)})" : "along its rings";
        return new(
            Invariant($"the splits of signal {timing.Name} {which} add up to {Tenths.ToSeconds(length)} s; ")
                + Invariant($"they must add up to the cycle of {plan.ExactCycle} s.")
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
            : $"signal {signal.Name} has no phase \"{name}\" in this network. {Wording.Suggest(name, known)} "
                + "In format 2, a phase may have any name if it says what it \"serves\".";
    }

    private static IEnumerable<string> PhasesOf(SiteRoute route, Signal signal) =>
        route.Storages.Where(link => link.Signal == signal).SelectMany(link => route.GroupAt(link).GreenPhases);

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

    private static string Unserved(Site site, Demand demand, Plan plan, SiteRoute route, SiteLink link)
    {
        string traffic = Invariant($"{route.Movement} has {demand[route.Movement]:0.#} veh/h");
        string problem = $"{traffic} but never gets green at signal {link.Signal!.Name}";
        var group = route.GroupAt(link);
        if (group.HeldBy is { } crosswalk && GreenWindow.BeforeHolds(plan, group).Count > 0)
        {
            return $"{problem}, since it is held at red while people cross {crosswalk.Name}; lengthen its split.";
        }
        if (plan[link.Signal!].Phases.Any(phase => !phase.IsStandard))
        {
            return $"{problem}; add \"{group.Name}\" to what a phase serves.";
        }
        if (link is { Kind: LinkKind.Bay, Signal.Leg: null } && !group.GoesIn(link.Leg.Road()))
        {
            var opposing = Movements.Of(link.Leg.Opposite(), MovementKind.Through, site.Network.DrivingSide);
            problem += $", and in {link.Leg.Road()} it would conflict with {opposing}";
        }
        return $"{problem}; add the phase {Wording.List(group.PermittedPhases.Concat(group.GreenPhases), "or")}.";
    }

    private static string Unserved(Demand demand, Crossing crossing, SiteCrosswalk segment)
    {
        string remedy =
            segment.Kind == CrosswalkKind.AcrossBypass
                ? "give the bypass a red, in which they cross it"
                : $"add \"{segment.Name}\" to what a phase serves, and give that phase some green";
        return Invariant($"{crossing} has {demand.PeopleOn(crossing):0.#} people an hour, ")
            + $"but {segment.FullName} never gets a walk; {remedy}.";
    }
}
