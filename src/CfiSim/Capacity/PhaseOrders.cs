using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// The orders in which a signal can run its phases: protected turns leading or lagging, with or without overlaps.
/// </summary>
internal static class PhaseOrders
{
    /// <summary>Every order that serves all traffic and people, and that the network's turnPhasing allows.</summary>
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
        // A phase is named for what it serves: both ways of the road, both its turns, or all of one leg.
        string road = leg.Road();
        string turns = Phase.ProtectedTurns(leg);
        string near = leg.Name();
        string far = leg.Opposite().Name();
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
        var possible = orders.Where(order =>
            order.All(name => site.Main.StandardPhase(name) is not null) && KeepsOverrides(site, order, [road, turns])
        );
        string[] all = [road, turns, near, far];
        string[] needed = [.. all.Where(name => site.Needs(site.Main, name))];
        var withoutEmptyPhases = possible.Select(order => order.Where(needed.Contains).ToArray());
        var usualOfBothRoads = site.SequenceOf(site.Main).Select(phase => phase.Name).ToList();
        string[] usual = [.. usualOfBothRoads.Intersect(all)];
        bool isOnlyRoad = usual.Length == usualOfBothRoads.Count;
        SiteGroup[] groups = [.. GroupsToServe(site, leg)];
        string[] unsuitable = [.. needed.Where(phase => !SuitsTurns(site, groups, phase))];
        bool IsSound(string[] order) =>
            ServesEverybody(site, leg, groups, order)
            && !order.Any(unsuitable.Contains)
            && !HasYellowTrap(site, order, isOnlyRoad);
        var allowed = withoutEmptyPhases.Where(order => order.SequenceEqual(usual) || IsSound(order));
        return [.. allowed.Append(usual).DistinctBy(order => string.Join(' ', order))];
    }

    private static IEnumerable<SiteGroup> GroupsToServe(Site site, Compass leg) =>
        site.GroupsOf(site.Main).Except(site.EmptyGroups).Where(group => group.Link.Leg.Road() == leg.Road());

    private static bool ServesEverybody(Site site, Compass leg, SiteGroup[] groups, string[] order) =>
        groups.All(group => order.Any(group.GoesIn))
        && site.CrosswalksOf(site.Main)
            .Where(segment => segment.GreenPhases.Contains(leg.Road()))
            .All(segment => order.Any(segment.GreenPhases.Contains));

    /// <summary>
    /// No turn gets an arrow that its turnPhasing rules out. In a shared lane, no driver waits at red in front of one
    /// who has green.
    /// </summary>
    private static bool SuitsTurns(Site site, SiteGroup[] groups, string phase)
    {
        bool StopsOnlySome(SiteLink link) =>
            link.Groups.Where(groups.Contains).DistinctBy(group => group.GoesIn(phase)).Count() > 1;
        return !groups.Any(group => group.IsOnlyPermitted && group.IsGreenIn(phase))
            && !site.Storages.Any(StopsOnlySome);
    }

    /// <summary>Whether a permitted turn ends while the leg opposite goes on.</summary>
    private static bool HasYellowTrap(Site site, string[] order, bool isOnlyRoad)
    {
        bool IsTrap(string phase, string next) =>
            site.Groups.Any(group => group.PermittedPhases.Contains(phase) && next == group.Link.Leg.Opposite().Name());

        // Where the other road has no phases, the last phase is followed by the first.
        var following = isOnlyRoad ? order.Skip(1).Concat(order) : order.Skip(1);
        return order.Zip(following, IsTrap).Contains(true);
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
