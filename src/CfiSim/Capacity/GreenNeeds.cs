using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// The share of a cycle that each movement needs as green, before there is a plan. Timing methods and reserve
/// capacity work from these. Turns on red are left out, as a margin.
/// </summary>
internal sealed class GreenNeeds
{
    private readonly Site site;
    private readonly DesignFlows flows;
    private readonly double cycle;

    /// <summary>
    /// By the treatment of every turn that may yield: protected, permitted or both. Most orders of phases share one.
    /// </summary>
    private readonly Dictionary<string, IReadOnlyList<Bottleneck>> byTreatment = [];

    /// <param name="site">As <see cref="Site.For"/> gives it.</param>
    /// <param name="demand">Its traffic.</param>
    /// <param name="cycle">In seconds. It matters only where <see cref="AreProportional"/> does not hold.</param>
    /// <param name="growth">A factor on all vehicles.</param>
    public GreenNeeds(Site site, Demand demand, double cycle, double growth = 1)
    {
        this.site = site;
        this.cycle = cycle;
        flows = new DesignFlows(site, demand, growth);
    }

    /// <summary>
    /// Whether the needs grow in step with the traffic and are the same at any cycle. Yielding and holds spoil that.
    /// </summary>
    public bool AreProportional =>
        !site.Routes.Where(route => route.AtMainSignal is not null && flows[route.Movement] > 0)
            .Any(route => route.MainGroup is { HeldBy: not null } or { PermittedPhases.Count: > 0 }
                || PeopleInTheWay(route) > 0);

    /// <summary>The largest y among the movements that one of a signal's usual phases must serve.</summary>
    public double FlowRatio(Signal signal, Phase phase) =>
        Largest(signal, bottleneck => bottleneck.GreenPhases.Contains(phase.Name));

    /// <summary>The largest y among the movements that wait in a storage, under the usual phases.</summary>
    public double FlowRatio(SiteLink link) => Largest(link.Signal!, bottleneck => bottleneck.Link == link);

    /// <summary>Those of a signal that runs these standard phases.</summary>
    public IEnumerable<Bottleneck> Bottlenecks(Signal signal, IReadOnlyList<Phase> order)
    {
        string[] names = [.. (signal == site.Main ? order : site.Main.Sequence).Select(phase => phase.Name)];
        var yielding = site.Groups.Where(group => group.PermittedPhases.Count > 0);
        string key = string.Concat(yielding.Select(group => TreatmentOf(group, names)));
        if (!byTreatment.TryGetValue(key, out var bottlenecks))
        {
            double Ratio(SiteRoute route) => RatioOf(route, TreatmentOf(route.MainGroup, names));
            double ShareAfterGreen(SiteRoute route) =>
                TreatmentOf(route.MainGroup, names) == TurnPhasing.ProtectedPermitted
                    ? 1 - Ratio(route) / flows.RatioOn(route, route.AtMainSignal!)
                    : 0;
            var found = new BottleneckFinder(site, flows, Ratio, ShareAfterGreen).Find();
            bottlenecks = [.. found.Select(bottleneck => WithHoldOrArrow(bottleneck, names))];
            byTreatment.Add(key, bottlenecks);
        }
        return bottlenecks.Where(bottleneck => bottleneck.Signal == signal);
    }

    private static TurnPhasing TreatmentOf(SiteGroup group, string[] phases) =>
        !phases.Any(group.PermittedPhases.Contains) ? TurnPhasing.Protected
        : phases.Any(group.IsGreenIn) ? TurnPhasing.ProtectedPermitted
        : TurnPhasing.Permitted;

    private double Largest(Signal signal, Func<Bottleneck, bool> takes) =>
        Bottlenecks(signal, site.SequenceOf(signal)).Where(takes).Select(each => each.FlowRatio).DefaultIfEmpty().Max();

    /// <summary>Allows for a crosswalk's hold on a turn, and for a turn that must be served by its arrow.</summary>
    private Bottleneck WithHoldOrArrow(Bottleneck bottleneck, string[] phases)
    {
        if (bottleneck.Groups is not [var group] || group.Movement != bottleneck.Movement)
        {
            return bottleneck;
        }
        if (group.HeldBy is { } crosswalk)
        {
            return bottleneck with { FlowRatio = bottleneck.FlowRatio + crosswalk.Needs.UntilEmpty / cycle };
        }
        // At capacity the opposing traffic leaves no gaps, so the arrow must carry what the end of green does not.
        bool reliesOnArrow = TreatmentOf(group, phases) == TurnPhasing.ProtectedPermitted;
        return reliesOnArrow ? bottleneck with { GreenPhases = group.GreenPhases } : bottleneck;
    }

    /// <summary>As if the movement had one lane at the main signal.</summary>
    private double RatioOf(SiteRoute route, TurnPhasing treatment)
    {
        var link = route.AtMainSignal!;
        double ratio = flows.RatioOn(route, link);
        int lanes = LegLanes.Of(site.Network, link.Leg).LanesFor(route.Kind);
        double laneUse = site.Network.TwoStep.LaneUseOf(lanes);
        if (treatment == TurnPhasing.ProtectedPermitted)
        {
            double atEndOfGreen = Yielding.WaitingTurns / cycle / route.SaturationFlowOn(link) / laneUse;
            return Math.Max(0, ratio - atEndOfGreen);
        }
        if (treatment == TurnPhasing.Permitted)
        {
            var opposing = new PriorityStreams(site, flows).Of(route);
            double opposingFlow = opposing.Sum(stream => stream.Flow);
            double opposingRatio = opposing.Max(stream => stream.FlowRatio);
            double laneFlow = laneUse * flows[route.Movement];
            double inGaps = GapCapacity.GreenShareOfPermitted(laneFlow, opposingFlow, opposingRatio, cycle);
            ratio = Math.Max(ratio, inGaps / laneUse);
        }
        return ratio * SlowingByPeople(route, laneUse * ratio);
    }

    /// <summary>
    /// A factor on a turn's need. People take a fixed share of all time from a lane, but never more than half of its
    /// green.
    /// </summary>
    private double SlowingByPeople(SiteRoute route, double ownLaneRatio)
    {
        double people = PeopleInTheWay(route);
        if (people == 0 || ownLaneRatio == 0)
        {
            return 1;
        }
        double laneRatio = Math.Max(ownLaneRatio, flows.PlainLoadOf(route).FlowRatio);
        return Math.Min(2, 1 + GapCapacity.ShareTakenBy(people) / laneRatio);
    }

    /// <summary>Per hour, on the crosswalk that a turn yields to in the usual phases.</summary>
    private double PeopleInTheWay(SiteRoute route)
    {
        var group = route.MainGroup;
        var crossed = site.Crosswalks
            .Where(segment => segment.Kind == CrosswalkKind.AcrossLeg && segment.Leg == route.Movement.To());
        bool WalksWithIt(SiteCrosswalk segment) =>
            site.Main.Sequence.Any(phase => group.GoesIn(phase.Name) && segment.GreenPhases.Contains(phase.Name));
        return group.PermittedLight is null ? 0 : crossed.Where(WalksWithIt).Sum(flows.PeopleOn);
    }
}
