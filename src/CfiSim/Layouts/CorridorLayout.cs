using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>A corridor compiled to its sites' lane graphs, and the joins that make one road of them.</summary>
internal sealed class CorridorLayout
{
    private CorridorLayout(Corridor corridor)
    {
        Corridor = corridor;
        Sites = [.. LegCutter.Cut(corridor).Select(Site.Of)];

        var firstOfPairs = Enumerable.Range(0, Sites.Count - 1);
        var forwards = firstOfPairs.Select(site => MidblockFrom(site, site + 1, corridor.LegToNext));
        var backwards = firstOfPairs.Select(site => MidblockFrom(site + 1, site, corridor.LegToNext.Opposite()));
        Midblocks = [.. forwards, .. backwards.Reverse()];

        Compass[] headings = [corridor.LegToNext, corridor.LegToNext.Opposite()];
        Directions = [.. headings.Select(DirectionTowards).OfType<RoadDirection>()];
    }

    public Corridor Corridor { get; }

    /// <summary>In the corridor's order. Each leg that faces a neighbour ends at that neighbour.</summary>
    public IReadOnlyList<Site> Sites { get; }

    /// <summary>Those in the direction of the list and then those against it, each in the order of travel.</summary>
    public IReadOnlyList<Midblock> Midblocks { get; }

    /// <summary>That of the list first. One in which the lanes let nobody drive the whole road is left out.</summary>
    public IReadOnlyList<RoadDirection> Directions { get; }

    public IReadOnlyList<Demand> Demands => field ??= [.. Corridor.Sites.Select(site => site.Demand)];

    /// <summary>In seconds, from the first site's centre to the last's or back, whichever takes longer.</summary>
    public double TimeBetweenEnds =>
        Midblocks.GroupBy(each => each.Direction).Select(way => way.Sum(TravelTimeOver)).DefaultIfEmpty().Max();

    /// <summary>In seconds, within one site or along the whole road.</summary>
    public double LongestFreeTrip
    {
        get
        {
            double TimeAt(RoadStep step) => step.Movements.Max(movement => Sites[step.Site][movement].FreeFlowTime);

            var wholeRoad = Directions.Select(direction => direction.Steps.Sum(TimeAt));
            return Sites.Select(site => site.LongestFreeTrip).Concat(wholeRoad).Max();
        }
    }

    /// <exception cref="InputException">The sites do not fit together.</exception>
    public static CorridorLayout Of(Corridor corridor)
    {
        CorridorRules.CheckSites(corridor);
        return new CorridorLayout(corridor);
    }

    public string NameOf(int site) => Corridor.Sites[site].Name;

    /// <summary>In metres along the road, from the first site's centre to this one's.</summary>
    public double PositionOf(int site) => Corridor.Sites.Take(site + 1).Sum(each => each.Distance);

    /// <summary>In metres, from centre to centre.</summary>
    public double LengthOf(Midblock midblock) => Corridor.Sites[Math.Max(midblock.From, midblock.To)].Distance;

    /// <summary>In seconds from centre to centre, at the speed of the approach.</summary>
    private double TravelTimeOver(Midblock midblock) =>
        LengthOf(midblock) / (Sites[midblock.To].Network[midblock.ArrivesBy].Speed / 3.6);

    private Midblock MidblockFrom(int from, int to, Compass leavesBy)
    {
        var routes = Sites[from].Routes.Where(route => route.Movement.To() == leavesBy).ToList();
        // A bypass that keeps its own lane lies outside the departure.
        Link[] leaving =
        [
            .. routes.Select(route => route.Links[^1]).Distinct().OrderBy(link => link.Kind != LinkKind.Departure),
        ];
        var entering = Sites[to].Routes.FirstOrDefault(route => route.Movement.From() == leavesBy.Opposite())?.Links[0];
        if (leaving.Length == 0 || entering is null)
        {
            return new Midblock(from, to, leavesBy, Join: null, BeyondJunction: null);
        }

        var signalled = routes.Find(route => route.AtMainSignal is not null);
        var beyondJunction = signalled?.After(signalled.Storages[^1]);
        return new Midblock(from, to, leavesBy, new Join(from, leaving, to, entering), beyondJunction);
    }

    /// <summary>Null where no vehicle can drive the whole road.</summary>
    private RoadDirection? DirectionTowards(Compass ahead)
    {
        var behind = ahead.Opposite();
        var order = Enumerable.Range(0, Sites.Count);
        List<RoadStep> steps = [];
        foreach (int index in ahead == Corridor.LegToNext ? order : order.Reverse())
        {
            var site = Sites[index];
            bool KeepsToRoad(Movement movement) =>
                (movement.From() == behind || !site.Network[behind].Exists)
                && (movement.To() == ahead || !site.Network[ahead].Exists);

            Movement[] movements = [.. site.Routes.Select(route => route.Movement).Where(KeepsToRoad)];
            var before = Midblocks.FirstOrDefault(midblock => midblock.To == index && midblock.LeavesBy == ahead);
            if (movements.Length == 0 || before is { Join: null })
            {
                return null;
            }

            steps.Add(new RoadStep(index, movements, before));
        }

        return new RoadDirection(behind.Approach(), steps);
    }
}
