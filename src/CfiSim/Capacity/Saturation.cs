using System.Runtime.CompilerServices;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// Demand against capacity under a plan, without simulating. A "ratio" is a flow over its saturation flow, which needs
/// no plan. A "degree" is a degree of saturation: a flow over the capacity that a plan gives it.
/// </summary>
internal sealed class Saturation(Site site, Demand demand)
{
    /// <summary>One car an hour, in cars a second. It keeps a degree finite where no gap ever comes.</summary>
    private const double LeastCapacity = 1.0 / 3600;

    private readonly DesignFlows flows = new(site, demand, growth: 1);
    private readonly ConditionalWeakTable<Plan, List<Bottleneck>> bottlenecksByPlan = [];
    private readonly ConditionalWeakTable<Plan, Dictionary<Movement, LaneCapacity?>> capacitiesByPlan = [];

    /// <summary>Those of every plan under which nobody yields.</summary>
    private List<Bottleneck>? bottlenecksWithoutYielding;

    /// <summary>
    /// The share of all time that an actuated signal really gave a group as effective green. Where that is more than
    /// its split, because others left it time, it is the group's capacity.
    /// </summary>
    public Func<SiteGroup, double> ShownShareOf { get; init; } = _ => 0;

    public double LargestRatioWithoutSignals => demand.Present.Select(RatioWithoutSignals).DefaultIfEmpty().Max();

    /// <summary>
    /// The load where no timing can relieve a movement: on its approach lane, or at its bypass's merge.
    /// </summary>
    public double RatioWithoutSignals(Movement movement) =>
        Math.Max(ApproachRatio(movement), LeastMergeRatio(site[movement]));

    /// <inheritdoc cref="DesignFlows.this"/>
    public double DesignFlow(Movement movement) => flows[movement];

    /// <summary>The largest among the movements that wait in a storage, at its signal.</summary>
    public double Degree(Plan plan, SiteLink link)
    {
        // A movement with a bay and a shared lane has its bottlenecks in the bay, and loads both alike.
        var waiting = site.RoutesThrough(link).Select(route => route.Movement).ToList();
        return Largest(plan, bottleneck => bottleneck.Signal == link.Signal && waiting.Contains(bottleneck.Movement));
    }

    /// <summary>
    /// At the movement's tightest signal or merge, or on its approach if that alone is over capacity.
    /// </summary>
    public double Degree(Plan plan, Movement movement)
    {
        var route = site[movement];
        double degree = Largest(plan, bottleneck => bottleneck.Movement == movement);
        if (YieldsAtMerge(route))
        {
            double capacity = new YieldingCapacity(site, flows, plan).AtMerge(route);
            degree = flows[movement] / Math.Max(LeastCapacity, Math.Min(capacity, CapacityOverBypassCrosswalk(route)));
        }
        double withoutSignal = Math.Max(ApproachRatio(movement), flows[movement] / CapacityOverBypassCrosswalk(route));
        return withoutSignal > 1 ? Math.Max(degree, withoutSignal) : degree;
    }

    /// <summary>Of the movements that have traffic at the main signal; null for one that never yields there.</summary>
    public Dictionary<Movement, LaneCapacity?> YieldingCapacities(Plan plan)
    {
        var routes = site.Routes.Where(route => route.AtMainSignal is not null && flows[route.Movement] > 0);
        return capacitiesByPlan.GetValue(plan, _ =>
            routes.ToDictionary(route => route.Movement, new YieldingCapacity(site, flows, plan).AtMainSignal)
        );
    }

    /// <summary>
    /// The load of the movement's lane on the approach, which no signal stops. Turns have their own side of the road,
    /// and through traffic fills up whichever lanes are emptiest.
    /// </summary>
    public double ApproachRatio(Movement movement)
    {
        var route = site[movement];
        var approach = route.Links[0];
        double[] turning = new double[approach.Lanes];
        double through = 0;
        foreach (var other in site.RoutesThrough(approach))
        {
            if (other.Kind == MovementKind.Through)
            {
                through = flows.RatioOn(other, approach);
                continue;
            }
            foreach (int lane in other.EntryLanes)
            {
                turning[lane] += flows.RatioOn(other, approach) / other.EntryLanes.Count;
            }
        }
        double throughLevel = FillLevel(turning, through);
        return route.Kind == MovementKind.Through
            ? throughLevel
            : Math.Max(route.EntryLanes.Max(lane => turning[lane]), throughLevel);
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

    private bool YieldsAtMerge(SiteRoute route) =>
        route.Kind == MovementKind.Curb && site.Network[route.Movement.From()].CurbTurn == CurbTurn.BypassYield;

    /// <summary>
    /// At best, the traffic that a bypass yields to passes in solid platoons, and leaves it the rest.
    /// </summary>
    private double LeastMergeRatio(SiteRoute route)
    {
        if (!YieldsAtMerge(route))
        {
            return 0;
        }
        double priorityFlow = new PriorityStreams(site, flows).Of(route).Sum(stream => stream.Flow);
        return flows[route.Movement] * GapTimes.Merging.FollowUp + priorityFlow / route.Links[^1].SaturationFlow;
    }

    /// <summary>In cars a second; infinite for a route that takes no bypass.</summary>
    private double CapacityOverBypassCrosswalk(SiteRoute route)
    {
        if (route.Links.FirstOrDefault(link => link.Kind == LinkKind.Slip) is not { } slip)
        {
            return double.PositiveInfinity;
        }
        var chances = flows.CrosswalksAfter(route, slip).Select(crosswalk => crosswalk.Occupancy.ChanceClear());
        return Math.Max(LeastCapacity, route.SaturationFlowOn(slip) * chances.FirstOrDefault(1));
    }

    private double Largest(Plan plan, Func<Bottleneck, bool> takes)
    {
        var bottlenecks = bottlenecksByPlan.GetValue(plan, BottlenecksUnder);
        double DegreeOf(Bottleneck bottleneck)
        {
            double planned = bottleneck.DegreeOfSaturation(plan);
            double shownShare = bottleneck.Groups.Max(ShownShareOf);
            return shownShare > 0 ? Math.Min(planned, bottleneck.FlowRatio / shownShare) : planned;
        }
        return bottlenecks.Where(takes).Select(DegreeOf).DefaultIfEmpty().Max();
    }

    private List<Bottleneck> BottlenecksUnder(Plan plan)
    {
        var capacities = YieldingCapacities(plan);

        // A movement that yields needs as much more of its green as its capacity is less than that green's.
        double RatioOf(SiteRoute route)
        {
            var link = route.AtMainSignal!;
            if (capacities.GetValueOrDefault(route.Movement) is not { } capacity)
            {
                return flows.RatioOn(route, link);
            }
            double green = GreenWindow.Open(plan, [route.GroupAt(link)]).Sum(window => window.EffectiveGreen);
            return flows[route.Movement] / Math.Max(LeastCapacity, capacity.Total) * green / plan.ExactCycle;
        }
        double ShareOnRed(SiteRoute route) =>
            capacities.GetValueOrDefault(route.Movement) is { OnRed: > 0 } lane ? lane.OnRed / lane.Total : 0;
        var finder = new BottleneckFinder(site, flows, RatioOf, ShareOnRed);
        if (capacities.Values.Any(capacity => capacity is not null))
        {
            return finder.Find();
        }

        bottlenecksWithoutYielding ??= finder.Find();
        return bottlenecksWithoutYielding;
    }
}
