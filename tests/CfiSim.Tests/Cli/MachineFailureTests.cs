using CfiSim.Cli;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Cli;

/// <summary>Each way in which the machine can fail the tool has a message of its own.</summary>
public sealed class MachineFailureTests : IDisposable
{
    /// <summary>Under a limit on the size of files, the runtime's own executable memory must not be a file.</summary>
    private const string SmallFiles = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 20;";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory, Trait("Category", "External")]
    [InlineData("run paper paper --method practice"), InlineData("counts paper --json"), InlineData("--help")]
    public void A_full_disk_on_standard_output_is_named(string command)
    {
        var run = Shell.Run($"cfisim {command} >/dev/full", scratch.Folder);

        AssertExplained(run, "standard output: cannot be written. The disk is full");
    }

    [Fact, Trait("Category", "External")]
    public void A_full_disk_on_standard_error_does_not_cost_the_answer()
    {
        var run = Shell.Run("cfisim run paper paper --method practice --json 2>/dev/full", scratch.Folder);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("\"recommended\": \"practice\"", run.Output);
    }

    [Fact, Trait("Category", "External")]
    public void A_limit_on_the_size_of_files_is_named_and_the_answer_is_printed()
    {
        var run = Shell.Run($"{SmallFiles} cfisim run paper paper --method practice -o out", scratch.Folder);

        AssertExplained(run, "report.html: cannot be written. It has reached the limit on the size of a file");
        Assert.Contains("Timing of practice", run.Output);
        Assert.Empty(Directory.GetFiles(scratch.PathOf("out"), "*.tmp"));
    }

    [Fact, Trait("Category", "External")]
    public void A_limit_on_the_size_of_standard_output_is_named()
    {
        var run = Shell.Run($"{SmallFiles} cfisim run paper paper --method practice --json >out.json", scratch.Folder);

        AssertExplained(run, "standard output: cannot be written. It has reached the limit on the size of a file");
    }

    [UnixFact]
    public void Running_out_of_memory_is_named()
    {
        scratch.Write("jam.csv", "NBT\n50000\n");
        const string Jam = "cfisim run paper jam.csv --method practice --duration 5900 --threads 1";

        var run = Shell.Run($"DOTNET_GCHeapHardLimit=0x8000000 {Jam}", scratch.Folder);

        AssertExplained(run, "ran out of memory");
    }

    [Fact]
    public void Running_out_of_memory_on_several_threads_at_once_is_named()
    {
        var exhausted = new InsufficientMemoryException();

        var failure = Failure.Of(new AggregateException(exhausted, exhausted));

        Assert.Contains("ran out of memory", failure.Message);
    }

    [Fact]
    public void Missing_native_libraries_are_named()
    {
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory).Where(IsPartOfTool))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        string copy = scratch.PathOf(Path.GetFileName(Tool.Assembly));
        var run = Studies.StudyBench.Finish(Studies.StudyBench.Start("dotnet", copy, "run", "paper", "paper"));

        AssertExplained(run, "native libraries of OR-Tools");
    }

    [Fact]
    public void Only_Windows_is_sent_to_the_Visual_Cpp_runtime()
    {
        Assert.Contains("Visual C++ Redistributable", Failure.MissingSolver(onWindows: true));
        Assert.DoesNotContain("Visual C++", Failure.MissingSolver(onWindows: false));
    }

    [Fact]
    public void Any_other_exception_is_still_a_bug()
    {
        Assert.Equal(1, Failure.Of(new ArgumentOutOfRangeException("value")).Code);
        Assert.Equal(1, Failure.Of(new DllNotFoundException("another.dll")).Code);
    }

    [Theory]
    [InlineData(false, null, true, true), InlineData(false, null, false, false), InlineData(true, null, true, false)]
    [InlineData(false, "NO_COLOR", true, false), InlineData(false, "TERM", true, false)]
    public void Colour_needs_a_console_that_takes_escapes(bool piped, string? variable, bool takes, bool coloured) =>
        Assert.Equal(coloured, ConsoleColour.IsUsed(piped, name => name == variable ? "dumb" : null, () => takes));

    /// <summary>The pipe is held open and empty, so the loading never ends.</summary>
    [UnixTheory, InlineData("study run study.json -o out"), InlineData("run paper table.csv")]
    public async Task Ctrl_C_does_not_wait_for_loading_to_end(string command)
    {
        Shell.Run("mkfifo table.csv", scratch.Folder);
        scratch.Write(
            "study.json",
            """{ "format": 1, "network": "paper", "methods": ["practice"], "scenarios": { "table": "table.csv" } }"""
        );
        string[] files = ["study.json", "out", "table.csv"];
        string[] args = [.. command.Split(' ').Select(word => files.Contains(word) ? scratch.PathOf(word) : word)];
        using var stop = new CancellationTokenSource();
        var terminal = new Terminal(new StringWriter(), new StringWriter());
        var running = Task.Run(() => CfiSim.Cli.Program.Run(args, terminal, stop.Token));
        var opening = Task.Run(() =>
            File.Open(scratch.PathOf("table.csv"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite)
        );
        using var pipe = await opening.WaitAsync(TimeSpan.FromMinutes(1));

        await stop.CancelAsync();

        Assert.Equal(130, await running.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }

    /// <summary>The native libraries are in a folder below, which is not copied.</summary>
    private static bool IsPartOfTool(string file) => Path.GetExtension(file) is ".dll" or ".json";

    private static void AssertExplained(Tool run, string message)
    {
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("This is a bug", run.Error);
        Assert.Equal(2, run.ExitCode);
    }
}
