using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
/// The one pending wake-up of each actor, in a tournament tree: every node holds the earliest of its four children.
/// The children of node n are nodes 4n to 4n + 3, and each actor has a leaf.
/// A wake-up is one number, with the time in its high bits and the actor's number in its low bits.
/// So of those at the same tick, the actor that was listed first comes first.
/// </summary>
internal sealed class Agenda
{
    private const int Root = 1;

    // The bits of the smallest and the largest power of two that a double holds in full. Wake-ups are counted from the
    // smallest, since some processors are slow with anything less, or take it for zero.
    private const long SmallestBits = 0x0010_0000_0000_0000;
    private const long LargestBits = 0x7FE0_0000_0000_0000;

    private Actor[] actors = [];

    /// <summary>
    /// The wake-ups' bits, held as doubles. Those are in the same order as the whole numbers, and a processor takes the
    /// smaller of two doubles in one step, with no branch to mispredict.
    /// </summary>
    private double[] nodes = [];

    private int firstLeaf;
    private int actorBits;
    private int actorMask;

    /// <summary>
    /// The first time that the high bits cannot hold, which stands for never. It is a century for one site, and years
    /// for the longest corridor.
    /// </summary>
    private long endOfTime;

    public long FirstTime => TimeAt(Root);

    public void Enrol(IEnumerable<Actor> all)
    {
        actors = [.. all];
        actorBits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, actors.Length)));
        actorMask = (1 << actorBits) - 1;
        endOfTime = (LargestBits - SmallestBits) >> actorBits;
        firstLeaf = 4;
        while (firstLeaf < actors.Length)
        {
            firstLeaf *= 4;
        }

        nodes = new double[2 * firstLeaf];
        for (int i = 0; i < actors.Length; i++)
        {
            actors[i].Number = i;
        }
    }

    public void Clear() => Array.Fill(nodes, BitConverter.Int64BitsToDouble(LargestBits));

    public long TimeOf(Actor actor) => TimeAt(firstLeaf + actor.Number);

    /// <summary>Finds the first wake-up, if that comes before a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindFirst(long before, [NotNullWhen(true)] out Actor? actor, out long time)
    {
        long first = WakeUpAt(Root);
        time = first >> actorBits;
        if (time >= before || time == endOfTime)
        {
            actor = null;
            return false;
        }

        actor = actors[(int)first & actorMask];
        return true;
    }

    /// <param name="actor">Whose wake-up it is.</param>
    /// <param name="time">Not negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Actor actor, long time)
    {
        int leaf = firstLeaf + actor.Number;
        long wakeUp = (Math.Min(time, endOfTime) << actorBits) + actor.Number;
        double earliest = BitConverter.Int64BitsToDouble(SmallestBits + wakeUp);
        nodes[leaf] = earliest;

        // The leaf's index has been checked, so those of its siblings and of the nodes above it need not be.
        ref double tree = ref MemoryMarshal.GetArrayDataReference(nodes);
        nuint node = (uint)leaf;
        do
        {
            double sibling = double.MinNative(Unsafe.Add(ref tree, node ^ 1), Unsafe.Add(ref tree, node ^ 2));
            sibling = double.MinNative(sibling, Unsafe.Add(ref tree, node ^ 3));
            earliest = double.MinNative(earliest, sibling);
            node /= 4;
            Unsafe.Add(ref tree, node) = earliest;
        } while (node > Root);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TimeAt(int node)
    {
        long time = WakeUpAt(node) >> actorBits;
        return time == endOfTime ? Ticks.Never : time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WakeUpAt(int node) => BitConverter.DoubleToInt64Bits(nodes[node]) - SmallestBits;
}
