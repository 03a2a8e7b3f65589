using System.CommandLine;

namespace CfiSim.Cli.Commands;

internal sealed class CompletionCommand : ToolCommand
{
    // Each script asks the tool about the line so far, and leaves files' names to the shell.
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _cfisim() { local IFS=$'\n'; COMPREPLY=($(cfisim completion bash "--line=${COMP_LINE:0:COMP_POINT}")); }
            complete -o default -F _cfisim cfisim
            """,
        ["zsh"] = """
            _cfisim() { compadd -- ${(f)"$(cfisim completion zsh "--line=$LBUFFER")"}; _files }
            compdef _cfisim cfisim
            """,
        ["fish"] = """
            complete -c cfisim -a '(cfisim completion fish --line=(commandline -cp))'
            """,
    };

    private readonly Argument<string> shell = new("SHELL") { Description = Words.List(Scripts.Keys, "or") + "." };
    private readonly Option<string?> line = new("--line") { Hidden = true };

    public CompletionCommand()
        : base(
            "completion",
            "Prints a script that completes commands and options in a shell.",
            "cfisim completion bash >> ~/.bashrc"
        ) =>
        Takes(shell.AcceptOnlyFromAmong([.. Scripts.Keys]), line);

    public override int Execute(Invocation call)
    {
        if (call.Get(line) is not { } typed)
        {
            call.Terminal.Output.WriteLine(Scripts[call.Get(shell)]);
            return ExitCode.Done;
        }

        // Only what begins with the word in hand, and options only after a dash, so that the shell can offer files
        // otherwise.
        string[] words = typed.TrimStart().Split(' ');
        var root = (Command)Parents.First();
        foreach (var item in root.Parse(string.Join(' ', words[1..])).GetCompletions())
        {
            bool matches = item.Label.StartsWith(words[^1], StringComparison.Ordinal);
            if (matches && (words[^1].Length > 0 || char.IsLetter(item.Label[0])))
            {
                call.Terminal.Output.WriteLine(item.Label);
            }
        }

        return ExitCode.Done;
    }
}
