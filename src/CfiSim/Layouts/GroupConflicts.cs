using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// Which signal groups may never have right of way together: those whose paths cross, and those that enter the same
/// lanes. It goes by movements and not by drawn paths, so that odd dimensions cannot hide a conflict.
/// </summary>
internal static class GroupConflicts
{
    public static bool Between(Site site, SiteGroup first, SiteGroup second)
    {
        if (first == second || first.Signal != second.Signal)
        {
            return false;
        }

        // At a leg's signal, the exit crosses the crossover and is joined by the bypass.
        if (first.Movement is not { } one || second.Movement is not { } other)
        {
            return first.Name == Phase.Exit || second.Name == Phase.Exit;
        }

        return Obstructs(site, site[one], site[other]) || Obstructs(site, site[other], site[one]);
    }

    /// <summary>
    /// Whether a group that is only permitted gives way to another. A curb turn gives way to anything, and a turn only
    /// to the opposite leg.
    /// </summary>
    public static bool YieldsWhenPermitted(Site site, SiteGroup permitted, SiteGroup other) =>
        site[permitted.Movement!.Value].Kind == MovementKind.Curb || other.Link.Leg == permitted.Link.Leg.Opposite();

    /// <summary>Whether a group's path runs over a crosswalk segment of the same signal.</summary>
    public static bool RunsOver(SiteGroup group, SiteCrosswalk segment)
    {
        if (group.Signal != segment.Signal)
        {
            return false;
        }
        if (group.Movement is not { } movement)
        {
            return group.Name == Phase.Bypass;
        }
        bool isDisplaced = group.Link.Kind == LinkKind.Displaced;
        if (segment.Kind == CrosswalkKind.AcrossDisplacedLanes)
        {
            return isDisplaced && movement.From() == segment.Leg;
        }
        // A staged crosswalk lies nearer the centre than the path of the displaced turn into its leg.
        bool passesOutside = isDisplaced && segment.HeldTurn is null;
        return movement.From() == segment.Leg || (movement.To() == segment.Leg && !passesOutside);
    }

    /// <summary>Each conflicting pair is found in at least one of its two orders.</summary>
    private static bool Obstructs(Site site, SiteRoute route, SiteRoute other)
    {
        var (from, otherFrom) = (route.Movement.From(), other.Movement.From());
        if (from == otherFrom)
        {
            return false;
        }

        if (from == otherFrom.Opposite())
        {
            // A displaced turn has already crossed the opposing traffic, and takes turns with its curb turn.
            bool isConventionalTurn = route.Kind == MovementKind.Turn && !site.Network[from].IsDisplaced;
            return isConventionalTurn && other.Kind != MovementKind.Turn;
        }

        bool entersOthersLeg = route.Movement.To() == otherFrom;
        bool otherIsDisplaced = site.Network[otherFrom].IsDisplaced;
        return (route.Kind, other.Kind) switch
        {
            (MovementKind.Through or MovementKind.Turn, MovementKind.Through) => true,
            (MovementKind.Curb, MovementKind.Through) => route.Movement.To() == other.Movement.To(),

            // On its way into a leg, a turn crosses the end of a bay, and a curb turn the end of displaced lanes.
            (MovementKind.Turn, MovementKind.Turn) => entersOthersLeg && !otherIsDisplaced,
            (MovementKind.Curb, MovementKind.Turn) => entersOthersLeg && otherIsDisplaced,
            _ => false,
        };
    }
}
