namespace CfiSim.Workbench;

/// <summary>How large a request may be, and how much work it may ask for.</summary>
internal static class WorkLimits
{
    public const int Megabyte = 1 << 20;

    /// <summary>Of any request but one that carries dropped files.</summary>
    public const int RequestBytes = Megabyte;

    /// <summary>Of the files that are dropped together.</summary>
    public const int DroppedMegabytes = 64;

    /// <summary>Files are sent as Base64, which takes four bytes for three.</summary>
    public const int DropRequestBytes = DroppedMegabytes * Megabyte / 3 * 4 + RequestBytes;

    /// <summary>A network, a demand and a plan.</summary>
    public const int DroppedFiles = 3;

    public const int Replications = 100;

    /// <summary>Vehicles and people in one replication's measured period.</summary>
    public const int Trips = 100_000;

    /// <summary>Requests that are worked on at once, beside one job. Others wait for their turn.</summary>
    public const int RequestsAtOnce = 3;

    public static TimeSpan RequestTime { get; } = TimeSpan.FromMinutes(2);

    public static TimeSpan JobTime { get; } = TimeSpan.FromMinutes(30);
}
