using System.Numerics;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Something that is woken at a time of its own choosing: a cell's end, or an entrance.</summary>
internal abstract class Actor
{
    /// <summary>Its place in the agenda.</summary>
    public int Number { get; set; }

    /// <summary>Must set the actor's next wake-up, if only to <see cref="Ticks.Never"/>.</summary>
    public abstract void Wake(long now);
}

/// <summary>
/// The one pending wake-up of each actor, in a tournament tree: every node holds the earlier of its two children.
/// Changing a wake-up allocates nothing. Of those at the same tick, the actor that was listed first comes first.
/// </summary>
internal sealed class Agenda
{
    private const int Root = 1;

    private Actor[] actors = [];
    private Entry[] nodes = [];
    private int firstLeaf;

    public long FirstTime => nodes[Root].Time;
    public Actor First => actors[nodes[Root].Actor];

    public void Enrol(IEnumerable<Actor> all)
    {
        actors = [.. all];
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, actors.Length));
        nodes = new Entry[2 * firstLeaf];
        for (int i = 0; i < actors.Length; i++)
        {
            actors[i].Number = i;
        }
    }

    public void Clear() => Array.Fill(nodes, new Entry(Ticks.Never, 0));

    public long TimeOf(Actor actor) => nodes[firstLeaf + actor.Number].Time;

    public void Set(Actor actor, long time)
    {
        var tree = nodes;
        int node = firstLeaf + actor.Number;
        long winner = actor.Number;
        tree[node] = new Entry(time, winner);
        while (node > Root)
        {
            // Which child wins cannot be predicted, so a mask picks it. A branch here would take a third of the run's time.
            // The mask is all ones when the sibling is earlier, or is on the left and no later.
            var sibling = tree[node ^ 1];
            long siblingWins = (sibling.Time - time - (node & 1)) >> 63;
            time ^= (time ^ sibling.Time) & siblingWins;
            winner ^= (winner ^ sibling.Actor) & siblingWins;
            node >>= 1;
            tree[node] = new Entry(time, winner);
        }
    }

    private readonly record struct Entry(long Time, long Actor);
}
