using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// The orders in which a signal can run its phases: protected turns leading or lagging, with or without overlaps.
/// </summary>
internal static class PhaseOrders
{
    /// <summary>Every order that serves all traffic, the signal's usual sequence first.</summary>
    public static IReadOnlyList<Phase[]> Of(Site site, Signal signal)
    {
        if (signal.Leg is not null)
        {
            return [[.. site.SequenceOf(signal)]];
        }

        return
        [
            .. from first in OfRoad(site, Compass.North)
            from second in OfRoad(site, Compass.East)
            select signal.Order([.. first, .. second]),
        ];
    }

    /// <summary>The orders of the main phases, by name, of the road that this leg is on.</summary>
    public static IReadOnlyList<string[]> OfRoad(Site site, Compass leg)
    {
        string road = leg.Road(),
            turns = Phase.ProtectedTurns(leg),
            near = leg.Name(),
            far = leg.Opposite().Name();
        string[][] orders =
        [
            [road],
            [turns, road],
            [road, turns],
            [near, road],
            [road, near],
            [far, road],
            [road, far],
            [near, road, far],
            [far, road, near],
            [turns, near, road],
            [turns, far, road],
            [road, near, turns],
            [road, far, turns],
            [near, far],
            [far, near],
        ];
        var toServe = site.Storages.Except(site.EmptyStorages);
        SiteLink[] links = [.. toServe.Where(link => link.Signal == site.Main && link.Leg.Road() == road)];
        var possible = orders.Where(order =>
            order.All(name => site.Main.Phases.Any(phase => phase.Name == name))
            && links.All(link => link.GreenPhases.Intersect(order).Any())
            && KeepsOverrides(site, order, [road, turns])
        );
        var needed = possible.Select(order => order.Where(name => site.Needs(site.Main, name)).ToArray());
        return [.. needed.DistinctBy(order => string.Join(' ', order))];
    }

    /// <summary>
    /// A phase with limits of its own is there for a reason, such as a pedestrian crossing, and must not be dropped.
    /// Nor may its movements end in an overlap that lacks its yellow and all-red.
    /// </summary>
    private static bool KeepsOverrides(Site site, string[] order, string[] usual)
    {
        PhaseOverride? Own(string phase) => site.Network.Signals.OverrideOf(Signal.MainName, phase);
        bool HasClearance(string phase) => Own(phase) is { Yellow: not null } or { AllRed: not null };
        return usual.All(phase => Own(phase) is null || order.Contains(phase))
            && (!usual.Any(HasClearance) || order.Except(usual).All(HasClearance));
    }
}
