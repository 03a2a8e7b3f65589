using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// Demand against capacity, without simulating. Degrees of saturation, warnings, reserve capacity and the flow ratios
/// of the practice method all come from here.
/// </summary>
internal sealed class Saturation
{
    private readonly Site site;
    private readonly Demand demand;

    public Saturation(Site site, Demand demand)
    {
        this.site = site;
        this.demand = demand;
        SiteRoute[] used = [.. site.Routes.Where(route => demand[route.Movement] > 0)];
        Bottlenecks = [.. used.SelectMany(route => route.Storages.SelectMany(link => BottlenecksAt(route, link)))];
    }

    /// <summary>Those at signals, of every movement that has traffic.</summary>
    public IReadOnlyList<Bottleneck> Bottlenecks { get; }

    /// <summary>The largest <see cref="ApproachRatio"/> of any movement that has traffic.</summary>
    public double LargestApproachRatio => demand.Present.Select(ApproachRatio).DefaultIfEmpty().Max();

    /// <summary>
    /// The flow to design for, in cars a second: the busiest quarter's rate, a heavy vehicle counting as two.
    /// </summary>
    public double DesignFlow(Movement movement)
    {
        double heavyShare = demand.HeavyShare(movement, site.Network.Traffic);
        double carsPerVehicle = 1 + (Traffic.HeavyHeadways - 1) * heavyShare;
        double peakHourFactor = demand.PeakHourFactors[(int)movement] ?? 1;
        return demand[movement] * carsPerVehicle / peakHourFactor / 3600;
    }

    /// <summary>The largest y among the movements that wait in a storage.</summary>
    public double FlowRatio(SiteLink link) => Largest(bottleneck => bottleneck.Link == link, bottleneck => bottleneck.FlowRatio);

    /// <summary>The largest y among the movements that a phase serves.</summary>
    public double FlowRatio(Signal signal, Phase phase) =>
        Largest(
            bottleneck => bottleneck.Signal == signal && bottleneck.GreenPhases.Contains(phase.Name),
            bottleneck => bottleneck.FlowRatio
        );

    public double Degree(Plan plan, SiteLink link) =>
        Largest(bottleneck => bottleneck.Link == link, bottleneck => bottleneck.DegreeOfSaturation(plan));

    /// <summary>At the movement's tightest signal, or on its approach if that alone is over capacity.</summary>
    public double Degree(Plan plan, Movement movement)
    {
        double atSignals = Largest(
            bottleneck => bottleneck.Movement == movement,
            bottleneck => bottleneck.DegreeOfSaturation(plan)
        );
        double onApproach = ApproachRatio(movement);
        return onApproach > 1 ? Math.Max(atSignals, onApproach) : atSignals;
    }

    /// <summary>
    /// The load of the movement's lane on the approach, which no signal stops. A turn has the inner lane and a curb
    /// turn the outer, and through traffic fills up whichever lanes are emptiest.
    /// </summary>
    public double ApproachRatio(Movement movement)
    {
        var route = site[movement];
        var approach = route.Links[0];
        double FlowOf(MovementKind kind) =>
            site.RoutesThrough(approach).Where(other => other.Kind == kind).Sum(other => DesignFlow(other.Movement));

        double[] turning = new double[approach.Lanes];
        turning[0] += FlowOf(MovementKind.Turn);
        turning[^1] += FlowOf(MovementKind.Curb);
        double throughLevel = FillLevel(turning, FlowOf(MovementKind.Through));
        double laneFlow = route.Kind switch
        {
            MovementKind.Turn => Math.Max(turning[0], throughLevel),
            MovementKind.Curb => Math.Max(turning[^1], throughLevel),
            _ => throughLevel,
        };
        return laneFlow / approach.SaturationFlow;
    }

    /// <summary>The flow in each of the lanes that an added flow uses, when it always joins the emptiest.</summary>
    private static double FillLevel(double[] laneFlows, double added)
    {
        double level = double.PositiveInfinity;
        double total = added;
        int lanes = 0;
        foreach (double flow in laneFlows.Order())
        {
            total += flow;
            lanes++;
            level = Math.Min(level, total / lanes);
        }

        return level;
    }

    private double Largest(Func<Bottleneck, bool> takes, Func<Bottleneck, double> measure) =>
        Bottlenecks.Where(takes).Select(measure).DefaultIfEmpty().Max();

    private IEnumerable<Bottleneck> BottlenecksAt(SiteRoute route, SiteLink link)
    {
        var movement = route.Movement;
        var group = site.GroupOf(route, link);
        double laneRatio = BusiestLaneFlow(route, link) / link.SaturationFlow;
        yield return new(movement, link, [group], laneRatio);
        if (link.Kind == LinkKind.Exit)
        {
            yield break;
        }

        // In a shared lane, a driver at a red light holds up those behind who have green.
        foreach (var other in RoutesAhead(route, link))
        {
            yield return new(movement, link, [site.GroupOf(other, link)], laneRatio);
        }

        var receiving = route.After(link);
        double receivingCapacity = receiving.Lanes * receiving.SaturationFlow;
        yield return new(movement, link, [group], DesignFlow(movement) / receivingCapacity);

        // A displaced turn and the opposing curb turn enter the same lanes in the same green.
        foreach (var other in site.RoutesThrough(receiving).Where(other => other != route && demand[other.Movement] > 0))
        {
            var otherLink = other.Before(receiving);
            if (otherLink.GreenPhases.Intersect(link.GreenPhases).Any())
            {
                // Each sending lane gets an equal turn at the merge, so a light movement is served though the pair is
                // not.
                double ownShare = (double)LanesOf(route, link) / (LanesOf(route, link) + LanesOf(other, otherLink));
                double together = DesignFlow(movement) + DesignFlow(other.Movement);
                double flow = Math.Min(together, DesignFlow(movement) / ownShare);
                yield return new(movement, link, [group, site.GroupOf(other, otherLink)], flow / receivingCapacity);
            }
        }
    }

    /// <summary>The other movements with traffic in a lane that this one cannot avoid.</summary>
    private IEnumerable<SiteRoute> RoutesAhead(SiteRoute route, SiteLink link)
    {
        SiteRoute[] routes = [.. site.RoutesThrough(link).Where(other => demand[other.Movement] > 0)];
        double spread = link.LaneUse * routes.Sum(other => DesignFlow(other.Movement));
        bool isAmongThroughTraffic = route.Kind == MovementKind.Curb && DesignFlow(route.Movement) <= spread;
        return link.Lanes == 1 || isAmongThroughTraffic ? routes.Where(other => other != route) : [];
    }

    private static int LanesOf(SiteRoute route, SiteLink link) => route.Kind == MovementKind.Curb ? 1 : link.Lanes;

    /// <summary>α·Q, unless a shared curb turn puts more than that in the one lane that it can use.</summary>
    private double BusiestLaneFlow(SiteRoute route, SiteLink link)
    {
        SiteRoute[] routes = [.. site.RoutesThrough(link)];
        double total = routes.Sum(other => DesignFlow(other.Movement));
        double spread = link.LaneUse * total;
        if (link.Kind != LinkKind.Through || link.Lanes == 1)
        {
            return spread;
        }

        double curbFlow = routes.Where(other => other.Kind == MovementKind.Curb).Sum(other => DesignFlow(other.Movement));
        if (curbFlow <= spread)
        {
            return spread;
        }

        // Through traffic then keeps to the other lanes.
        double laneUseWithoutCurbLane = site.Network.TwoStep.LaneUse[link.Lanes - 2];
        return route.Kind == MovementKind.Curb ? curbFlow : laneUseWithoutCurbLane * (total - curbFlow);
    }
}
