using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>What happened to one movement's vehicles, or to all, over the replications.</summary>
public sealed class Measures
{
    internal Measures() { }

    /// <summary>Travel time from arrival, the wait outside included, less free-flow time. In s/veh.</summary>
    public Estimate Delay { get; internal init; }

    /// <summary>The mean of each vehicle's delay over its trip length, in s/km.</summary>
    public Estimate DelayPerKm { get; internal init; }

    /// <summary>Delay and free-flow time together, in s/veh.</summary>
    public Estimate TravelTime { get; internal init; }

    /// <summary>The time-average number of vehicles standing, those outside included.</summary>
    public Estimate Queue { get; internal init; }

    /// <summary>Standstills of 2 s or more, per vehicle.</summary>
    public Estimate Stops { get; internal init; }

    /// <summary>Passing the centre in the measured period, in veh/h.</summary>
    public Estimate Throughput { get; internal init; }

    /// <summary>Demand over capacity at a movement's tightest signal; the largest of them for the whole site.</summary>
    public double DegreeOfSaturation { get; internal init; }

    /// <summary>'A' to 'E' by delay, and 'F' above 80 s or when demand exceeds capacity.</summary>
    public char LevelOfService =>
        DegreeOfSaturation > 1 + 1e-9
            ? 'F'
            : Delay.Mean switch
            {
                <= 10 => 'A',
                <= 20 => 'B',
                <= 35 => 'C',
                <= 55 => 'D',
                <= 80 => 'E',
                _ => 'F',
            };
}

/// <summary>
/// How far one storage's queue reached, in car spaces from its stop line. The reach is not clipped at the storage's
/// end.
/// </summary>
public sealed class StorageMeasures
{
    internal StorageMeasures() { }

    /// <summary>The cars that one lane holds.</summary>
    public int Spaces { get; internal init; }

    /// <summary>The 95th percentile over the cycles of all replications.</summary>
    public int Reach95 => ReachAt(0.95);

    /// <summary>The largest in any cycle.</summary>
    public int ReachMax => ReachAt(1);

    /// <summary>The share of cycles in which the reach exceeded <see cref="Spaces"/>.</summary>
    public Estimate OverflowShare { get; internal init; }

    /// <summary>How many cycles had each reach, in order of reach.</summary>
    internal IReadOnlyList<(int Reach, long Cycles)> Histogram { get; init; } = [];

    /// <summary>The least reach that this share of cycles stayed within.</summary>
    internal int ReachAt(double share)
    {
        double left = share * Histogram.Sum(bin => bin.Cycles) - 1e-6;
        return Histogram.First(bin => (left -= bin.Cycles) <= 0).Reach;
    }

    internal double ShareOver(double spaces) =>
        (double)Histogram.Sum(bin => bin.Reach > spaces ? bin.Cycles : 0) / Histogram.Sum(bin => bin.Cycles);
}

/// <summary>What happened to the pedestrians or the cyclists who cross one leg.</summary>
/// <param name="Delay">Waiting at the curb and on islands, in seconds a person.</param>
/// <param name="Count">The people measured, over all replications.</param>
public sealed record PeopleMeasures(Estimate Delay, long Count)
{
    /// <summary>By the thresholds for signalized crossings of the Highway Capacity Manual 2000.</summary>
    public char LevelOfService =>
        Delay.Mean switch
        {
            < 10 => 'A',
            <= 20 => 'B',
            <= 30 => 'C',
            <= 40 => 'D',
            <= 60 => 'E',
            _ => 'F',
        };
}

/// <summary>
/// Five minutes of the measured period. Delay is that of the vehicles that arrived in it, and the start is in minutes.
/// </summary>
internal sealed record IntervalMeasures(
    int Start,
    Estimate Delay,
    Estimate Queue,
    IReadOnlyDictionary<Movement, Estimate> MovementDelays
);

/// <summary>One plan's measures.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(
        Measures overall,
        IReadOnlyDictionary<Movement, Measures> movements,
        IReadOnlyDictionary<string, StorageMeasures> storage
    ) => (Overall, Movements, Storage) = (overall, movements, storage);

    /// <summary>All vehicles together.</summary>
    public Measures Overall { get; }

    /// <summary>The movements that have demand.</summary>
    public IReadOnlyDictionary<Movement, Measures> Movements { get; }

    /// <summary>By name, such as "south.bay".</summary>
    public IReadOnlyDictionary<string, StorageMeasures> Storage { get; }

    /// <summary>
    /// The share of replications that ended in a gridlock. Above 0, delays and queues are lower bounds, since a stuck
    /// vehicle counts with its delay so far.
    /// </summary>
    public double GridlockShare { get; internal init; }

    /// <summary>By the leg that they arrive on, for the legs that have traffic.</summary>
    public IReadOnlyDictionary<Compass, Measures> Approaches { get; internal init; } =
        new Dictionary<Compass, Measures>();

    /// <summary>The crossings that have people and a crosswalk.</summary>
    public IReadOnlyDictionary<Crossing, PeopleMeasures> People { get; internal init; } =
        new Dictionary<Crossing, PeopleMeasures>();

    /// <summary>By name. A fixed-time signal shows what its plan says.</summary>
    internal IReadOnlyDictionary<string, SignalMeasures> ActuatedSignals { get; init; } =
        new Dictionary<string, SignalMeasures>();

    /// <summary>All people together; null when there are none.</summary>
    public PeopleMeasures? AllPeople { get; internal init; }

    /// <summary>The vehicles that arrived in the measured period, summed over the replications.</summary>
    public long Arrived { get; internal init; }

    /// <summary>Those of the vehicles that arrived that left.</summary>
    public long Finished { get; internal init; }

    /// <summary>Those of the vehicles that arrived that a gridlock caught.</summary>
    public long Stuck { get; internal init; }

    internal IReadOnlyList<IntervalMeasures> Intervals { get; init; } = [];

    /// <summary>Each replication's means, for paired differences.</summary>
    internal IReadOnlyList<ReplicationMeans> Replications { get; init; } = [];

    /// <summary>This result less another that met the same vehicles.</summary>
    internal Estimate Less(SimulationResult other, Func<ReplicationMeans, double> measure) =>
        Estimate.Paired(Replications.Select(measure), other.Replications.Select(measure));
}

internal readonly record struct ReplicationMeans(double Delay, double Queue, double TravelTime);
