using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>The share of the vehicles at a join that go on along one route.</summary>
internal readonly record struct TurnShare(Route Route, double Share);

/// <summary>
/// Draws the route that a vehicle takes beyond each join. Every vehicle has its own random stream, which depends only
/// on where and when its trip began. So it takes the same turns under every plan.
/// </summary>
/// <param name="sharesByJoin">The vehicles that a join's shares leave over end their trips there.</param>
/// <param name="seed">With the replication, it picks the streams.</param>
/// <param name="replication">Counted from 0.</param>
internal sealed class TurnDraws(IReadOnlyList<TurnShare[]> sharesByJoin, long seed, int replication)
{
    /// <summary>Sets these streams apart from those of arrivals.</summary>
    private const long TurnStream = 0x7012A;

    private readonly long ofReplication = RandomStream.Derive(RandomStream.Derive(seed, TurnStream), replication);

    /// <summary>For a graph that has no joins.</summary>
    public static TurnDraws None { get; } = new([], seed: 0, replication: 0);

    /// <summary>Null for a vehicle that leaves the road at this join.</summary>
    public Route? RouteBeyond(int join, in Trip trip)
    {
        double draw = StreamAt(join, trip).NextShare();
        foreach (var (route, share) in sharesByJoin[join])
        {
            draw -= share;
            if (draw < 0)
            {
                return route;
            }
        }

        return null;
    }

    /// <summary>Random bits for the driver's traits beyond a join, where drivers there are of another kind.</summary>
    public ulong TraitBitsBeyond(int join, in Trip trip)
    {
        var stream = StreamAt(join, trip);
        // The first draw is the turn's.
        stream.NextBits();
        return stream.NextBits();
    }

    private RandomStream StreamAt(int join, in Trip trip)
    {
        long places = ((long)join << 32) | ((long)trip.FirstArea << 16) | (ushort)trip.FirstRoute;
        return RandomStream.Of(ofReplication, trip.Start, places);
    }
}
