namespace CfiSim.Model;

internal enum LinkKind
{
    /// <summary>From the edge of the site to the bay's mouth.</summary>
    Approach,
    Bay,
    Displaced,

    /// <summary>From the bay's mouth to the main stop line.</summary>
    Through,

    /// <summary>From the centre out to the crossover.</summary>
    Exit,

    /// <summary>A bypass, from the bay's mouth to abreast of the centre.</summary>
    Slip,

    /// <summary>A bypass's own lane on the leg that it leaves by, from abreast of the centre to the edge of the site.</summary>
    SlipDeparture,

    /// <summary>From the last stop line to the edge of the site.</summary>
    Departure,
}

/// <summary>Parallel lanes between two points. Lane 0 is the inner one, furthest from the curb.</summary>
internal sealed class Link
{
    /// <summary>The place in <see cref="Site.Links"/>.</summary>
    public required int Index { get; init; }

    /// <summary>The leg that the link lies on.</summary>
    public required Compass Leg { get; init; }

    public required LinkKind Kind { get; init; }

    /// <summary>As in "south.bay".</summary>
    public required string Name { get; init; }

    public required int Lanes { get; init; }

    /// <summary>In metres.</summary>
    public required double Length { get; init; }

    /// <summary>In m/s.</summary>
    public required double Speed { get; init; }

    /// <summary>s, in veh/s per lane.</summary>
    public required double SaturationFlow { get; init; }

    /// <summary>The cars that one lane holds.</summary>
    public required int Spaces { get; init; }

    /// <summary>α, the busiest lane's share of the flow.</summary>
    public required double LaneUse { get; init; }

    /// <summary>The signal at the link's end, if any. A link that has one is a storage.</summary>
    public required Signal? Signal { get; init; }

    /// <summary>The signal's phases in which the link has green.</summary>
    public required IReadOnlyList<string> GreenPhases { get; init; }

    /// <summary>In seconds.</summary>
    public double TravelTime => Length / Speed;

    /// <summary>t, the travel time to the nearest second.</summary>
    public int WholeTravelTime => (int)Math.Floor(TravelTime + 0.5 + 1e-9);

    /// <summary>Whether a queue longer than the link blocks a junction.</summary>
    public bool JoinsSignals => Kind is LinkKind.Displaced or LinkKind.Exit;

    public bool EndsAtCentre => Kind == LinkKind.Slip || Signal is { Leg: null };

    /// <summary>Whether nothing beyond this link's end can hold a vehicle up.</summary>
    public bool DrainsFreely => Kind is LinkKind.Exit or LinkKind.Slip or LinkKind.SlipDeparture or LinkKind.Departure;
}
