using System.Runtime.CompilerServices;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Hands the passages of vehicles that have left to those that arrive, so nothing is allocated per vehicle.
/// </summary>
internal sealed class PassagePool
{
    private Passage? spare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Passage Take(in Vehicle vehicle, in Trip trip)
    {
        var passage = spare ?? new Passage();
        spare = passage.Follower;
        passage.Vehicle = vehicle;
        passage.Trip = trip;
        return passage;
    }

    public void Return(Passage passage)
    {
        passage.Follower = spare;
        spare = passage;
    }
}
