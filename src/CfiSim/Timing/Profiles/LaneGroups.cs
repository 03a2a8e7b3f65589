using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>The storages of a site that have traffic, and what each can discharge under a plan.</summary>
internal sealed class LaneGroups
{
    /// <summary>Nobody overtakes in a platoon, so it is slower than the mean driver by this many deviations.</summary>
    private const double PlatoonSlowing = 0.5;

    /// <summary>
    /// A car passes at some moment of its headway, which spreads a platoon by this many seconds squared.
    /// </summary>
    private const double HeadwayVariance = 0.3;

    /// <summary>
    /// Drivers who turn side by side into more lanes mostly spread out, but this share keep to their own. It was chosen
    /// by comparison with the simulator.
    /// </summary>
    private const double ShareKeepingLanes = 0.2;

    private readonly Demand demand;
    private readonly DesignFlows designFlows;

    /// <summary>The site with the default lane use, which is how drivers in the simulator spread themselves.</summary>
    private readonly Site evenSite;
    private readonly DesignFlows meanFlows;
    private readonly Saturation meanSaturation;
    private readonly List<LaneGroup> groups = [];
    private readonly LaneGroup[][] fedByGroup;

    public LaneGroups(Site site, Demand demand, SimulationOptions options)
    {
        Site = site;
        Period = options.Duration.TotalSeconds;
        this.demand = demand;
        designFlows = new DesignFlows(site, demand, growth: 1);
        evenSite = site with { Network = new Network(site.Network) { TwoStep = new() } };
        meanFlows = new DesignFlows(evenSite, demand.Steady(), growth: 1);
        meanSaturation = new Saturation(evenSite, demand.Steady());
        foreach (var link in site.Storages.OrderBy(StopLinesBefore))
        {
            List<SiteRoute> routes = [.. site.RoutesThrough(link).Where(route => demand[route.Movement] > 0)];
            if (routes.Count > 0)
            {
                groups.Add(GroupOf(link, routes));
            }
        }

        bool IsFedBy(LaneGroup later, LaneGroup earlier) => later.Feeds.Any(feed => feed.From == earlier);
        fedByGroup = [.. groups.Select(earlier => groups.Where(later => IsFedBy(later, earlier)).ToArray())];
    }

    public Site Site { get; }

    public Demand Demand => demand;

    /// <summary>The seconds for which the demand lasts.</summary>
    public double Period { get; }

    /// <summary>Each comes after those that feed it.</summary>
    public IReadOnlyList<LaneGroup> All => groups;

    public IEnumerable<LaneGroup> At(Signal signal) => groups.Where(group => group.Link.Signal == signal);

    /// <summary>The groups that a group's traffic goes on to.</summary>
    public LaneGroup[] FedBy(LaneGroup group) => fedByGroup[group.Index];

    /// <summary>The cars that a group's busiest lane can let go in each step of the cycle.</summary>
    public float[] DischargeUnder(Plan plan, LaneGroup group)
    {
        var link = group.Link;
        var profile = new DischargeProfile(plan.ExactCycle);
        var route = Site.RoutesThrough(link).MaxBy(each => demand[each.Movement])!;
        if (link.Signal == Site.Main && meanSaturation.YieldingCapacities(plan)[route.Movement] is { } yielding)
        {
            profile.Add(yielding.CarsByTenth);
        }
        else
        {
            foreach (var window in GreenWindow.Open(plan, [route.GroupAt(link)]))
            {
                double start = window.Start + Site.Network.Traffic.StartUpLostTime;
                profile.AddGreen(start, window.EffectiveGreen, group.SaturationFlow);
            }
        }

        if (link.Signal == Site.Main)
        {
            // Shared lanes and the lanes that receive the traffic can take more away.
            profile.ScaleTo(group.LaneFlow * plan.ExactCycle / meanSaturation.Degree(plan, link));
        }

        return profile.Cars;
    }

    private static int StopLinesBefore(SiteLink link) =>
        link.Kind switch
        {
            LinkKind.Exit => 2,
            LinkKind.Displaced => 1,
            _ => 0,
        };

    private LaneGroup GroupOf(SiteLink link, List<SiteRoute> routes)
    {
        double laneFlow = LaneFlowOf(link, routes, evenSite, meanFlows);
        double cars = routes.Sum(route => meanFlows[route.Movement]);
        var traffic = Site.Network.Traffic;
        double heavyVehicles = routes.Sum(route => VehiclesOf(route) * demand.HeavyShare(route.Movement, traffic));
        var rates = RatesOver(routes);
        return new LaneGroup
        {
            Index = groups.Count,
            Link = link,
            LaneFlow = laneFlow,
            SaturationFlow = cars / routes.Sum(route => meanFlows.RatioOn(route, link)),
            Vehicles = routes.Where(route => route == Site[route.Movement]).Sum(VehiclesOf),
            VehiclesSharingLane = SharingBusiestLane(link, routes).Sum(VehiclesOf),
            SpacesPerCar = 1 - heavyVehicles * (Traffic.HeavyHeadways - Traffic.HeavySpacings) / cars,
            RateVariance = rates.Variance,
            PeakFactor = rates.Peak,
            DesignFactor = LaneFlowOf(link, routes, Site, designFlows) / laneFlow,
            Feeds = [.. FeedsOf(link, routes, laneFlow / cars)],
        };
    }

    private double VehiclesOf(SiteRoute route) => demand[route.Movement] / 3600;

    private static double LaneFlowOf(SiteLink link, List<SiteRoute> routes, Site site, DesignFlows flows)
    {
        double cars = routes.Sum(route => flows[route.Movement]);
        if (link.Signal != site.Main)
        {
            return cars * site.Network.TwoStep.LaneUseOf(link.Lanes);
        }

        double saturationFlow = cars / routes.Sum(route => flows.RatioOn(route, link));
        return routes.Max(route => flows.PlainLoadOf(route).FlowRatio) * saturationFlow;
    }

    private IEnumerable<SiteRoute> SharingBusiestLane(SiteLink link, List<SiteRoute> routes)
    {
        if (link.Signal != Site.Main)
        {
            return routes;
        }

        var busiest = routes.MaxBy(route => meanFlows.PlainLoadOf(route).FlowRatio)!;
        return meanFlows.PlainLoadOf(busiest).SharedWith.Append(busiest);
    }

    private IEnumerable<Feed> FeedsOf(SiteLink link, List<SiteRoute> routes, double laneShare)
    {
        double speedVariation = Site.Network.Traffic.SpeedVariation;
        foreach (var route in routes.Where(route => route.Storages[0] != link))
        {
            var from = groups.First(group => group.Link == route.Before(link));
            double share = meanFlows[route.Movement] * laneShare / from.LaneFlow * Crowding(from.Link, laneShare);
            double deviation = route.TimeAlong(link) * speedVariation;
            double travelTime = route.TimeAlong(link) + PlatoonSlowing * deviation;
            yield return new Feed(from, share, travelTime, deviation * deviation + HeadwayVariance);
        }
    }

    /// <summary>The factor by which a feed loads the busiest lane more than if it spread itself at once.</summary>
    private double Crowding(SiteLink from, double laneShare)
    {
        double inOwnLanes = evenSite.Network.TwoStep.LaneUseOf(from.Lanes) / laneShare;
        return from.Lanes > 1 && inOwnLanes > 1 ? 1 + ShareKeepingLanes * (inOwnLanes - 1) : 1;
    }

    /// <summary>How these routes' joint rate, over its mean, changes in the period.</summary>
    private (double Variance, double Peak) RatesOver(List<SiteRoute> routes)
    {
        if (demand.ArrivalProfile is not { } profile)
        {
            return (0, 1);
        }

        double FactorIn(ProfileStep step) =>
            routes.Sum(route => VehiclesOf(route) * step.Factors[route.Index]) / routes.Sum(VehiclesOf);
        double MeanOver(IEnumerable<ProfileStep> steps, Func<ProfileStep, double> valueOf) =>
            steps.Sum(step => step.Minutes * valueOf(step)) / steps.Sum(step => step.Minutes);

        double variance = MeanOver(profile.Steps, step => (FactorIn(step) - 1) * (FactorIn(step) - 1));
        double peak = profile.Quarters().Select(quarter => MeanOver(quarter, FactorIn)).DefaultIfEmpty(1).Max();
        return (variance, peak);
    }
}
