using CfiSim.Tests.Support;

namespace CfiSim.Tests.Cli;

/// <summary>What the tool offers for a line, alone and in zsh and fish. <see cref="ShellTests"/> has bash.</summary>
public sealed class CompletionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public CompletionTests()
    {
        scratch.Write("simple.csv", "");
        scratch.Write("network.json", "");
    }

    /// <summary>A line, and the one word that should replace its last.</summary>
    public static TheoryData<string, string> Lines =>
        new()
        {
            { "cfisim sim", "simulate" },
            { "cd . && cfisim corridor opt", "optimize" },
            { "cfisim run 'my site.json' b \\\n --repl", "--replications" },
            { "cfisim run a b --arrivals u", "uniform" },
            { "cfisim run a b --arrivals=u", "--arrivals=uniform" },
            { "cfisim run net", "network.json" },
            { "cfisim run a b --report=net", "--report=network.json" },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cfisim", "")]
    [InlineData("cfisim run a b --json --repl", "--replications")]
    [InlineData("cfisim run --json ", "")]
    [InlineData("cfisim run a b --seed=1 --arrivals ", "random uniform")]
    [InlineData("cfisim run a b --seed=", "")]
    [InlineData("cfisim run a b --seed:1", "")]
    [InlineData("cfisim run a b -o \"my res", "")]
    [InlineData("cfisim run a b -o \"results\"", "")]
    public void A_half_typed_line_is_never_an_error(string line, string offers)
    {
        var run = Tool.Run("completion", "bash", $"--line={line}");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(offers, run.Output.ReplaceLineEndings(" ").Trim());
    }

    /// <summary>The line is typed into a terminal, then Tab, and then Ctrl+G, which saves the result.</summary>
    [Theory, MemberData(nameof(Lines)), Trait("Category", "External")]
    public void Zsh_completes_commands_options_values_and_files(string line, string word)
    {
        scratch.Write("keys", $"{line}\t\a");
        scratch.Write(
            ".zshrc",
            """
            save() { print -r -- $BUFFER >line; exit }
            zle -N save
            bindkey '^G' save

            """
        );

        var run = Shell.Run(
            """
            cfisim completion zsh >>.zshrc
            ZDOTDIR=$PWD TERM=xterm timeout 60 script -qec 'zsh --no-globalrcs -i' /dev/null <keys >&2
            cat line
            """,
            scratch.Folder
        );

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(word, run.Output.Trim().Split(' ')[^1]);
    }

    [Theory, MemberData(nameof(Lines)), Trait("Category", "External")]
    public void Fish_completes_commands_options_values_and_files(string line, string word)
    {
        scratch.Write("line", line);

        var run = Shell.Run(
            """HOME=$PWD fish --no-config -c 'cfisim completion fish | source; complete -C $argv[1]' "$(cat line)" """,
            scratch.Folder
        );

        Assert.Equal((word, ""), (run.Output.Trim(), run.Error));
    }
}
