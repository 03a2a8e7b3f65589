using CfiSim.Cli;
using CfiSim.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

/// <summary>Real processes on a study long enough to be caught half way.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const int Count = 120;

    private readonly StudyBench bench = new(Count, minutes: 30);

    private bool HasRecords => bench.StoreFiles("out", "records").Any(file => new FileInfo(file).Length > 5000);

    private int Finished => StudyStore.Open(bench.Scratch.PathOf("out")).Finished;

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_killed_run_keeps_what_it_finished_and_two_runs_at_once_then_give_the_same_table()
    {
        string[] words = [Tool.Assembly, .. bench.RunWords("out", "--threads", "1")];
        var killed = StudyBench.Start("dotnet", words);
        StudyBench.Await(() => HasRecords);
        killed.Kill();
        StudyBench.Finish(killed);
        int kept = Finished;
        Assert.InRange(kept, 1, Count - 1);

        var (first, second) = (StudyBench.Start("dotnet", words), StudyBench.Start("dotnet", words));
        Assert.All([StudyBench.Finish(first), StudyBench.Finish(second)], run => Assert.True(run.ExitCode == 0, run.Error));
        Assert.Equal(bench.WholeTable(), bench.Table("out"));
    }

    [Fact]
    public void Ctrl_C_says_how_to_carry_on_and_leaves_no_damage()
    {
        using var stop = new CancellationTokenSource();
        var watcher = new Thread(() =>
        {
            SpinWait.SpinUntil(() => HasRecords, TimeSpan.FromMinutes(2));
            stop.Cancel();
        });
        watcher.Start();
        var error = new StringWriter();
        int code = CfiSim.Cli.Program.Run(bench.RunWords("out"), new Terminal(new StringWriter(), error), stop.Token);
        watcher.Join();

        Assert.Equal(130, code);
        Assert.Contains("The same command carries on", error.ToString());
        Assert.InRange(Finished, 1, Count - 1);
        Assert.Empty(StudyStore.Open(bench.Scratch.PathOf("out")).Warnings);
    }

    /// <summary>
    /// A limit on the size of files cuts a write short as a full disk does. The runtime's own executable memory must not be a file then.
    /// </summary>
    [Fact, Trait("Category", "External")]
    public void A_full_disk_is_bad_input_and_the_same_command_carries_on()
    {
        const string Limited = "trap '' XFSZ; ulimit -f 40; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$@\"";
        var run = StudyBench.Finish(StudyBench.Start("sh", ["-c", Limited, "sh", Tool.Assembly, .. bench.RunWords("out")]));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("If the disk is full, make room", run.Error);
        Assert.InRange(Finished, 1, Count - 1);
        bench.Run("out");
        Assert.Equal(bench.WholeTable(), bench.Table("out"));
    }
}
