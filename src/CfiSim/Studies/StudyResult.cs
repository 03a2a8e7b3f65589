using CfiSim.Simulation;

namespace CfiSim.Studies;

/// <summary>What a study has shown so far.</summary>
public sealed class StudyResult
{
    internal StudyResult(StudyStatus status)
    {
        Status = status;
        Summary = new StudySummary(status.Store);
        Plans = [.. Summary.Plans.Select(plan => new StudyPlanResult(plan))];
        Recommended = Plans.FirstOrDefault(plan => plan.Name == Summary.Best?.Name);
    }

    /// <summary>Of the folder that it was read from.</summary>
    public StudyStatus Status { get; }

    /// <summary>The numbers of the finished scenarios, from 1.</summary>
    public IReadOnlyList<int> Scenarios => Summary.Numbers;

    /// <summary>One for each method and fixed plan; empty until a scenario has finished.</summary>
    public IReadOnlyList<StudyPlanResult> Plans { get; }

    /// <summary>The plan with the least mean delay, of those that lock least; null while there is none.</summary>
    public StudyPlanResult? Recommended { get; }

    internal StudySummary Summary { get; }
}

/// <summary>One method or fixed plan over a study's finished scenarios. Intervals are over scenarios.</summary>
public sealed class StudyPlanResult
{
    private readonly PlanSummary plan;

    internal StudyPlanResult(PlanSummary plan) => this.plan = plan;

    /// <summary>That of the method, or of the plan's file.</summary>
    public string Name => plan.Name;

    /// <summary>In s/veh.</summary>
    public Estimate Delay => plan.Delay.Estimate;

    /// <summary>The delay in each of <see cref="StudyResult.Scenarios"/>.</summary>
    public IReadOnlyList<double> Delays => plan.Delay.Values;

    /// <summary>In vehicles standing.</summary>
    public Estimate Queue => plan.Queue.Estimate;

    /// <summary>The share of scenarios in which it has the least delay. Plans that tie divide the win.</summary>
    public double Wins => plan.Wins;

    /// <summary>The share of scenarios that are over capacity.</summary>
    public double OverCapacity => plan.OverCapacity;

    /// <summary>The share of scenarios in which a displaced or exit storage overflows.</summary>
    public double JunctionBlocked => plan.JunctionBlocked;

    /// <summary>The share of all its replications that locked.</summary>
    public double GridlockShare => plan.GridlockShare;
}
