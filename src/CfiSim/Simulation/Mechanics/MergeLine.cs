namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// The cells whose first drivers wait to enter one cell, in the order in which they became ready. Only the front one may go,
/// so streams that merge take turns whatever their headways.
/// </summary>
internal sealed class MergeLine
{
    private readonly List<CellEnd> waiting = [];

    /// <summary>Null when nobody waits.</summary>
    public CellEnd? Front { get; private set; }

    public void Clear()
    {
        waiting.Clear();
        Front = null;
    }

    public void Join(CellEnd cellEnd)
    {
        waiting.Add(cellEnd);
        Front = waiting[0];
    }

    /// <summary>Takes a driver out of the line, and wakes the one who is then at the front.</summary>
    public void Leave(CellEnd cellEnd, long now)
    {
        waiting.Remove(cellEnd);
        Front = waiting.Count > 0 ? waiting[0] : null;
        Front?.LookAgain(now);
    }
}
