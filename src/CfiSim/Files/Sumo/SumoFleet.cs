using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// Chooses the time step and the cars with which SUMO discharges at a site's saturation flows. A car keeps one setting
/// all through a site: the one for the way in which it passes the centre.
/// </summary>
internal static class SumoFleet
{
    private static readonly double[] Steps = [1, 0.5, 0.25, 0.1];

    /// <summary>
    /// One second, unless a saturation flow needs drivers who react faster than that. A curb turn's curve does not
    /// count: it can be so tight that no step would do.
    /// </summary>
    public static double StepFor(Site site)
    {
        var traffic = site.Network.Traffic;
        double ReactionTime(double flow, double speed) =>
            SumoCar.ReactionTime(1 / flow, traffic.JamSpacing, speed, traffic.SpeedVariation);
        var ofLinks =
            from link in site.Storages
            where link.Kind != LinkKind.CurbBay
            select ReactionTime(link.SaturationFlow, SpeedFrom(site, link));
        var ofTurns =
            from route in site.Routes
            where route.Kind == MovementKind.Turn
            select ReactionTime(FlowOf(route), SpeedOf(site, route));
        double reaction = ofLinks.Concat(ofTurns).DefaultIfEmpty(Steps[0]).Min();
        return Steps.FirstOrDefault(step => step <= reaction + 1e-9, Steps[^1]);
    }

    public static SumoCar CarOn(Site site, double step, SiteRoute route, bool heavy = false) =>
        Car(site, step, FlowOf(route), SpeedOf(site, route), isTurning: route.Kind != MovementKind.Through, heavy);

    /// <summary>
    /// The car whose lost time decides a group's green. Turns that share the lanes of through traffic share its car.
    /// </summary>
    public static SumoCar CarAt(Site site, double step, SiteGroup group)
    {
        var link = group.Link;
        var routes = site.RoutesThrough(link);
        bool isOnlyForTurns = link.Signal == site.Main && routes.All(route => route.Kind != MovementKind.Through);
        if (isOnlyForTurns || link.Kind == LinkKind.Bay)
        {
            return CarOn(site, step, routes.First(route => route.GroupAt(link) == group));
        }
        return Car(site, step, link.SaturationFlow, link.Speed, isTurning: false, heavy: false);
    }

    /// <summary>The saturation flow at which a route passes the centre, in veh/s per lane.</summary>
    public static double FlowOf(SiteRoute route) => route.SaturationFlowOn(LinkToCentre(route));

    public static SiteLink LinkToCentre(SiteRoute route) => route.Links.First(link => link.EndsAtCentre);

    private static SumoCar Car(Site site, double step, double flow, double speed, bool isTurning, bool heavy)
    {
        var traffic = site.Network.Traffic;
        double headway = (heavy ? Traffic.HeavyHeadways : 1) / flow;
        double spacing = traffic.JamSpacing * (heavy ? Traffic.HeavySpacings : 1);
        var car = SumoCar.Quickest(spacing, speed, traffic.SpeedVariation, step);
        if (site.Network.JunctionInteriors && !isTurning)
        {
            car = car with { Correction = SumoCorrection.StraightOn(speed, traffic.SpeedVariation, step) };
        }
        return car.WithHeadway(headway);
    }

    /// <summary>The speed at which a route's queue passes the centre.</summary>
    private static double SpeedOf(Site site, SiteRoute route)
    {
        var link = LinkToCentre(route);
        bool hasOneCurve = site.Network.JunctionInteriors && route.Kind != MovementKind.Through && !IsTurnLane(link);
        return hasOneCurve ? SpeedOut(route, link) : SpeedFrom(site, link);
    }

    /// <summary>
    /// The speed at which a queue leaves a link. Where junctions have interiors, a turn's curve sets it. A displaced
    /// turn has two curves, and takes the speed that gives the mean of their headways.
    /// </summary>
    private static double SpeedFrom(Site site, SiteLink link)
    {
        if (!site.Network.JunctionInteriors || !IsTurnLane(link))
        {
            return link.Speed;
        }
        var route = site.RoutesThrough(link).First();
        double secondsPerMetre = route.Links.Where(IsTurnLane).Average(lane => 1 / SpeedOut(route, lane));
        return 1 / secondsPerMetre;
    }

    private static bool IsTurnLane(SiteLink link) => link.Kind is LinkKind.Bay or LinkKind.Displaced;

    private static double SpeedOut(SiteRoute route, SiteLink link) => route.Connectors[route.StepOf(link)][0].Speed;
}
