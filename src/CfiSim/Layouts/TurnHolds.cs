using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Cuts out of a displaced turn's greens the times for which a direct crosswalk holds it at red.</summary>
internal static class TurnHolds
{
    /// <summary>A piece that is left too short to have any green is dropped.</summary>
    public static IReadOnlyList<GreenWindow> Apply(
        Plan plan,
        SiteGroup turn,
        IReadOnlyList<GreenWindow> served,
        SiteCrosswalk crosswalk
    )
    {
        var windows = served;
        foreach (var walk in WalkWindow.Of(plan, crosswalk).Where(walk => walk.HoldsTurn && !walk.ExtendsPhase))
        {
            windows = [.. windows.SelectMany(window => Without(plan, turn, window, walk))];
        }
        return [.. windows.Where(window => window.HasGreen).OrderBy(window => window.Start)];
    }

    private static IEnumerable<GreenWindow> Without(Plan plan, SiteGroup turn, GreenWindow window, WalkWindow walk)
    {
        long cycle = Tenths.Of(plan.ExactCycle);
        long hold = Tenths.Of(walk.Times.UntilEmpty);
        GreenWindow Piece(double origin, long from, long until, Clearance clearance) =>
            new(
                plan.Wrap(origin + Tenths.ToSeconds(from)),
                Tenths.ToSeconds(until - from),
                clearance,
                clearance.Total + turn.Signal.NetStartUpLoss,
                window.Phases
            );
        var beforeHold = turn.Signal.ClearanceAfter(window.Phases[^1].Timing, turn.Name);
        if (window.Clearance is not { } atEnd)
        {
            yield return Piece(walk.Start, hold, cycle, beforeHold);
            yield break;
        }

        // Times are in tenths from the window's start. The hold of the cycle before may reach into the window.
        long split = Tenths.Of(window.Split);
        long holdStart = Cyclic.Wrap(Tenths.Of(walk.Start - window.Start), cycle);
        long released = Math.Max(0, holdStart + hold - cycle);
        if (holdStart >= split)
        {
            yield return Piece(window.Start, released, split, atEnd);
            yield break;
        }
        yield return Piece(window.Start, released, holdStart, beforeHold);
        yield return Piece(window.Start, holdStart + hold, split, atEnd);
    }
}
