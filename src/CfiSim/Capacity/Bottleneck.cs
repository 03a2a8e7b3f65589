using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>A place that limits one movement: its busiest lane at a stop line, or the lanes that receive it there.</summary>
/// <param name="Movement">The movement that is limited.</param>
/// <param name="Link">The storage in which its traffic waits.</param>
/// <param name="GreenPhases">The phases of the link's signal in which the place lets traffic through.</param>
/// <param name="FlowRatio">y: the share of all time that it needs as effective green.</param>
internal sealed record Bottleneck(Movement Movement, SiteLink Link, IReadOnlyList<string> GreenPhases, double FlowRatio)
{
    public Signal Signal => Link.Signal!;

    /// <summary>Demand over capacity under a plan.</summary>
    public double DegreeOfSaturation(Plan plan)
    {
        double green = GreenWindow.Of(plan, Signal, GreenPhases).Sum(window => window.EffectiveGreen);
        return FlowRatio * plan.Cycle / green;
    }
}
