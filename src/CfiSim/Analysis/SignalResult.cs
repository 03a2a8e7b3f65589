using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>What one signal showed, as means per cycle. Immutable.</summary>
public sealed class SignalResult
{
    internal SignalResult(PlanResult result, Signal signal)
    {
        var actuated = result.Simulation.ActuatedSignals.GetValueOrDefault(signal.Name);
        var phaseNames = result.Plan[signal].Phases.Select(phase => phase.Name).Distinct();
        MeanCycle = actuated is null ? result.Plan.ExactCycle : actuated.MeanCycle;
        Phases = phaseNames.ToDictionary(name => name, name => result.PhaseMeasures(signal, name));
        Groups = result.Site
            .GroupsOf(signal)
            .ToDictionary(group => group.Name, group => new GroupResult(result.Plan, group, actuated));
        Crosswalks = result.Site
            .CrosswalksOf(signal)
            .ToDictionary(segment => segment.Name, segment => new CrosswalkResult(result.Plan, segment, actuated));
    }

    /// <summary>In seconds; null if a signal that runs free never came round.</summary>
    public double? MeanCycle { get; }

    /// <summary>By name. Phases that share a name are taken together.</summary>
    public IReadOnlyDictionary<string, PhaseMeasures> Phases { get; }

    /// <summary>The signal groups of vehicles, by name, such as "NBT" or "exit".</summary>
    public IReadOnlyDictionary<string, GroupResult> Groups { get; }

    /// <summary>The segments of crosswalks, by name, such as "PedS" and "PedS2".</summary>
    public IReadOnlyDictionary<string, CrosswalkResult> Crosswalks { get; }
}

/// <summary>What one signal group of vehicles was shown, in seconds. Immutable.</summary>
public sealed class GroupResult
{
    internal GroupResult(Plan plan, SiteGroup group, SignalMeasures? actuated)
    {
        var served = GreenWindow.Of(plan, group);
        var permitted = GreenWindow.Permitted(plan, group);
        var ending = served.Concat(permitted).Select(window => window.Clearance).OfType<Clearance>();
        (Yellow, AllRed) = ending.FirstOrDefault(group.Clearance);
        PermittedGreen = actuated?.MeanGreenOf(group.PermittedLight) ?? permitted.Sum(window => window.Green);
        Green = (actuated?.MeanGreenOf(group) ?? served.Sum(window => window.Green)) + PermittedGreen;
    }

    /// <summary>The mean per cycle, with right of way or by yielding.</summary>
    public double Green { get; }

    /// <summary>The part of <see cref="Green"/> in which it yields.</summary>
    public double PermittedGreen { get; }

    /// <summary>After its green.</summary>
    public double Yellow { get; }

    /// <summary>After its yellow.</summary>
    public double AllRed { get; }
}

/// <summary>What one segment of a crosswalk was shown, in a cycle in which it walks. Immutable.</summary>
public sealed class CrosswalkResult
{
    internal CrosswalkResult(Plan plan, SiteCrosswalk segment, SignalMeasures? actuated)
    {
        var walks = WalkWindow.Of(plan, segment);
        Length = segment.Length;
        Walk = walks.Sum(window => window.Times.Walk);
        Clearance = walks.Sum(window => window.Times.Clearance);
        ServedShare = Math.Min(1, actuated?.StartsOf(segment.Group) ?? walks.Count);
    }

    /// <summary>In metres.</summary>
    public double Length { get; }

    /// <summary>In seconds.</summary>
    public double Walk { get; }

    /// <summary>The flashing clearance, in seconds.</summary>
    public double Clearance { get; }

    /// <summary>The share of cycles in which it walks.</summary>
    public double ServedShare { get; }
}
