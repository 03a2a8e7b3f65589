using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// One movement i at one signal l, as the paper indexes them. Movements that share an exit stay apart.
/// </summary>
/// <param name="Movement">The movement, which names the flow even where a curb turn has joined it.</param>
/// <param name="Link">The storage that ends at the signal.</param>
/// <param name="Upstream">The storage at the signal before; null at the movement's first signal.</param>
/// <param name="Flow">Q, in veh/s.</param>
/// <param name="TravelTime">t, in whole seconds from the signal before.</param>
internal sealed record LinkFlow(Movement Movement, SiteLink Link, SiteLink? Upstream, double Flow, int TravelTime)
{
    /// <summary>α·Q, the flow in the busiest lane.</summary>
    public double LaneFlow => Link.LaneUse * Flow;

    /// <summary>y = α·Q/s, the flow ratio.</summary>
    public double Ratio => LaneFlow / Link.SaturationFlow;

    /// <summary>s − α·Q, the rate at which a queue shrinks.</summary>
    public double ClearingRate => Link.SaturationFlow - LaneFlow;

    public bool IsOverloaded => ClearingRate <= PaperModel.Tolerance;

    /// <summary>(5): the vehicles that τ grows by in each second of effective red.</summary>
    public double ReachRate => Link.SaturationFlow * LaneFlow / ClearingRate;

    /// <summary>The flows that have demand, in the order of <see cref="Site.Storages"/>.</summary>
    public static IReadOnlyList<LinkFlow> All(Site site, Demand demand) =>
        [.. site.Storages.SelectMany(link => On(site, demand, link))];

    private static IEnumerable<LinkFlow> On(Site site, Demand demand, SiteLink link)
    {
        // A movement with a bay and a shared lane counts in its bay alone. One that can only yield has no split.
        SiteRoute[] routes =
        [
            .. site.Routes.Where(route => route.Storages.Contains(link) && !route.GroupAt(link).IsOnlyPermitted)
                .OrderBy(route => route.Kind),
        ];

        // Movements that share the lanes at a stop line count as one. At an exit, a curb turn counts with the turn
        // where there is one, and otherwise with the through movement.
        var host = routes.Any(route => route.Kind == MovementKind.Turn) ? MovementKind.Turn : MovementKind.Through;
        return routes
            .Where(route => demand[route.Movement] > PaperModel.Tolerance)
            .GroupBy(route => link.Kind == LinkKind.Exit && route.Kind != MovementKind.Curb ? route.Kind : host)
            .Select(group => new LinkFlow(
                group.First().Movement,
                link,
                group.First().Storages.TakeWhile(storage => storage != link).LastOrDefault(),
                group.Sum(route => demand[route.Movement]) / 3600,
                group.First().WholeTimeAlong(link)
            ));
    }
}
