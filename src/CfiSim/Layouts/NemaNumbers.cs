using System.Globalization;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// The phase numbers of a NEMA controller. Eastbound through traffic is 2, southbound 4, westbound 6 and northbound 8.
/// The turn that crosses each of those is one less. At a leg's signal the exit is 2 and the crossover 4.
/// </summary>
internal static class NemaNumbers
{
    /// <summary>
    /// A phase that is named by a number keeps it. Any other has those of the traffic that it serves.
    /// </summary>
    public static IReadOnlyList<int> Of(Site site, Signal signal, PhaseTiming phase)
    {
        if (OwnNumber(phase) is { } own)
        {
            return [own];
        }
        var moving = site.GroupsOf(signal).Where(group => signal.GroupsMovingIn(phase).Contains(group.Name)).ToList();
        bool RunsAlone(SiteGroup curbTurn) =>
            !moving.Exists(other => other != curbTurn && other.Link.Leg == curbTurn.Link.Leg);
        bool IsOverlap(SiteGroup group) =>
            group.Movement?.Kind(site.Network.DrivingSide) == MovementKind.Curb && RunsAlone(group) && moving.Count > 1;
        bool HasArrow(SiteGroup group) => signal.GroupsServedBy(phase).Contains(group.Name);
        var numbers = moving.Where(group => !IsOverlap(group)).Select(group => Of(site, group, HasArrow(group)));
        return [.. numbers.Distinct().Order()];
    }

    public static int? OwnNumber(PhaseTiming phase) =>
        int.TryParse(phase.Name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>Phases 1 to 4 are in the first ring, and 5 to 8 in the second. From 0.</summary>
    public static int RingOf(int number) => (number - 1) / 4 % 2;

    /// <summary>
    /// Only a conventional turn with an arrow of its own has its own number. Others go with their leg.
    /// </summary>
    private static int Of(Site site, SiteGroup group, bool hasArrow)
    {
        if (group.Movement is not { } movement)
        {
            return group.Name == Phase.Exit ? 2 : 4;
        }
        var leg = movement.From();
        bool needsOwnPhase = site[movement].Kind == MovementKind.Turn && !group.IsGreenIn(leg.Road());
        return needsOwnPhase && hasArrow ? ThroughFrom(leg.Opposite()) - 1 : ThroughFrom(leg);
    }

    public static int ThroughFrom(Compass leg) =>
        leg switch
        {
            Compass.West => 2,
            Compass.North => 4,
            Compass.East => 6,
            _ => 8,
        };
}
