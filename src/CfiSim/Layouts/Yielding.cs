using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>A critical gap and a follow-up time, in seconds.</summary>
internal readonly record struct GapTimes(double CriticalGap, double FollowUp)
{
    /// <summary>Of a permitted turn across opposing traffic.</summary>
    public static GapTimes Crossing => new(4.5, 2.5);

    /// <summary>Of a curb turn on red, or out of a bypass.</summary>
    public static GapTimes Merging => new(6.2, 3.3);
}

/// <summary>Who yields to whom at a site: drivers to other drivers, and drivers to people.</summary>
internal sealed class Yielding(Network network, IReadOnlyList<SiteRoute> routes, IReadOnlyList<Conflict> conflicts)
{
    /// <summary>The permitted turns that wait inside the junction, and leave at the end of green.</summary>
    public const int WaitingTurns = 2;

    /// <summary>In metres, from either end of a path across the main junction to the middle of a crosswalk.</summary>
    private const double ToCrosswalk = 2.5;

    public IReadOnlyList<YieldRule> Rules() => [.. routes.SelectMany(RulesOf)];

    /// <summary>Turns yield to people, except for a displaced turn, which its signal keeps apart from them.</summary>
    public IReadOnlyList<CrosswalkZone> Zones(IReadOnlyList<SiteCrosswalk> segments)
    {
        List<CrosswalkZone> zones = [];
        foreach (var segment in segments)
        {
            if (segment is { Kind: CrosswalkKind.AcrossBypass, Signal: null })
            {
                var corner = Leaving(RouteFrom(segment.Leg, MovementKind.Curb), link => link.Kind == LinkKind.Slip);
                zones.AddRange(corner.Select(connector => new CrosswalkZone(segment, 0, segment.Length, connector, 0)));
            }
            else if (segment.Kind == CrosswalkKind.AcrossLeg)
            {
                zones.AddRange(ZonesAcrossLeg(segment));
            }
        }
        return zones;
    }

    private static IEnumerable<Connector> Leaving(SiteRoute? route, Func<SiteLink, bool> isLeft) =>
        from variant in route?.Variants ?? []
        from step in variant.Connectors
        from connector in step
        where isLeft((SiteLink)connector.From)
        select connector;

    private static IEnumerable<Connector> AtMainSignal(SiteRoute? route) =>
        Leaving(route, link => link.Signal is { Leg: null });

    private SiteRoute? RouteFrom(Compass side, MovementKind kind) =>
        routes.FirstOrDefault(route => route.Movement.From() == side && route.Kind == kind);

    private IEnumerable<YieldRule> RulesOf(SiteRoute route)
    {
        var side = route.Movement.From();
        if (route.Kind == MovementKind.Turn && !network[side].IsDisplaced)
        {
            return AtMainSignal(route).Select(connector => PermittedTurn(connector, side));
        }
        if (route.Kind != MovementKind.Curb)
        {
            return [];
        }
        var yielding = network[side].CurbTurn == CurbTurn.BypassYield
            ? Leaving(route, link => link.Kind == LinkKind.SlipDeparture)
            : AtMainSignal(route);
        return yielding.Select(connector => CurbTurnInto(connector, side));
    }

    private YieldRule PermittedTurn(Connector connector, Compass side)
    {
        Connector[] opposing =
        [
            .. AtMainSignal(RouteFrom(side.Opposite(), MovementKind.Through)),
            .. AtMainSignal(RouteFrom(side.Opposite(), MovementKind.Curb)),
        ];
        return new YieldRule(connector, opposing, GapTimes.Crossing.CriticalGap, GapTimes.Crossing.FollowUp)
        {
            WaitingSpaces = WaitingTurns,
            YieldsToPermitted = true,
        };
    }

    /// <summary>
    /// It yields to the lane that it enters, and to a displaced turn whose path it crosses on the way.
    /// </summary>
    private YieldRule CurbTurnInto(Connector connector, Compass side)
    {
        var others = routes.Where(route => route.Movement.From() != side);
        var entering = others
            .SelectMany(route => Leaving(route, _ => true))
            .Where(other => other.To == connector.To && other.ToLane == connector.ToLane);
        var crossing = conflicts
            .Concat(conflicts.Select(conflict => conflict.Reversed()))
            .Where(conflict => conflict.First == connector)
            .Select(conflict => conflict.Second);
        var (criticalGap, followUp) = GapTimes.Merging;
        return new YieldRule(connector, [.. entering.Union(crossing)], criticalGap, followUp)
        {
            AllowsOnRed = connector.Group is not null && network[side].TurnOnRed,
        };
    }

    private IEnumerable<CrosswalkZone> ZonesAcrossLeg(SiteCrosswalk segment)
    {
        var section = CrossSection.LifeSize(network, segment.Leg);
        CrosswalkZone ZoneOver(Link link, int lane, Connector connector, double distance)
        {
            double middle = section.AlongCrosswalk(((SiteLink)link).Kind, lane);
            double half = section.LaneWidth / 2;
            return new(segment, middle - half, middle + half, connector, Math.Clamp(distance, 0, connector.Length));
        }
        var turningIn = routes.Where(route => route.Movement.To() == segment.Leg && route.Kind != MovementKind.Through);
        foreach (var connector in turningIn.SelectMany(AtMainSignal))
        {
            if (((SiteLink)connector.From).Kind != LinkKind.Displaced)
            {
                yield return ZoneOver(connector.To, connector.ToLane, connector, connector.Length - ToCrosswalk);
            }
        }
        // A turn on red passes its own leg's crosswalk during the walk.
        foreach (var connector in AtMainSignal(RouteFrom(segment.Leg, MovementKind.Curb)))
        {
            yield return ZoneOver(connector.From, connector.FromLane, connector, ToCrosswalk);
        }
    }
}
