using System.Diagnostics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// What a traffic engineer calls each part of a site: "northbound left-turn bay", where files say "south.bay".
/// Names are in lower case and have no article. <see cref="Capitalized"/> makes one begin a sentence or a cell.
/// </summary>
internal static class EngineerNames
{
    public static string Capitalized(this string name) =>
        name.Length == 0 ? name : char.ToUpperInvariant(name[0]) + name[1..];

    /// <summary>The way that traffic heads as it arrives on a leg: "northbound" for the south leg.</summary>
    public static string Inbound(this Compass leg) => leg.Opposite().Outbound();

    /// <summary>The way that traffic heads as it leaves by a leg: "southbound" for the south leg.</summary>
    public static string Outbound(this Compass leg) => $"{leg.Name()}bound";

    /// <summary>"left", "through" or "right".</summary>
    public static string Turn(this Movement movement) =>
        movement.To() == movement.From().Opposite() ? "through"
        : movement.To() == movement.From().Clockwise(1) ? "left"
        : "right";

    /// <summary>As in "northbound left turn" or "northbound through movement".</summary>
    public static string InWords(this Movement movement) =>
        movement.Turn() is "through"
            ? $"{movement.From().Inbound()} through movement"
            : $"{movement.From().Inbound()} {movement.Turn()} turn";

    /// <summary>As in "pedestrians on the south leg".</summary>
    public static string InWords(this Crossing crossing) =>
        $"{(crossing.IsByBicycle() ? "cyclists" : "pedestrians")} on the {crossing.Leg().Name()} leg";

    /// <summary>"main signal", or as in "south crossover".</summary>
    public static string InWords(this Signal signal) =>
        signal.Leg is { } leg ? $"{leg.Name()} crossover" : "main signal";

    /// <summary>"left" for the turn across traffic that keeps right, and so on.</summary>
    public static string SideOf(this Network network, MovementKind kind) =>
        Movements.Of(Compass.South, kind, network.DrivingSide).Turn();

    /// <summary>As in "south leg", or "south leg (Mill Road)" where the network names the road.</summary>
    public static string NameOf(this Site site, Compass leg) =>
        site.Network[leg].Name is { } road ? $"{leg.Name()} leg ({road})" : $"{leg.Name()} leg";

    /// <summary>
    /// As in "northbound left-turn bay" or "southbound exit lanes". It may be plural, so make "the queue in" it the
    /// subject of a sentence.
    /// </summary>
    public static string NameOf(this Site site, SiteLink link)
    {
        var side = site.Network.DrivingSide;
        string inbound = link.Leg.Inbound();
        string lanes = link.Lanes == 1 ? "lane" : "lanes";
        string turn = site.Network.SideOf(MovementKind.Turn);
        string curb = site.Network.SideOf(MovementKind.Curb);
        return link.Kind switch
        {
            LinkKind.Approach => $"{inbound} approach",
            LinkKind.BetweenMouths => $"{inbound} approach beside the longer turn lane",
            LinkKind.Bay => $"{inbound} {turn}-turn bay",
            LinkKind.Displaced => $"{inbound} displaced {turn}-turn {lanes}",
            LinkKind.Through when site.Has(Movements.Of(link.Leg, MovementKind.Through, side)) =>
                $"{inbound} through {lanes}",
            LinkKind.Through => $"{inbound} approach {lanes}",
            LinkKind.CurbBay => $"{inbound} {curb}-turn bay",
            LinkKind.Slip => $"{inbound} {curb}-turn bypass entrance",
            LinkKind.SlipDeparture =>
                $"{Movements.Into(link.Leg, MovementKind.Curb, side).From().Inbound()} {curb}-turn bypass",
            LinkKind.Exit or LinkKind.BeforeMerge => $"{link.Leg.Outbound()} exit {lanes}",
            LinkKind.Departure => $"{link.Leg.Outbound()} departure {lanes}",
            _ => throw new UnreachableException($"{link.Kind} has no name."),
        };
    }

    /// <summary>One of these names where room is short, with "NB" for "northbound" and so on.</summary>
    public static string Abbreviated(this string name)
    {
        foreach (var leg in Compasses.All)
        {
            name = name.Replace(leg.Inbound(), leg.Approach(), StringComparison.Ordinal);
        }

        return name;
    }

    /// <summary>As in "northbound left turn", or "southbound exit at the south crossover".</summary>
    public static string NameOf(this Site site, SiteGroup group) =>
        group.Movement?.InWords() ?? $"{site.NameAtItsSignal(group)} at the {group.Signal.InWords()}";

    /// <summary>Where the signal is named already. As in "northbound left turn" or "southbound exit".</summary>
    public static string NameAtItsSignal(this Site site, SiteGroup group) =>
        group.Link.Kind == LinkKind.Exit
            ? $"{group.Link.Leg.Outbound()} exit"
            : (group.Movement ?? site.MovementsOf(group).First()).InWords();

    /// <summary>As in "south crosswalk", "south crosswalk's second stage" or "NBR bypass crosswalk".</summary>
    public static string NameOf(this Site site, SiteCrosswalk segment) =>
        segment.Kind switch
        {
            CrosswalkKind.AcrossLeg => $"{segment.Leg.Name()} crosswalk",
            CrosswalkKind.AcrossDisplacedLanes => $"{site.LegCrossedBy(segment).Name()} crosswalk's second stage",
            _ => $"{Movements.Of(segment.Leg, MovementKind.Curb, site.Network.DrivingSide)} bypass crosswalk",
        };

    /// <summary>The leg whose crosswalk a segment is part of. A second stage lies on the next leg.</summary>
    public static Compass LegCrossedBy(this Site site, SiteCrosswalk segment) =>
        site.Footpaths.First(path => path.Value.Contains(segment)).Key;

    /// <summary>
    /// Where the signal is named already. As in "north-south left turns" or "southbound exit". A phase with a name
    /// of its plan's own, such as "2", keeps it.
    /// </summary>
    public static string NameOf(this Site site, Signal signal, PhaseTiming phase) =>
        HasOwnName(signal, phase) ? phase.Name : StandardPhase(site.Network, signal, phase.Name);

    /// <summary>As in "main signal's north-south phase" or "main signal's phase 2".</summary>
    public static string FullNameOf(this Site site, Signal signal, PhaseTiming phase) =>
        HasOwnName(signal, phase)
            ? $"{signal.InWords()}'s phase {phase.Name}"
            : $"{signal.InWords()}'s {AsAdjective(site.NameOf(signal, phase))} phase";

    private static string AsAdjective(string name) =>
        name.Replace(" turns", " turn", StringComparison.Ordinal).Replace(" turn", "-turn", StringComparison.Ordinal);

    /// <summary>A plan may also use a standard name, such as "north", for a phase that serves other traffic.</summary>
    private static bool HasOwnName(Signal signal, PhaseTiming phase) =>
        signal.StandardPhase(phase.Name) is not { } standard
        || (!phase.IsStandard && !signal.GroupsMovingIn(phase).Intersect(standard.Groups).Any());

    private static string StandardPhase(Network network, Signal signal, string name)
    {
        string turn = network.SideOf(MovementKind.Turn);
        if (signal.Leg is { } crossover)
        {
            return name == Phase.Exit ? $"{crossover.Outbound()} exit" : $"{crossover.Inbound()} {turn} turn";
        }

        foreach (var leg in Compasses.All)
        {
            if (name == leg.Name())
            {
                return leg.Inbound();
            }

            if (name == Phase.ProtectedTurns(leg))
            {
                return $"{leg.Road()} {turn} turns";
            }
        }

        return name;
    }
}
