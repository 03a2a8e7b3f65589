using static System.FormattableString;

namespace CfiSim.Model;

/// <summary>Checks each value of a plan by itself. Whether it can run depends on the network.</summary>
internal sealed class PlanValues
{
    public const string InTenths = "a number of seconds with at most one decimal";

    private readonly FaultList faults = new();
    private readonly bool runsFree;

    private PlanValues(Plan plan) => runsFree = plan.RunsFree;

    public static IReadOnlyList<Fault> FaultsOf(Plan plan) => new PlanValues(plan).Check(plan);

    /// <summary>As in "signals.main". A signal without a name is given by its place.</summary>
    public static string PathOf(Plan plan, int signal) =>
        plan.Signals[signal]?.Name is { } name && !string.IsNullOrWhiteSpace(name)
            ? $"signals.{name}"
            : $"signals[{signal}]";

    public static string RecallWithoutPassage(string path, string shown) =>
        $"{path} is {shown}, but only an actuated phase can be skipped or cut short; add \"passage\".";

    private IReadOnlyList<Fault> Check(Plan plan)
    {
        if (!runsFree && !Bounds.PlanCycle.Holds(plan.ExactCycle))
        {
            string problem = Invariant($"the cycle is {plan.ExactCycle} s; ");
            faults.Add("cycle", $"{problem}it must be from 1 to the limit of {Limits.MaxCycle} s.");
        }
        else if (!runsFree)
        {
            CheckTime("cycle", plan.ExactCycle, Bounds.PlanCycle);
        }

        foreach (var (index, signal) in plan.Signals.Index())
        {
            string path = PathOf(plan, index);
            if (faults.Required(path, signal))
            {
                CheckSignal(path, signal);
            }
        }

        return faults.All;
    }

    private void CheckSignal(string path, SignalTiming signal)
    {
        faults.Name(path, signal.Name);
        if (!runsFree)
        {
            CheckTime($"{path}.offset", signal.ExactOffset, new Bounds(int.MinValue, int.MaxValue, "s"));
        }

        faults.Choice<ForceOff>($"{path}.forceOff", signal.ForceOff);
        CheckNames($"{path}.coordinated", signal.Coordinated);
        foreach (var (index, ring) in (signal.Rings ?? []).Index())
        {
            if (faults.Required($"{path}.rings[{index}]", ring))
            {
                foreach (var (barrier, names) in ring.Barriers.Index())
                {
                    CheckNames($"{path}.rings[{index}][{barrier}]", names);
                }
            }
        }

        foreach (var (index, phase) in signal.Phases.Index())
        {
            if (faults.Required($"{path}.phases[{index}]", phase))
            {
                CheckPhase($"{path}.phases[{index}]", signal, phase);
            }
        }
    }

    private void CheckPhase(string path, SignalTiming signal, PhaseTiming phase)
    {
        faults.Name($"{path}.name", phase.Name);
        CheckNames($"{path}.serves", phase.Serves);
        CheckNames($"{path}.permits", phase.Permits);
        if (runsFree)
        {
            faults.Required($"{path}.maxGreen", phase.MaxGreen);
        }
        else if (phase.ExactSplit <= 0)
        {
            string problem = Invariant($"the split of {signal.Name}.{phase.Name} is {phase.ExactSplit} s");
            faults.Add($"{path}.split", $"{problem}; it must be above 0.");
        }
        else
        {
            CheckTime($"{path}.split", phase.ExactSplit, Bounds.PartOfCycle);
        }

        CheckTime($"{path}.walk", phase.Walk, Bounds.PartOfCycle);
        CheckTime($"{path}.pedClearance", phase.PedClearance, Bounds.WithinCycle);
        faults.Number($"{path}.yellow", phase.Yellow, Bounds.FewSeconds);
        faults.Number($"{path}.allRed", phase.AllRed, Bounds.FewSeconds);
        faults.Number($"{path}.minGreen", phase.MinGreen, Bounds.WithinCycle);
        CheckTime($"{path}.maxGreen", phase.MaxGreen, Bounds.PartOfCycle);
        faults.Number($"{path}.passage", phase.Passage, Bounds.FewSeconds);
        faults.Choice<Recall>($"{path}.recall", phase.Recall);
        if (!phase.IsActuated && phase.Recall is Recall.Min or Recall.Ped)
        {
            faults.Add($"{path}.recall", RecallWithoutPassage($"{path}.recall", $"{phase.Recall}"));
        }
    }

    private void CheckTime(string path, double? seconds, Bounds bounds)
    {
        if (faults.Number(path, seconds, bounds) && seconds is { } given && !Tenths.CanHold(given))
        {
            faults.Add(path, Invariant($"{path} is {given}; it must be {InTenths}."));
        }
    }

    private void CheckNames(string path, IReadOnlyList<string>? names)
    {
        foreach (var (index, name) in (names ?? []).Index())
        {
            faults.Name($"{path}[{index}]", name);
        }
    }
}
