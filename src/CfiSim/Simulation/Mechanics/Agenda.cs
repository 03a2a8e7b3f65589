using System.Numerics;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Something that is woken at a time of its own choosing: a cell, an entrance or a crosswalk.</summary>
internal abstract class Actor
{
    /// <summary>Its place in the agenda.</summary>
    public int Number { get; set; }

    /// <summary>Must set the actor's next wake-up, if only to <see cref="Ticks.Never"/>.</summary>
    public abstract void Wake(long now);

    /// <summary>Whether it waits for a light that it has asked to wake it.</summary>
    public virtual bool AwaitsLights => false;

    /// <summary>A light that it has asked to wake it has changed.</summary>
    public virtual void LightsChanged(long now) { }
}

/// <summary>
/// The one pending wake-up of each actor, in a tournament tree: every node holds the earlier of its two children.
/// A wake-up is one number, with the time in its high bits and the actor's number in its low bits.
/// So of those at the same tick, the actor that was listed first comes first.
/// </summary>
internal sealed class Agenda
{
    private const int Root = 1;

    private Actor[] actors = [];
    private long[] nodes = [];
    private int firstLeaf;
    private int actorBits;

    /// <summary>
    /// The first time that the high bits cannot hold, which stands for never. It is centuries for one site.
    /// </summary>
    private long endOfTime;

    public long FirstTime => TimeAt(Root);
    public Actor First => actors[(int)nodes[Root] & (firstLeaf - 1)];

    public void Enrol(IEnumerable<Actor> all)
    {
        actors = [.. all];
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, actors.Length));
        actorBits = BitOperations.Log2((uint)firstLeaf);
        endOfTime = long.MaxValue >> actorBits;
        nodes = new long[2 * firstLeaf];
        for (int i = 0; i < actors.Length; i++)
        {
            actors[i].Number = i;
        }
    }

    public void Clear() => Array.Fill(nodes, long.MaxValue);

    public long TimeOf(Actor actor) => TimeAt(firstLeaf + actor.Number);

    public void Set(Actor actor, long time)
    {
        long[] tree = nodes;
        int node = firstLeaf + actor.Number;
        long earliest = (Math.Min(time, endOfTime) << actorBits) + actor.Number;
        tree[node] = earliest;
        while (node > Root)
        {
            // This takes the smaller of the two without a branch, since a processor cannot predict which it is.
            long difference = tree[node ^ 1] - earliest;
            earliest += difference & (difference >> 63);
            node >>= 1;
            tree[node] = earliest;
        }
    }

    private long TimeAt(int node)
    {
        long time = nodes[node] >> actorBits;
        return time == endOfTime ? Ticks.Never : time;
    }
}
