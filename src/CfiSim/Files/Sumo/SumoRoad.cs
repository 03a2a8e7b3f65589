using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Sumo;

/// <summary>
/// A corridor's sites, and the trips over them. The simulator draws a turn at each site. SUMO's drivers need their
/// whole routes to choose lanes, so each source has one route for each place where its trips can end. A source is a
/// movement with which trips begin. A way is a route for SUMO, since a route here is a movement's path over one site.
/// </summary>
internal sealed class SumoRoad(CorridorLayout layout)
{
    private readonly CountBalance[] balances = CountBalance.AllOf(layout);

    public CorridorLayout Layout => layout;

    public IReadOnlyList<SumoSite> Sites { get; } = SumoSite.AllOf(layout);

    /// <summary>On a leg that faces a neighbour, they are only the vehicles that join between the sites.</summary>
    public IReadOnlyList<SumoSource> Sources()
    {
        List<SumoSource> sources = [];
        foreach (var site in Sites)
        {
            foreach (var movement in site.Demand.Present)
            {
                bool LeadsHere(Midblock block) => Sites[block.To] == site && block.ArrivesBy == movement.From();
                double share = Array.Find(balances, balance => LeadsHere(balance.Midblock))?.JoiningShare ?? 1;
                if (share > 0)
                {
                    sources.Add(new SumoSource(site, movement, share));
                }
            }
        }
        return sources;
    }

    /// <summary>Their weights add up to 1. Each is named for its first movement and its last.</summary>
    public IReadOnlyList<SumoWay> WaysOf(SumoSource source) =>
        [
            .. from first in SharesOf(source.Site, source.Movement)
            from rest in WaysBeyond(source.Site, source.Movement)
            let way = Joined(first, rest)
            select way with { Name = $"{first.Name}-{way.Name}" },
        ];

    /// <summary>It has the name of its last movement.</summary>
    private static SumoWay Joined(SumoWay first, SumoWay rest)
    {
        string name = rest.Edges.Count == 0 ? first.Name : rest.Name;
        return new SumoWay(name, [.. first.Edges, .. rest.Edges], first.Weight * rest.Weight);
    }

    private static IEnumerable<SumoWay> SharesOf(SumoSite site, Movement movement)
    {
        var ways = SumoWay.Through(site, site.Site[movement]);
        double total = ways.Sum(way => way.Weight);
        return ways.Select(way => way with { Weight = way.Weight / total });
    }

    /// <summary>How trips go on after a movement. Those that end with it have a way with no edges.</summary>
    private List<SumoWay> WaysBeyond(SumoSite site, Movement movement)
    {
        bool LeadsOn(Midblock midblock) => Sites[midblock.From] == site && midblock.LeavesBy == movement.To();
        if (Array.Find(balances, each => LeadsOn(each.Midblock)) is not { Passing: > 0 } balance)
        {
            return [new SumoWay("", [], Weight: 1)];
        }

        List<SumoWay> ways = [];
        if (balance.Leaving > 0)
        {
            ways.Add(new SumoWay("", [], balance.Leaving / balance.Sent));
        }

        var next = Sites[balance.Midblock.To];
        foreach (var onward in next.Demand.Present.Where(each => each.From() == balance.Midblock.ArrivesBy))
        {
            double share = balance.ShareOf(next.Demand, onward);
            ways.AddRange(
                from first in SharesOf(next, onward)
                from rest in WaysBeyond(next, onward)
                let way = Joined(first, rest)
                select way with { Weight = share * way.Weight }
            );
        }
        return ways;
    }
}
