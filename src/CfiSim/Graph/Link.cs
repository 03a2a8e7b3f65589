namespace CfiSim.Graph;

/// <summary>Parallel lanes between two points. Lane 0 is the inner one, furthest from the curb.</summary>
internal class Link
{
    /// <summary>The place in <see cref="LaneGraph.Links"/>.</summary>
    public required int Index { get; init; }

    public required string Name { get; init; }
    public required int Lanes { get; init; }

    /// <summary>In metres.</summary>
    public required double Length { get; init; }

    /// <summary>The desired speed of an average driver, in m/s.</summary>
    public required double Speed { get; init; }

    /// <summary>s, in veh/s per lane.</summary>
    public required double SaturationFlow { get; init; }

    /// <summary>The cars that one lane holds.</summary>
    public required int Spaces { get; init; }

    /// <summary>Whether a vehicle counts towards throughput as it leaves this link.</summary>
    public bool CountsThroughput { get; init; }

    /// <summary>In seconds.</summary>
    public double TravelTime => Length / Speed;

    public override string ToString() => Name;
}
