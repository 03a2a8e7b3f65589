using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>Lays a chain of signals from west to east or from south to north, and measures the road.</summary>
internal sealed class ImportedRoad
{
    /// <summary>Where two ways to lay the road are as good, the first is taken.</summary>
    private static readonly Compass[] Headings = [Compass.East, Compass.West, Compass.North, Compass.South];

    private readonly UtdfFile file;
    private readonly UtdfRoads roads;
    private readonly SignalChain chain;

    /// <summary>The leg of each signal that faces the next one in the chain's own order.</summary>
    private readonly Compass heading;

    private readonly List<string> notes = [];

    /// <param name="file">Has the links.</param>
    /// <param name="signals">Two or more different ones, in any order.</param>
    /// <exception cref="InputException">They are not a chain of neighbours along one road.</exception>
    public ImportedRoad(UtdfFile file, IReadOnlyList<UtdfSignal> signals)
    {
        this.file = file;
        roads = new UtdfRoads(file);
        chain = new SignalChain(file, signals.Select(signal => signal.Id));
        UtdfSignal[] inOrder = [.. chain.Ids.Select(id => signals.First(signal => signal.Id == id))];

        double SkewOf(Compass ahead) => inOrder.Sum(signal => ImportedLegs.SkewOf(signal, RoadLegs(signal.Id, ahead)));
        heading = Headings.MinBy(ahead => Math.Round(SkewOf(ahead), 6));
        Signals = heading is Compass.East or Compass.North ? inOrder : [.. Enumerable.Reverse(inOrder)];
        Distances = [0, .. Signals.Zip(Signals.Skip(1), Measure)];
    }

    /// <summary>The way that moves the approaches least from the directions that Synchro gives them.</summary>
    public Road Road => heading is Compass.East or Compass.West ? Road.EastWest : Road.NorthSouth;

    /// <summary>From west to east, or from south to north.</summary>
    public IReadOnlyList<UtdfSignal> Signals { get; }

    /// <summary>Of each signal from the one before, in metres.</summary>
    public IReadOnlyList<double> Distances { get; }

    /// <summary>Whole sentences, on what lies between the signals.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The leg that each approach from a neighbour must become, by its column of [Links].</summary>
    public IReadOnlyDictionary<string, Compass> RoadLegs(int id) => RoadLegs(id, heading);

    private Dictionary<string, Compass> RoadLegs(int id, Compass ahead)
    {
        Dictionary<string, Compass> legs = [];
        foreach (var (first, second) in chain.Ids.Zip(chain.Ids.Skip(1)))
        {
            if (first == id)
            {
                legs[chain.ApproachFrom(second, id)] = ahead;
            }
            if (second == id)
            {
                legs[chain.ApproachFrom(first, id)] = ahead.Opposite();
            }
        }
        return legs;
    }

    private double Measure(UtdfSignal first, UtdfSignal second)
    {
        var way = chain.Way(first.Id, second.Id);
        var units = first.Units;
        double metres = way.Zip(way.Skip(1), (from, to) => LengthOf(from, to, units)).Sum();
        int[] passed = [.. way.Skip(1).SkipLast(1)];
        if (passed.Length == 0)
        {
            return metres;
        }

        string between = $"Between {first.Id} and {second.Id}";
        string nodes = $"{(passed.Length == 1 ? "node" : "nodes")} {Wording.List(passed, "and")}";
        notes.Add(
            $"{between}, the links through {nodes} are joined into one of {units.ShowLength(metres)}. "
                + "Changes in the number of lanes along it are left out."
        );
        foreach (int node in passed.Where(node => roads.TypeOf(node) != NodeType.Bend))
        {
            string kind = roads.TypeOf(node) == NodeType.Roundabout ? "roundabout" : "unsignalised intersection";
            notes.Add(
                $"{between}, the {kind} {node} is left out, with any delay that it causes. "
                    + "Vehicles join or leave the road only as far as the two signals' volumes differ."
            );
        }
        NoteSpeeds(way, units);
        NoteSpeeds([.. way.Reverse()], units);
        return metres;
    }

    /// <summary>In metres.</summary>
    private double LengthOf(int from, int to, Units units)
    {
        double? forwards = roads.DistanceInto(to, from);
        double? backwards = roads.DistanceInto(from, to);
        if (((double?[])[forwards, backwards]).Average() is not { } mean)
        {
            throw file.Error($"the link between nodes {from} and {to} has no Distance, and a corridor needs it.");
        }
        double metres = mean * units.MetresPerUnit();
        if (forwards - backwards is < -1 or > 1)
        {
            notes.Add(
                $"The link between nodes {from} and {to} has another Distance in each direction, "
                    + $"so it has their mean of {units.ShowLength(metres)}."
            );
        }
        return metres;
    }

    private void NoteSpeeds(IReadOnlyList<int> way, Units units)
    {
        double[] speeds = [.. way.Zip(way.Skip(1), (from, to) => roads.SpeedInto(to, from)).OfType<double>()];
        if (speeds.Distinct().Count() > 1)
        {
            notes.Add(
                Invariant($"From {way[0]} to {way[^1]}, the links' speeds range from {speeds.Min()} to {speeds.Max()} ")
                    + $"{units.SpeedUnit()}. All have that of the last, which alters the travel time."
            );
        }
    }
}
