using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>
/// In a plan, an overlap may be shorter than its yellow and all-red, since its movements have green before or after it
/// too. In UTDF every phase has a green of its own, so such a plan is written as two rings.
/// </summary>
internal static class ShortOverlaps
{
    /// <summary>The same greens, in phases that each have some.</summary>
    /// <exception cref="InputException">That cannot be done.</exception>
    public static Plan Removed(Site site, Plan plan)
    {
        if (FirstWithoutGreen(site, plan) is not var (signal, phase))
        {
            return plan;
        }

        if (InTwoRings(site, plan) is { } inRings && FirstWithoutGreen(site, inRings) is null)
        {
            return inRings;
        }

        throw new InputException(
            Invariant($"UTDF cannot hold the phase {signal.Name}.{phase.Name}, whose split of {phase.ExactSplit} s ")
                + "is shorter than its yellow and all-red. Lengthen it, or write the plan with \"rings\"."
        );
    }

    private static (Signal Signal, PhaseTiming Phase)? FirstWithoutGreen(Site site, Plan plan)
    {
        foreach (var signal in site.Signals)
        {
            bool HasNoGreen(PhaseTiming each) => each.ExactSplit < signal.ClearanceOf(each).Total;
            if (plan[signal].Phases.FirstOrDefault(HasNoGreen) is { } phase)
            {
                return (signal, phase);
            }
        }

        return null;
    }

    /// <summary>Null unless the rings can run, and show every movement what the plan shows it.</summary>
    private static Plan? InTwoRings(Site site, Plan plan)
    {
        if (!plan.IsBasic)
        {
            return null;
        }

        var main = plan[site.Main];
        var roads = RoadRings.AllOf(site, main);
        var phases = roads.SelectMany(road => road.Members).Select(member => member.Timing);
        var timing = new SignalTiming(main.Name, main.Offset, phases) { Rings = RoadRings.RingsOf(roads) };
        var inRings = new Plan(plan.Cycle, plan.Signals.Select(each => each == main ? timing : each));
        IEnumerable<(double, double)> GreensUnder(Plan each) =>
            from signalGroup in site.Groups
            from window in GreenWindow.Open(each, [signalGroup])
            select (window.Start, window.Split);

        return PlanRules.FirstFault(site, inRings) is null && GreensUnder(inRings).SequenceEqual(GreensUnder(plan))
            ? inRings
            : null;
    }
}
