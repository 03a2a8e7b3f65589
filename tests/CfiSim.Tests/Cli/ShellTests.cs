using CfiSim.Tests.Support;

namespace CfiSim.Tests.Cli;

/// <summary>The tool as a process in bash.</summary>
[Trait("Category", "External")]
public sealed class ShellTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cfisim si", "simulate size")]
    [InlineData("cfisim run a b --rep", "--replications --report --report-date")]
    [InlineData("cfisim run a b --arrivals ", "random uniform")]
    [InlineData("cfisim run a b --arrivals=u", "uniform")]
    [InlineData("cfisim run ", "")]
    public void Bash_completes_commands_options_and_values(string line, string expected)
    {
        var run = Shell.Run(
            $"eval \"$(cfisim completion bash)\"; COMP_LINE='{line}' COMP_POINT={line.Length} _cfisim; echo \"${{COMPREPLY[*]}}\"",
            scratch.Folder
        );

        Assert.Equal(expected, run.Output.Trim());
    }

    [Fact]
    public void Ctrl_C_ends_a_long_run_without_a_stack_trace_or_a_file()
    {
        var run = Shell.Run(
            "timeout --preserve-status --foreground -s INT 4 cfisim run paper paper --replications 100000 --json -o out",
            scratch.Folder
        );

        Assert.Equal((130, "", "Stopped."), (run.ExitCode, run.Output, run.Error.Trim()));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory, InlineData("", true), InlineData("NO_COLOR=1", false)]
    public void A_terminal_gets_colour_unless_it_asks_for_none(string setting, bool coloured)
    {
        var run = Shell.Run(
            $"env -u NO_COLOR TERM=xterm {setting} script -qec 'cfisim run paper paper --method practice' /dev/null </dev/null",
            scratch.Folder
        );

        Assert.Contains("Timing of practice", run.Output);
        Assert.Equal(coloured, run.Output.Contains("\e[1m", StringComparison.Ordinal));
    }
}
