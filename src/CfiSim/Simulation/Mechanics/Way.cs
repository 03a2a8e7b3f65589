using System.Runtime.CompilerServices;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One way on from the end of a cell, for one route.</summary>
/// <param name="Next">The cell that it leads into.</param>
/// <param name="NextSlot">The route's slot there.</param>
/// <param name="Path">
/// The path across a junction; null where the two cells meet and nothing can come between them.
/// </param>
internal sealed record Way(Cell Next, ushort NextSlot, JunctionPath? Path)
{
    /// <summary>The branch that this route takes from the link that this way enters.</summary>
    public Branch? BoundFor { get; init; }

    /// <summary>
    /// When the junction lets a driver across; <see cref="Ticks.Never"/> while a standing vehicle is in the way.
    /// </summary>
    public long ClearFrom => Path is null ? Ticks.LongAgo : Path.OpenFrom;

    /// <summary>When the next cell is open to a vehicle, as times at which to set out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Opening OpeningFor(in Vehicle vehicle, long ready)
    {
        var opening = Next.OpeningFor(vehicle, ready);
        return Path is null ? opening : opening.EarlierBy(Path.SlowestTravelTicks);
    }
}
