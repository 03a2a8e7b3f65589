namespace CfiSim.Simulation;

/// <summary>What happened to the vehicles that drove a corridor's whole road in one direction.</summary>
public sealed class RoadMeasures
{
    internal RoadMeasures() { }

    /// <summary>
    /// From the start of the first site's approach to the end of the last site's departure, in seconds.
    /// </summary>
    public Estimate TravelTime { get; internal init; }

    /// <summary>The part of the travel time that is more than the driver's own on an empty road, in seconds.</summary>
    public Estimate Delay { get; internal init; }

    /// <summary>Standstills of 2 s or more, per vehicle.</summary>
    public Estimate Stops { get; internal init; }

    /// <summary>How many there were, in veh/h.</summary>
    public double Volume { get; internal init; }

    /// <summary>How many were measured, over all the replications.</summary>
    internal long Vehicles { get; init; }
}

/// <summary>What happened on the road from one site to its neighbour, in one direction.</summary>
public sealed class MidblockMeasures
{
    internal MidblockMeasures(CountBalance balance, string from, string to, Estimate spillbackShare)
    {
        Balance = balance;
        From = from;
        To = to;
        SpillbackShare = spillbackShare;
    }

    /// <summary>The name of the site that traffic leaves.</summary>
    public string From { get; }

    /// <summary>The name of the site that it comes to.</summary>
    public string To { get; }

    /// <summary>As in "EB".</summary>
    public string Direction => Balance.Midblock.Direction;

    /// <summary>The vehicles that join between the sites because the second counted more, in veh/h.</summary>
    public double Joining => Balance.Joining;

    /// <summary>Those that leave between them because the first counted more, in veh/h.</summary>
    public double Leaving => Balance.Leaving;

    /// <summary>
    /// The share of the first site's cycles in which a queue on this road held up drivers at its signal.
    /// </summary>
    public Estimate SpillbackShare { get; }

    internal CountBalance Balance { get; }
}

/// <summary>The measures of a corridor under one set of plans.</summary>
public sealed class CorridorResult
{
    internal CorridorResult() { }

    /// <summary>Over a vehicle's whole trip, however many sites it passes, in s/veh.</summary>
    public Estimate Delay { get; internal init; }

    /// <summary>Standstills of 2 s or more in a whole trip.</summary>
    public Estimate Stops { get; internal init; }

    /// <summary>By direction, such as "EB". One in which no vehicle drove the whole road is left out.</summary>
    public IReadOnlyDictionary<string, RoadMeasures> WholeRoad { get; internal init; } =
        new Dictionary<string, RoadMeasures>();

    /// <summary>Those in the direction of the list of sites, and then those against it.</summary>
    public IReadOnlyList<MidblockMeasures> Midblocks { get; internal init; } = [];

    /// <summary>In the corridor's order. A site's delay includes that on the road from its neighbours.</summary>
    public IReadOnlyList<SimulationResult> Sites { get; internal init; } = [];

    /// <summary>The share of replications that ended in a gridlock. Above 0, delays are lower bounds.</summary>
    public double GridlockShare { get; internal init; }

    /// <summary>The trips that began in the measured period, summed over the replications.</summary>
    internal long Arrived { get; init; }

    /// <summary>Those of them that ended.</summary>
    internal long Finished { get; init; }

    /// <summary>Those of them that a gridlock caught.</summary>
    internal long Stuck { get; init; }

    /// <summary>Each replication's mean delay, for paired differences.</summary>
    internal IReadOnlyList<double> Delays { get; init; } = [];
}
