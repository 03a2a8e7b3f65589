using System.Runtime.CompilerServices;
using CfiSim.Simulation.People;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One way on from the end of a cell.</summary>
/// <param name="Next">The cell that it leads into.</param>
/// <param name="Path">
/// The path across a junction; null where the two cells meet and nothing can come between them.
/// </param>
/// <param name="NominalHeadwayTicks">The h in the next cell of an average car that takes this way.</param>
internal sealed record Way(Cell Next, JunctionPath? Path, float NominalHeadwayTicks)
{
    /// <summary>Where ways part for different links, the cells after the next one, up to the stop line.</summary>
    public Cell[] CellsBeyond { get; init; } = [];

    /// <summary>Where drivers on this way yield to people.</summary>
    public YieldZone[] CrosswalkZones { get; init; } = [];

    /// <summary>The branch that this route takes from the link that this way enters.</summary>
    public Branch? BoundFor { get; init; }

    /// <summary>Null unless it leads into another area.</summary>
    public WayOverJoin? OverJoin { get; init; }

    /// <summary>
    /// When the junction lets a driver across; <see cref="Ticks.Never"/> while a standing vehicle is in the way.
    /// </summary>
    public long ClearFrom
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Path is null ? Ticks.LongAgo : Path.OpenFrom;
    }

    /// <summary>When the next cell is open to a vehicle, as times at which to set out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Opening OpeningFor(in Vehicle vehicle, long ready)
    {
        long headway = vehicle.HeadwayFor(NominalHeadwayTicks);
        var (gapTime, roomTime, _, fullLinks) = Next.OpeningFor(vehicle, headway, ready);
        if (Path is { } path)
        {
            gapTime -= path.SlowestTravelTicks;
            roomTime = roomTime == Ticks.Never ? Ticks.Never : roomTime - path.SlowestTravelTicks;
        }
        else if (OverJoin is { } over)
        {
            gapTime -= over.TicksGainedOn(headway);
        }

        return new Opening(gapTime, roomTime, headway, fullLinks);
    }
}
