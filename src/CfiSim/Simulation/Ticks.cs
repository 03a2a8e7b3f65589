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
}
