using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>Puts some signals in their order along one road, or says why they are not on one.</summary>
internal sealed class SignalChain
{
    private readonly UtdfFile file;
    private readonly UtdfRoads roads;

    /// <summary>From each signal to each of its neighbours among them, as nodes.</summary>
    private readonly Dictionary<(int From, int To), int[]> ways = [];

    /// <param name="file">Has the links.</param>
    /// <param name="ids">Two or more different signals, in any order.</param>
    /// <exception cref="InputException">They are not neighbours, or they branch or turn a corner.</exception>
    public SignalChain(UtdfFile file, IEnumerable<int> ids)
    {
        this.file = file;
        roads = new UtdfRoads(file);
        int[] sorted = [.. ids.Order()];
        foreach (int[] way in sorted.SelectMany(roads.RoadsFrom).Where(way => sorted.Contains(way[^1])))
        {
            ways.TryAdd((way[0], way[^1]), way);
            ways.TryAdd((way[^1], way[0]), [.. Enumerable.Reverse(way)]);
        }
        Array.ForEach(sorted, CheckPassage);
        Ids = FromAnEnd(sorted);
        CheckReachesAll(sorted);
    }

    /// <summary>From the end that has the lower ID.</summary>
    public IReadOnlyList<int> Ids { get; }

    /// <summary>The nodes from a signal to its neighbour, with both of them.</summary>
    public IReadOnlyList<int> Way(int from, int to) => ways[(from, to)];

    /// <summary>The column of [Links] by which a signal faces its neighbour.</summary>
    public string ApproachFrom(int neighbour, int signal) =>
        roads.DirectionInto(signal, Way(signal, neighbour)[1])
        ?? throw file.Error(
            $"intersection {signal} has no link towards {neighbour} in [Links], though {neighbour} has one towards it."
        );

    private int[] NeighboursOf(int id) => [.. ways.Keys.Where(way => way.From == id).Select(way => way.To).Order()];

    private void CheckPassage(int id)
    {
        int[] neighbours = NeighboursOf(id);
        string[] approaches = [.. neighbours.Select(neighbour => ApproachFrom(neighbour, id))];
        if (neighbours.Length > 2)
        {
            throw file.Error(
                $"the intersections branch at {id}, which has {Wording.List(neighbours, "and")} as neighbours. "
                    + "A corridor is one road, so import each road into a folder of its own."
            );
        }
        if (neighbours is [var one, var other] && !roads.GoesStraight(Way(id, one)[1], id, Way(id, other)[1]))
        {
            throw file.Error(
                $"the way from intersection {one} to {other} turns a corner at {id}, between its {approaches[0]} and "
                    + $"{approaches[1]} approaches. A corridor goes straight through each signal, so end it at {id}."
            );
        }
    }

    private List<int> FromAnEnd(int[] sorted)
    {
        List<int> chain = [.. sorted.Where(id => NeighboursOf(id).Length < 2).Take(1)];
        if (chain.Count == 0)
        {
            throw file.Error(
                $"intersections {Wording.List(sorted, "and")} form a ring, and a corridor has two ends. Leave one out."
            );
        }
        while (NeighboursOf(chain[^1]).Except(chain).ToArray() is [var next])
        {
            chain.Add(next);
        }
        return chain;
    }

    private void CheckReachesAll(int[] sorted)
    {
        int[] others = [.. sorted.Except(Ids)];
        if (others.Length == 0)
        {
            return;
        }
        if (roads.ShortestWay(Ids, others) is not { } way)
        {
            throw NotNeighbours(Ids[^1], others[0], "no road in the file joins them.");
        }
        int[] between = [.. way[1..^1].Where(roads.IsSignal)];
        bool TurnsAt(int place) => !roads.GoesStraight(way[place - 1], way[place], way[place + 1]);
        int[] corners = [.. Enumerable.Range(1, way.Length - 2).Where(TurnsAt).Select(place => way[place])];
        string signals = between is [var only]
            ? $"signal {only} lies between them"
            : $"signals {Wording.List(between, "and")} lie between them";
        string turns = $"the way from one to the other turns a corner at node {Wording.List(corners, "and")}";
        string cause = (between.Length, corners.Length) switch
        {
            (0, 0) => "the road between them forks.",
            (0, _) => $"{turns}.",
            (_, 0) => $"{signals}. Name every signal along the road.",
            _ => $"{signals}, and {turns}.",
        };
        throw NotNeighbours(way[0], way[^1], cause);
    }

    private InputException NotNeighbours(int one, int other, string cause) =>
        file.Error($"intersections {one} and {other} are not neighbours: {cause}");
}
