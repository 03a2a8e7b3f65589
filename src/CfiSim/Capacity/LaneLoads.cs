using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>The flow ratio of a movement's busiest lane, and the other movements that share its lanes.</summary>
internal sealed record LaneLoad(double FlowRatio, IReadOnlyList<SiteRoute> SharedWith);

/// <summary>
/// Assigns one leg's traffic to its lanes at the main signal. The movements that load their lanes most keep those
/// lanes to themselves, and the others share out the rest in the same way.
/// </summary>
internal static class LaneLoads
{
    /// <param name="site">Has the leg.</param>
    /// <param name="side">The leg.</param>
    /// <param name="ratioOf">The share of all time that a movement would need if it had one lane.</param>
    public static Dictionary<Movement, LaneLoad> Of(Site site, Compass side, Func<SiteRoute, double> ratioOf)
    {
        // From the middle of the road outwards, so that only neighbours can share a lane.
        var waiting = site.Routes.Where(route => route.Movement.From() == side && LanesOf(route).Any());
        var inOrder = waiting.OrderBy(route => route.Kind.Only());
        List<Claim> unassigned = [.. inOrder.Select(route => ClaimOf(route, ratioOf))];
        Dictionary<Movement, LaneLoad> loads = [];
        while (unassigned.Count > 0)
        {
            var (heaviest, ratio) = Heaviest(site, unassigned);
            var taken = heaviest.SelectMany(claim => claim.Lanes).ToList();
            foreach (var claim in heaviest)
            {
                var others = heaviest.Where(other => other != claim && other.Lanes.Overlaps(claim.Lanes));
                loads[claim.Route.Movement] = new LaneLoad(ratio, [.. others.Select(other => other.Route)]);
                unassigned.Remove(claim);
            }
            unassigned.ForEach(claim => claim.Lanes.ExceptWith(taken));
        }
        return loads;
    }

    private static Claim ClaimOf(SiteRoute route, Func<SiteRoute, double> ratioOf) =>
        new(route, ratioOf(route), [.. LanesOf(route)]);

    private static IEnumerable<(int Link, int Lane)> LanesOf(SiteRoute route) =>
        from variant in route.Variants
        from step in variant.Connectors
        from connector in step
        where connector.Group is SiteGroup { Movement: not null }
        select (connector.From.Index, connector.FromLane);

    /// <summary>
    /// Of the runs of neighbours that share lanes, the one with the busiest lane. The longest wins a tie.
    /// </summary>
    private static (List<Claim> Claims, double Ratio) Heaviest(Site site, List<Claim> claims)
    {
        List<Claim> heaviest = [];
        double largest = -1;
        for (int first = 0; first < claims.Count; first++)
        {
            for (int last = first; last < claims.Count; last++)
            {
                if (last > first && !claims[last].Lanes.Overlaps(claims[last - 1].Lanes))
                {
                    break;
                }
                var run = claims[first..(last + 1)];
                int lanes = run.SelectMany(claim => claim.Lanes).Distinct().Count();
                double ratio = site.Network.TwoStep.LaneUseOf(Math.Max(1, lanes)) * run.Sum(claim => claim.Ratio);
                if (ratio > largest || (ratio == largest && run.Count > heaviest.Count))
                {
                    heaviest = run;
                    largest = ratio;
                }
            }
        }
        return (heaviest, largest);
    }

    /// <summary>A movement and the lanes that are still open to it.</summary>
    private sealed record Claim(SiteRoute Route, double Ratio, HashSet<(int Link, int Lane)> Lanes);
}
