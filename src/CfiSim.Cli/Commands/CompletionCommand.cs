using System.CommandLine;

namespace CfiSim.Cli.Commands;

internal sealed class CompletionCommand : ToolCommand
{
    // Each script asks the tool about the line so far. Where the tool offers nothing, the shell offers files.
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _cfisim() { local IFS=$'\n'; COMPREPLY=($(cfisim completion bash "--line=${COMP_LINE:0:COMP_POINT}")); }
            complete -o default -F _cfisim cfisim
            """,
        ["zsh"] = """
            _cfisim() {
              local offers=$(cfisim completion zsh "--line=${words[1,CURRENT-1]} $PREFIX")
              compset -P 1 '--*='
              compadd -- ${(f)offers} || _files
            }
            (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
            compdef _cfisim cfisim
            """,
        ["fish"] = """
            function __cfisim_has_offers
                set -l finished (commandline -opc)
                set -l in_hand (commandline -ct)
                set -g __cfisim_offers (cfisim completion fish "--line=$finished $in_hand")
                set -q __cfisim_offers[1]
            end
            complete -c cfisim --no-files --condition __cfisim_has_offers --arguments '$__cfisim_offers'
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

        string[] words = typed.TrimStart().Split(' ');
        string finished = string.Join(' ', words.Skip(1).SkipLast(1));
        string inHand = words[^1];
        string prefix = "";
        if (inHand.StartsWith("--", StringComparison.Ordinal) && inHand.Split('=', 2) is [var option, var value])
        {
            finished += $" {option}";
            inHand = value;

            // Only fish replaces the whole of "--option=value".
            prefix = call.Get(shell) == "fish" ? $"{option}=" : "";
        }
        foreach (string offer in Offers(finished, inHand))
        {
            call.Terminal.Output.WriteLine(prefix + offer);
        }

        return ExitCode.Done;
    }

    /// <summary>
    /// What may follow the finished words and begins with the word in hand. Options are offered only after a dash, so
    /// that the shell can offer files otherwise.
    /// </summary>
    private IEnumerable<string> Offers(string finished, string inHand)
    {
        // The parser is not given the word in hand, since it throws on one that it would split or unquote.
        var root = (Command)Parents.First();
        var parsed = root.Parse($"{finished} ");
        var items = inHand.StartsWith('-')
            ? parsed.CommandResult.Command.GetCompletions(parsed.GetCompletionContext())
            : parsed.GetCompletions().Where(item => IsCommandOrValue(item.Label));
        return items.Select(item => item.Label).Where(label => label.StartsWith(inHand, StringComparison.Ordinal));
    }

    /// <summary>The parser would also offer "True" and "False" after a flag, where a file is far more likely.</summary>
    private static bool IsCommandOrValue(string word) => char.IsLetterOrDigit(word[0]) && !bool.TryParse(word, out _);
}
