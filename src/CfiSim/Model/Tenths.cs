namespace CfiSim.Model;

/// <summary>
/// A plan's times are added and compared as whole tenths of a second, so that no rounding opens a gap.
/// </summary>
internal static class Tenths
{
    public const int PerSecond = 10;

    public static long Of(double seconds) => (long)Math.Round(seconds * PerSecond);

    public static double ToSeconds(long tenths) => (double)tenths / PerSecond;

    public static double RoundDown(double seconds) => Math.Floor(seconds * PerSecond + 1e-6) / PerSecond;

    /// <summary>Whether a time is a whole number of tenths.</summary>
    public static bool CanHold(double seconds) => Math.Abs(seconds - ToSeconds(Of(seconds))) < 1e-9;

    /// <summary>The nearest whole second, with halves rounded up.</summary>
    public static int WholeSeconds(double seconds) => (int)Math.Floor(seconds + 0.5);
}
