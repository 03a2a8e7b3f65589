using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The types of the vehicles. Each is set for one movement at one site, so along a corridor a vehicle must change type,
/// or one that began with a slow turn would follow too closely at every later signal. SUMO's calibrators do that.
/// </summary>
internal static class SumoTypes
{
    /// <summary>In seconds: longer than any run.</summary>
    private const int Always = 100_000_000;

    /// <summary>A movement's car, or a mix of its car and its heavy vehicle.</summary>
    public static XElement Of(SumoSite site, SiteRoute route, bool withHeavy)
    {
        XElement Type(Size size) =>
            SumoFleet.CarOn(site.Site, site.Step, route, size == Size.Heavy).Type(Id(site, route, size));

        if (!withHeavy)
        {
            return Type(Size.Any);
        }

        double heavyShare = site.Demand.HeavyShare(route.Movement, site.Traffic);
        var (car, heavy) = (Type(Size.Car), Type(Size.Heavy));
        car.SetAttributeValue("probability", 1 - heavyShare);
        heavy.SetAttributeValue("probability", heavyShare);
        heavy.SetAttributeValue("guiShape", "truck");
        return Xml.Element("vTypeDistribution", ("id", Id(site, route, Size.Any))).With([car, heavy]);
    }

    /// <summary>A corridor's types, and the places where vehicles change from one to another.</summary>
    public static XElement Of(SumoRoad road)
    {
        bool withHeavy = road.Sources().Any(source => source.HeavyShare > 0);
        Size[] sizes = withHeavy ? [Size.Car, Size.Heavy] : [Size.Any];
        var joined = road.Layout.Midblocks.Where(midblock => midblock.Join is not null);
        return new XElement(
            "additional",
            road.Sites.SelectMany(site => site.Site.Routes.Select(route => Of(site, route, withHeavy))),
            joined.SelectMany(midblock => sizes.SelectMany(size => Changes(road, midblock, size)))
        );
    }

    private static string Id(SumoSite site, SiteRoute route, Size size) =>
        size switch
        {
            Size.Car => site.Id($"{route.Movement}.car"),
            Size.Heavy => site.Id($"{route.Movement}.heavy"),
            _ => site.Id($"{route.Movement}"),
        };

    /// <summary>
    /// A calibrator cannot see routes. So all who come from the site before become through traffic, and those who turn
    /// change again on the first link that is theirs alone.
    /// </summary>
    private static IEnumerable<XElement> Changes(SumoRoad road, Midblock midblock, Size size)
    {
        var (before, site) = (road.Sites[midblock.From], road.Sites[midblock.To]);
        var sent = before.Site.Routes.Where(route => route.Movement.To() == midblock.LeavesBy);
        var routes = site.Site.Routes.Where(route => route.Movement.From() == midblock.ArrivesBy).ToList();
        var usual = routes.MaxBy(route => (route.Kind == MovementKind.Through, site.Demand[route.Movement]))!;

        string usualType = Id(site, usual, size);
        yield return Change(site.Id(usual.Links[0].Name), sent.Select(route => Id(before, route, size)), usualType);
        foreach (var turn in routes.Where(route => route != usual).SelectMany(route => route.Variants))
        {
            var onItsLeg = turn.Links.Where(link => link.Leg == midblock.ArrivesBy);
            if (onItsLeg.FirstOrDefault(link => site.Site.RoutesThrough(link).Count() == 1) is { } own)
            {
                yield return Change(site.Id(own.Name), [usualType], Id(site, turn, size));
            }
        }
    }

    private static XElement Change(string edge, IEnumerable<string> from, string to)
    {
        string types = string.Join(' ', from);
        var flow = Xml.Element("flow", ("begin", 0), ("end", Always), ("type", to));
        return Xml.Element("calibrator", ("id", $"{edge}.{to}"), ("edge", edge), ("pos", 0), ("vTypes", types))
            .With([flow]);
    }

    private enum Size
    {
        Any,
        Car,
        Heavy,
    }
}
