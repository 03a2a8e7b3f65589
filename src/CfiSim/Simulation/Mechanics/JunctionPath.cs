using System.Runtime.CompilerServices;
using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// One connector in use. A driver who has room beyond it drives across without stopping. One who enters without room
/// stands in its <see cref="Interior"/>, and obstructs every path that crosses it or merges with it.
/// </summary>
internal sealed class JunctionPath(Connector connector, Cell from, Drivers drivers)
{
    private readonly List<JunctionPath> obstructed = [];
    private CrossingPoint[] crossingPoints = [];

    /// <summary>The vehicles that stand on paths which cross this one or merge with it.</summary>
    private int obstructions;

    /// <summary>The vehicles that stand on this path itself.</summary>
    private int occupants;

    /// <summary>
    /// The first moment to set out and reach each crossing point after the last vehicle has cleared it.
    /// </summary>
    private long clearFrom;

    /// <summary>Of an average driver.</summary>
    public long TravelTicks { get; } = Ticks.Of(connector.TravelTime);

    public long SlowestTravelTicks { get; } = drivers.SlowestTimeFor(Ticks.Of(connector.TravelTime));

    /// <summary>Null when no driver blocks junctions.</summary>
    public Cell? Interior { get; set; }

    /// <summary>
    /// When a driver may set out, as far as other paths go; <see cref="Ticks.Never"/> while one obstructs it.
    /// </summary>
    public long ClearFrom => obstructions > 0 ? Ticks.Never : clearFrom;

    /// <summary>The same, and never while a vehicle stands on this path itself.</summary>
    public long OpenFrom
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => obstructions + occupants > 0 ? Ticks.Never : clearFrom;
    }

    /// <summary>Whether a vehicle stands on this path.</summary>
    public bool IsOccupied => occupants > 0;

    /// <summary>Where permitted turns wait before they set out on this path.</summary>
    public Cell? WaitingPlace { get; set; }

    public void Reset()
    {
        obstructions = 0;
        occupants = 0;
        clearFrom = Ticks.LongAgo;
    }

    public void MergeWith(JunctionPath other) => obstructed.Add(other);

    /// <param name="other">The path that is crossed.</param>
    /// <param name="conflict">With this path's connector first.</param>
    /// <param name="jamSpacing">In metres.</param>
    public void Cross(JunctionPath other, Conflict conflict, double jamSpacing)
    {
        obstructed.Add(other);
        if (TravelTicks == 0)
        {
            return;
        }
        long otherArrives = drivers.FastestTimeFor(Ticks.Of(conflict.SecondDistance / conflict.Second.Speed));
        var point = new CrossingPoint(
            other,
            conflict.FirstDistance / connector.Length,
            jamSpacing / Vehicle.CarSpacing / connector.Length,
            otherArrives
        );
        crossingPoints = [.. crossingPoints, point];
    }

    /// <summary>
    /// When a driver who blocks junctions would drive into this one; <see cref="Ticks.Never"/> for anyone else.
    /// </summary>
    public long TimeToEnterWithoutRoom(in Vehicle vehicle, in Opening beyond, long now)
    {
        bool lacksRoom = IsOccupied || beyond.RoomTime > Math.Max(now, beyond.GapTime);
        return vehicle.BlocksJunctions && lacksRoom && Interior is not null
            ? Math.Max(Math.Max(now, ClearFrom), Interior.OpeningFor(vehicle, Interior.HeadwayOf(vehicle), now).Time)
            : Ticks.Never;
    }

    /// <summary>
    /// A vehicle drives across between these two times. Nobody reaches a crossing point until its rear has passed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reserve(long entry, long exit, int spacing)
    {
        double duration = exit - entry;
        foreach (ref readonly var point in crossingPoints.AsSpan())
        {
            double share = point.Share + spacing * point.SharePerTenth;
            long cleared = entry + double.ConvertToIntegerNative<long>(duration * share);
            point.Other.clearFrom = Ticks.Later(point.Other.clearFrom, cleared - point.OtherArrivesTicks);
        }
    }

    /// <summary>A vehicle has entered the interior.</summary>
    public void Obstruct()
    {
        occupants++;
        foreach (var other in obstructed)
        {
            other.obstructions++;
        }
    }

    /// <summary>A vehicle has left the interior.</summary>
    public void Release(long now)
    {
        occupants--;
        foreach (var other in obstructed)
        {
            other.obstructions--;
            other.WakeDrivers(now);
        }
        WakeDrivers(now);
    }

    private void WakeDrivers(long now)
    {
        from.LookAgain(now);
        WaitingPlace?.LookAgain(now);
    }

    /// <param name="Other">The path that is crossed.</param>
    /// <param name="Share">How far along this path the point is, from 0 to 1.</param>
    /// <param name="SharePerTenth">A tenth of a car space, as a share of this path.</param>
    /// <param name="OtherArrivesTicks">The least time from the other path's start to the point.</param>
    private readonly record struct CrossingPoint(
        JunctionPath Other,
        double Share,
        double SharePerTenth,
        long OtherArrivesTicks
    );
}
