using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>
/// How far back one link's queue reached in each cycle of the measured period, in car spaces. Cycles begin with the
/// effective red.
/// </summary>
internal sealed class BackOfQueue
{
    private readonly long cycle;
    private readonly long end;
    private long currentStart;
    private int current;

    public BackOfQueue(long measuredFrom, long measuredUntil, long cycle, long redStart)
    {
        // Whole cycles alone count, unless the period is too short to hold one.
        long firstRed = measuredFrom + ((redStart - measuredFrom) % cycle + cycle) % cycle;
        long whole = (measuredUntil - firstRed) / cycle;
        this.cycle = cycle;
        Start = whole > 0 || firstRed < (measuredFrom + measuredUntil) / 2 ? firstRed : firstRed - cycle;
        currentStart = Start;
        ByCycle = new int[Math.Max(1, whole)];
        end = Start + ByCycle.Length * cycle;
    }

    /// <summary>When the first cycle begins, in ticks.</summary>
    public long Start { get; }

    public int[] ByCycle { get; }

    /// <summary>Tenths of a space as whole spaces, rounded up.</summary>
    public static int Spaces(int tenths) => (tenths + Vehicle.CarSpacing - 1) / Vehicle.CarSpacing;

    public void Add(int position, long from, long until)
    {
        if (from >= currentStart && until <= currentStart + cycle)
        {
            ByCycle[current] = Math.Max(ByCycle[current], position);
        }
        else if (until > Start && from < end)
        {
            current = (int)((Math.Min(until, end) - 1 - Start) / cycle);
            currentStart = Start + current * cycle;
            for (int i = (int)((Math.Max(from, Start) - Start) / cycle); i <= current; i++)
            {
                ByCycle[i] = Math.Max(ByCycle[i], position);
            }
        }
    }

    public double ShareOver(int spaces)
    {
        int over = 0;
        foreach (int reach in ByCycle)
        {
            over += reach > spaces ? 1 : 0;
        }

        return (double)over / ByCycle.Length;
    }
}
