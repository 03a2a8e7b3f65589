using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// The equations of Hu, Rey, Mohajerpoor and Saberi, evaluated for a given plan. Where a link turns green more than
/// once in a cycle, its capacity is that of all its windows and its queue that of the worst.
/// A number in brackets, such as (5), is one of the paper's equations. Its symbols are:
/// <list type="bullet">
/// <item>C, the cycle; g, a split; and δ, the time lost in it;</item>
/// <item>Q, a movement's flow; α, the busiest lane's share of it; and s, a lane's saturation flow;</item>
/// <item>μ, the factor by which a signal's flows could grow before it is at capacity;</item>
/// <item>τ, how far back a queue reaches; and z, the vehicles that a storage holds;</item>
/// <item>b, a movement's bandwidth; b_e, the least that counts; and η, the movement's share of the traffic.</item>
/// </list>
/// </summary>
internal static class PaperModel
{
    /// <summary>Values this close are equal, so a constraint met with equality holds.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>
    /// The paper has no detectors and no gaps. So its equations say nothing of an actuated plan, or of one in which a
    /// turn with traffic yields.
    /// </summary>
    public static bool Applies(Site site, Demand demand, Plan plan) =>
        !plan.IsActuated
        && !site.Groups.Any(group =>
            group.Movement is { } movement
            && site[movement].Kind == MovementKind.Turn
            && demand[movement] > 0
            && GreenWindow.Permitted(plan, group).Count > 0
        );

    /// <summary>
    /// When a link has right of way: its through traffic, or else the first of its turns that ever does.
    /// </summary>
    public static IReadOnlyList<GreenWindow> WindowsOf(Plan plan, SiteLink link) =>
        link.Groups.Select(group => GreenWindow.Of(plan, group)).FirstOrDefault(windows => windows.Count > 0, []);

    public static ModelScore Score(Site site, Demand demand, Plan plan)
    {
        var flows = LinkFlow.All(site, demand);
        var bands = Bands.Routes(site).ToDictionary(route => route.Movement, route => Bands.BandOf(site, plan, route));
        StoragePrediction PredictionFor(SiteLink link) =>
            Predict(site, link, [.. flows.Where(flow => flow.Link == link)], plan);

        return new ModelScore(
            MultiplierSum(flows, plan),
            bands.Sum(band => Bands.Weight(site, demand, band.Key) * band.Value.Width),
            [.. flows.SelectMany(flow => Violations(site, flow, plan))],
            site.Storages.ToDictionary(link => link.Name, PredictionFor),
            bands
        );
    }

    /// <summary>Σμ, with each μ as large as (2) allows.</summary>
    public static double MultiplierSum(IEnumerable<LinkFlow> flows, Plan plan) => Multipliers(flows, plan).Sum();

    /// <summary>
    /// (1) as printed, where μ lies in [0, 1]: spare capacity at one signal makes up for no lack at another.
    /// </summary>
    public static double BoundedMultiplierSum(IEnumerable<LinkFlow> flows, Plan plan) =>
        Multipliers(flows, plan).Sum(multiplier => Math.Min(multiplier, 1));

    /// <summary>The sum that a plan which cannot meet the constraints keeps least, in vehicles.</summary>
    public static double Excess(Site site, IEnumerable<LinkFlow> flows, Plan plan) =>
        flows.SelectMany(flow => Violations(site, flow, plan)).Sum(violation => violation.Excess ?? 0);

    /// <summary>Each signal's largest μ under (2). A signal without demand has no flows, and so no μ.</summary>
    private static IEnumerable<double> Multipliers(IEnumerable<LinkFlow> flows, Plan plan)
    {
        foreach (var atSignal in flows.GroupBy(flow => flow.Link.Signal))
        {
            yield return atSignal.Min(flow => ShareOfCycle(plan, flow.Link) / flow.Ratio);
        }
    }

    private static double ShareOfCycle(Plan plan, SiteLink link) =>
        WindowsOf(plan, link).Sum(window => window.EffectiveGreen) / plan.ExactCycle;

    private static IEnumerable<Violation> Violations(Site site, LinkFlow flow, Plan plan)
    {
        Violation Of(int equation, double? excess) => new(flow.Link.Name, equation, flow.Movement, excess);
        var overflow = Queue(flow, plan) - Room(site, flow.Link);
        Violation[] all = flow.Upstream is null ? [Of(6, overflow), Of(7, Backlog(flow, plan))] : [Of(24, overflow)];
        return all.Where(violation => violation.Excess is null or > Tolerance);
    }

    private static StoragePrediction Predict(Site site, SiteLink link, LinkFlow[] flows, Plan plan)
    {
        double? queue = flows.Length == 0 ? 0 : flows.Max(flow => Queue(flow, plan));
        double room = Room(site, link);
        double lanes = link.JoinsSignals ? link.Lanes : 1;
        return new StoragePrediction(queue / lanes, room / lanes, queue - room <= Tolerance);
    }

    /// <summary>z: one lane's in (6), where α has picked out the busiest lane, and the whole link's in (24).</summary>
    private static double Room(Site site, SiteLink link) =>
        link.JoinsSignals ? site.Network.TwoStep.LinkStorage ?? link.Lanes * link.Spaces : link.Spaces;

    /// <summary>The left side of (5) at a movement's first signal, and of (24) at a later one.</summary>
    private static double? Queue(LinkFlow flow, Plan plan)
    {
        if (flow.Upstream is null)
        {
            return flow.IsOverloaded ? null : flow.ReachRate * RedsAndSplits(plan, flow.Link).Max(each => each.Red);
        }

        var (from, to) = (GreenWindow.Of(plan, flow.Upstream), GreenWindow.Of(plan, flow.Link));
        if (from.Count == 0)
        {
            return 0;
        }

        double uncoordinated = from.Max(window => Bands.Uncoordinated(plan, window, flow.TravelTime, to));
        return flow.Flow * plan.ExactCycle * uncoordinated / from.Sum(window => window.Split);
    }

    /// <summary>(7) times s − α·Q: the vehicles still queued when the split ends.</summary>
    private static double? Backlog(LinkFlow flow, Plan plan) =>
        flow.IsOverloaded
            ? null
            : RedsAndSplits(plan, flow.Link).Max(each => flow.LaneFlow * each.Red - flow.ClearingRate * each.Split);

    /// <summary>
    /// Each split g of the link, with the effective red before it: C − g + δ when there is one a cycle.
    /// </summary>
    private static IEnumerable<(double Red, double Split)> RedsAndSplits(Plan plan, SiteLink link)
    {
        var windows = WindowsOf(plan, link);
        return windows
            .Zip(windows.Skip(1).Concat(windows), (before, window) =>
                (plan.Wrap(window.Start - before.Start - before.Split) + before.LostTime, window.Split)
            )
            .DefaultIfEmpty((plan.ExactCycle, 0));
    }
}
