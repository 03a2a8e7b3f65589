using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// A link that only some of the traffic on the link before it turns into, such as a bay. It counts the vehicles that
/// are in it or bound for it. When they are more than it holds, other drivers expect its queue to block the lanes that
/// lead to it.
/// </summary>
internal sealed class Branch(Link link)
{
    private readonly int capacity = link.Lanes * link.Spaces;
    private int vehicles;

    public bool Spills => vehicles > capacity;

    public static bool AnySpills(Branch[] branches)
    {
        foreach (var branch in branches)
        {
            if (branch.Spills)
            {
                return true;
            }
        }
        return false;
    }

    public void Clear() => vehicles = 0;

    /// <summary>A vehicle that is bound for this link has come to the link before.</summary>
    public void Expect() => vehicles++;

    /// <summary>A vehicle has left this link.</summary>
    public void Release() => vehicles--;
}
