using System.Runtime.CompilerServices;

namespace CfiSim.Simulation;

/// <summary>Model time is in SimSharp's own 100 ns ticks, so that no wake-up is rounded to before its cause.</summary>
internal static class Ticks
{
    public const long PerSecond = TimeSpan.TicksPerSecond;

    /// <summary>Later than any event.</summary>
    public const long Never = 3_000_000_000_000_000_000;

    /// <summary>Earlier than any event.</summary>
    public const long LongAgo = -Never;

    public static long Of(double seconds) => (long)Math.Round(seconds * PerSecond);

    public static double ToSeconds(double ticks) => ticks / PerSecond;

    /// <summary>
    /// The later of two times, found without a branch. Inside a loop, <see cref="Math.Max(long, long)"/> is compiled to
    /// a branch, and a processor cannot predict which of two random times is later.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Later(long first, long second)
    {
        long difference = first - second;
        long allOnesIfSecond = difference >> 63;
        return first - (difference & allOnesIfSecond);
    }
}
