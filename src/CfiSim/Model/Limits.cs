namespace CfiSim.Model;

/// <summary>
/// Bounds on input, set well above real use so that a slip of the keyboard is refused rather than run for days.
/// </summary>
internal static class Limits
{
    /// <summary>Per movement, in veh/h.</summary>
    public const double MaxVolume = 50_000;

    /// <summary>Per crossing, in people per hour.</summary>
    public const double MaxPeople = 20_000;

    public const int MaxLanes = 4;

    /// <summary>In a leg's list of lane markings.</summary>
    public const int MaxMarkedLanes = 8;

    /// <summary>In metres.</summary>
    public const double MaxLength = 10_000;

    /// <summary>In seconds.</summary>
    public const int MaxCycle = 600;

    public const int MaxPhases = 16;
    public const double MaxPeopleWeight = 1000;

    public const int MaxRings = 4;

    public const int MaxReplications = 100_000;

    /// <summary>One week, for the measured period and for the warm-up.</summary>
    public const double MaxMinutes = 10_080;

    /// <summary>In one replication. In a jam they are all in memory at once.</summary>
    public const int MaxVehicles = 5_000_000;

    /// <summary>
    /// A waiting vehicle takes 32 bytes in one queue and 16 in another. Each may be twice as large as it needs to be,
    /// and one may be holding its old copy as it grows.
    /// </summary>
    public const int BytesPerWaitingVehicle = 128;

    public const int MaxThreads = 1024;

    /// <summary>Of a coefficient of variation of demand.</summary>
    public const double MaxVariation = 1;
}
