namespace CfiSim.Model;

/// <summary>Times on a clock that starts again with every cycle.</summary>
internal static class Cyclic
{
    /// <summary>A time, which may be negative, as a place in the cycle: at least 0, and less than the cycle.</summary>
    public static long Wrap(long time, long cycle)
    {
        long remainder = time % cycle;
        return remainder < 0 ? remainder + cycle : remainder;
    }

    /// <inheritdoc cref="Wrap(long, long)"/>
    public static int Wrap(int time, int cycle) => (int)Wrap((long)time, cycle);

    /// <inheritdoc cref="Wrap(long, long)"/>
    public static double Wrap(double time, double cycle)
    {
        double place = time - cycle * Math.Floor(time / cycle);

        // A time that is within rounding of a cycle's start can come out just outside the cycle.
        return place < 0 || place >= cycle ? 0 : place;
    }
}
