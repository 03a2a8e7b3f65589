using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Simulation;

/// <summary>Refuses more vehicles than memory holds. In a jam, each thread holds a whole replication's.</summary>
internal static class VehicleLimit
{
    /// <summary>The machine's memory, or less where a container or a job limits it.</summary>
    private static readonly long MachineBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="volume">All that enter, in veh/h.</param>
    /// <param name="options">Gives the length of a replication, and the threads.</param>
    public static void Check(double volume, SimulationOptions options) => Check(volume, options, MachineBytes);

    public static void Check(double volume, SimulationOptions options, long memoryBytes)
    {
        double vehicles = volume * (options.WarmUp + options.Duration).TotalHours;
        string Load() => Invariant($"{volume:0} veh/h over the duration and warm-up is {vehicles:0} vehicles");
        if (vehicles > Limits.MaxVehicles)
        {
            throw new InputException(Invariant($"{Load()}; the limit is {Limits.MaxVehicles} a replication."));
        }

        // One thread may always try, since traffic that does not jam needs little memory.
        double threadsThatFit = Math.Max(1, Math.Floor(memoryBytes / (vehicles * Limits.BytesPerWaitingVehicle)));
        if (options.Threads > threadsThatFit)
        {
            throw new InputException(
                Invariant($"{Load()} on each of {options.Threads} threads, which in a jam would not fit in ")
                    + Invariant($"{memoryBytes >> 20} MB of memory. Add --threads {threadsThatFit}, ")
                    + "which changes no result, or shorten the duration."
            );
        }
    }
}
