using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// One road's phases at the main signal, as two rings. Each ring has one leg's through traffic, and the arrow of the
/// turn that crosses it. Where that cannot be done, the first ring has the standard phases and the second has none.
/// </summary>
internal sealed record RoadRings(IReadOnlyList<IReadOnlyList<RoadRings.Member>> Rings)
{
    public bool HasTwoRings => Rings[1].Count > 0;

    public IEnumerable<Member> Members => Rings.SelectMany(ring => ring);

    /// <summary>The roads of a main signal that runs standard phases, north-south first, if they have any.</summary>
    public static List<RoadRings> AllOf(Site site, SignalTiming timing)
    {
        List<RoadRings> roads = [];
        foreach (var leg in (Compass[])[Compass.North, Compass.West])
        {
            string[] names = [leg.Road(), Phase.ProtectedTurns(leg), leg.Name(), leg.Opposite().Name()];
            PhaseTiming[] phases = [.. timing.Phases.Where(phase => names.Contains(phase.Name))];
            if (phases.Length > 0)
            {
                roads.Add(Of(site, leg, phases));
            }
        }

        return roads;
    }

    /// <summary>With a barrier after each road.</summary>
    public static Ring[] RingsOf(List<RoadRings> roads)
    {
        List<string> NamesIn(RoadRings road, int ring) => [.. road.Rings[ring].Select(member => member.Timing.Name)];

        return [.. Enumerable.Range(0, 2).Select(ring => new Ring([.. roads.Select(road => NamesIn(road, ring))]))];
    }

    /// <param name="site">Has the road.</param>
    /// <param name="leg">The leg whose through traffic is in the first ring.</param>
    /// <param name="phases">The road's standard phases, in order.</param>
    private static RoadRings Of(Site site, Compass leg, PhaseTiming[] phases)
    {
        Compass[] legs = [leg, leg.Opposite()];
        if (CanHaveTwoRings(site, legs, phases))
        {
            List<Member>[] rings = [.. legs.Select(each => RingOf(site, each, phases))];
            if (rings.SelectMany(ring => ring).All(member => member.Timing.Serves is { Count: > 0 }))
            {
                return new RoadRings(rings);
            }
        }

        return new RoadRings([[.. phases.Select(phase => new Member(phase.Name, phase))], []]);
    }

    /// <summary>
    /// An arrow that follows a permitted green could begin while the other ring's through traffic goes on, and trap
    /// those who are waiting to turn. An arrow over a shared lane would be wasted. A turn that nobody opposes goes with
    /// the other ring's crosswalk, which only one phase for both allows.
    /// </summary>
    private static bool CanHaveTwoRings(Site site, Compass[] legs, PhaseTiming[] phases)
    {
        string road = legs[0].Road();
        bool Suits(Compass leg) =>
            site.Main.StandardPhase(leg.Name()) is not null
            && !site.Main[road].Groups.Contains(TurnFrom(site, leg))
            && !LegLanes.Of(site.Network, leg).TurnSharesALane;

        return phases.Length > 1
            && phases.Any(phase => phase.Name == road)
            && (phases[^1].Name == road || site.Main[road].PermittedGroups.Count == 0)
            && legs.All(Suits);
    }

    private static string TurnFrom(Site site, Compass leg) =>
        $"{Movements.Of(leg, MovementKind.Turn, site.Network.DrivingSide)}";

    private static List<Member> RingOf(Site site, Compass leg, PhaseTiming[] phases)
    {
        bool IsThrough(PhaseTiming phase) => phase.Name == leg.Road() || phase.Name == leg.Name();

        int number = NemaNumbers.ThroughFrom(leg);
        var (road, own) = (site.Main[leg.Road()], site.Main[leg.Name()]);
        string ownTurn = TurnFrom(site, leg);
        var through = new PhaseTiming($"{number}", phases.Where(IsThrough).Sum(phase => phase.Split))
        {
            Serves = [.. own.Groups.Intersect(road.Groups)],
            Permits = road.PermittedGroups.Contains(ownTurn) ? [ownTurn] : null,
        };
        PhaseTiming[] ofArrow = [.. phases.Where(phase => !IsThrough(phase))];
        if (ofArrow.Length == 0)
        {
            return [new Member(leg.Road(), through)];
        }

        string crossingTurn = TurnFrom(site, leg.Opposite());
        bool hasArrow = ofArrow.All(phase => site.Main[phase.Name].Groups.Contains(crossingTurn));
        var arrow = new PhaseTiming($"{number - 1}", ofArrow.Sum(phase => phase.Split))
        {
            Serves = hasArrow ? [crossingTurn] : [],
        };
        List<Member> ring = [new(Phase.ProtectedTurns(leg), arrow), new(leg.Road(), through)];
        return IsThrough(phases[0]) ? [ring[1], ring[0]] : ring;
    }

    /// <summary>A phase of a ring, with the name of the standard phase whose traffic it serves.</summary>
    public sealed record Member(string Standard, PhaseTiming Timing);
}
