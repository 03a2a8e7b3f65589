using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Simulation;

public sealed class VehicleLimitTests
{
    private const long Gigabyte = 1 << 30;

    private static readonly Demand Jam = new(movement => movement == Movement.NBT ? 50_000 : 0);

    /// <summary>Five million vehicles of 128 bytes are 640 MB, and three of those fit in two gigabytes.</summary>
    [Fact]
    public void More_threads_than_memory_holds_are_refused_with_the_number_that_fit()
    {
        VehicleLimit.Check(Jam.Total, Hours(100, threads: 3), 2 * Gigabyte);

        Refusal.Names(() => VehicleLimit.Check(Jam.Total, Hours(100, threads: 4), 2 * Gigabyte), "4 threads", "--threads 3");
    }

    [Fact]
    public void One_thread_is_held_only_to_the_limit_of_a_replication()
    {
        VehicleLimit.Check(Jam.Total, Hours(100, threads: 1), memoryBytes: 1000);

        Refusal.Names(() => VehicleLimit.Check(Jam.Total, Hours(101, threads: 1), 100 * Gigabyte), "limit is 5000000");
    }

    [UnixFact]
    public void The_tool_goes_by_the_memory_that_it_is_allowed()
    {
        using var scratch = new Scratch();
        scratch.Write("jam.csv", "NBT\n50000\n");

        var run = Shell.Run(
            "DOTNET_GCHeapHardLimit=0x40000000 cfisim run paper jam.csv --method practice --duration 5900 --threads 8",
            scratch.Folder
        );

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("1024 MB of memory. Add --threads 1", run.Error);
    }

    private static SimulationOptions Hours(int hours, int threads) =>
        new() { Duration = TimeSpan.FromHours(hours), WarmUp = TimeSpan.Zero, Threads = threads };
}
