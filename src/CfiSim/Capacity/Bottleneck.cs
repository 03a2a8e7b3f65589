using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// A place that limits one movement: its busiest lane at a stop line, or the lanes that receive it there.
/// </summary>
/// <param name="Movement">The movement that is limited.</param>
/// <param name="Link">The storage in which its traffic waits.</param>
/// <param name="Groups">The place lets traffic through while any of these has green.</param>
/// <param name="FlowRatio">y: the share of all time that it needs as effective green.</param>
internal sealed record Bottleneck(Movement Movement, SiteLink Link, IReadOnlyList<SiteGroup> Groups, double FlowRatio)
{
    public Signal Signal => Link.Signal!;

    /// <summary>The standard phases that must give it that green.</summary>
    public IReadOnlyList<string> GreenPhases { get; init; } =
    [.. Groups.SelectMany(group => group.GreenPhases.Concat(group.PermittedPhases))];

    /// <summary>Demand over capacity under a plan.</summary>
    public double DegreeOfSaturation(Plan plan)
    {
        double green = GreenWindow.Open(plan, Groups).Sum(window => window.EffectiveGreen);
        return FlowRatio * plan.ExactCycle / green;
    }
}
