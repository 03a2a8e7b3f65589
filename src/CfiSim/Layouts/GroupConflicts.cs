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

        // A leg's signal has only its crossover and its exit, which cross.
        if (first.Movement is not { } one || second.Movement is not { } other)
        {
            return true;
        }

        return Obstructs(site, site[one], site[other]) || Obstructs(site, site[other], site[one]);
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
