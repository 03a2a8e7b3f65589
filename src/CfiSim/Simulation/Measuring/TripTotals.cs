using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>The trips that begin on certain routes, and go on along certain others at each of some joins.</summary>
/// <param name="FirstArea">The number of the area in which they begin.</param>
/// <param name="FirstRoutes">The indexes of the routes on which they begin.</param>
/// <param name="Later">Each join's number, and the indexes of the routes beyond it.</param>
internal sealed record Itinerary(int FirstArea, int[] FirstRoutes, (int Join, int[] Routes)[] Later)
{
    /// <summary>A vehicle's turns can be told in advance, so this also holds for one that never got there.</summary>
    public bool Includes(in Trip trip, TurnDraws draws)
    {
        if (trip.FirstArea != FirstArea || !FirstRoutes.Contains(trip.FirstRoute))
        {
            return false;
        }

        foreach (var (join, routes) in Later)
        {
            if (draws.RouteBeyond(join, trip) is not { } route || !routes.Contains(route.Index))
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>What some whole trips add up to. Times are in ticks.</summary>
internal sealed class TripSums
{
    /// <summary>Those that have ended, or are in a gridlock.</summary>
    public long Counted { get; private set; }

    /// <summary>Those of them that are in a gridlock. They count with their times so far.</summary>
    public long Stuck { get; private set; }

    public long Stops { get; private set; }

    public double Delay { get; private set; }

    public double TravelTime { get; private set; }

    public void Add(in Trip trip, long end, long lastDelay, bool isStuck)
    {
        Counted++;
        Stuck += isStuck ? 1 : 0;
        Stops += trip.Stops;
        Delay += trip.EarlierDelay + lastDelay;
        TravelTime += end - trip.Start;
    }
}

/// <summary>The sums of one replication over the whole trips that begin in the measured period.</summary>
/// <param name="options">Gives the measured period.</param>
/// <param name="itineraries">The trips that are also summed on their own.</param>
/// <param name="draws">Of this replication.</param>
internal sealed class TripTotals(SimulationOptions options, Itinerary[] itineraries, TurnDraws draws)
{
    private readonly long start = options.WarmUp.Ticks;
    private readonly long end = (options.WarmUp + options.Duration).Ticks;

    public long Begun { get; private set; }

    public TripSums All { get; } = new();

    public TripSums[] ByItinerary { get; } = [.. itineraries.Select(_ => new TripSums())];

    public void Began(in Vehicle vehicle) => Begun += IsMeasured(vehicle.Arrival) ? 1 : 0;

    /// <param name="trip">Which one.</param>
    /// <param name="time">When the vehicle left the road, or when the run ended if it never did.</param>
    /// <param name="lastDelay">In the area that it was last in.</param>
    /// <param name="isStuck">Whether it never left.</param>
    public void Ended(in Trip trip, long time, long lastDelay, bool isStuck)
    {
        if (!IsMeasured(trip.Start))
        {
            return;
        }

        All.Add(trip, time, lastDelay, isStuck);
        for (int i = 0; i < itineraries.Length; i++)
        {
            if (itineraries[i].Includes(trip, draws))
            {
                ByItinerary[i].Add(trip, time, lastDelay, isStuck);
            }
        }
    }

    private bool IsMeasured(long time) => time >= start && time < end;
}
