namespace CfiSim.Graph;

/// <summary>When drivers take a connector.</summary>
internal enum ConnectorUse
{
    Usual,

    /// <summary>It moves over to the next lane, so a driver takes it only for a gain, and in a gap.</summary>
    LaneChange,

    /// <summary>
    /// It turns into a far lane, so a driver takes it only where there is too little road to get there by changing
    /// lanes.
    /// </summary>
    WideTurn,
}

/// <summary>The path from the end of one lane to the start of a lane of another link.</summary>
internal sealed class Connector
{
    /// <summary>The place in <see cref="LaneGraph.Connectors"/>.</summary>
    public required int Index { get; init; }

    public required Link From { get; init; }
    public required int FromLane { get; init; }
    public required Link To { get; init; }
    public required int ToLane { get; init; }

    /// <summary>In metres; 0 where the two lanes meet.</summary>
    public required double Length { get; init; }

    /// <summary>The speed of an average driver, in m/s. A curve lowers it.</summary>
    public required double Speed { get; init; }

    /// <summary>Null where no signal controls the connector.</summary>
    public SignalGroup? Group { get; init; }

    /// <summary>While this has green, drivers may go by yielding. Null where they never may.</summary>
    public SignalGroup? PermittedGroup { get; init; }

    public ConnectorUse Use { get; init; }

    public bool IsLaneChange => Use == ConnectorUse.LaneChange;

    /// <summary>In seconds.</summary>
    public double TravelTime => Length / Speed;

    public override string ToString() => $"{From.Name} {FromLane} to {To.Name} {ToLane}";
}
