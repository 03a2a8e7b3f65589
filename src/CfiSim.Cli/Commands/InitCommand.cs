using System.CommandLine;
using CfiSim.Files;

namespace CfiSim.Cli.Commands;

internal sealed class InitCommand : ToolCommand
{
    private readonly Argument<string> folder =
        new("DIR") { Description = "Where to write them.", DefaultValueFactory = _ => "." };

    public InitCommand(Options options)
        : base("init", "Writes a commented network, a demand and a study to start from.", "cfisim init oak-and-mill") =>
        Takes(folder, options.Json);

    public override int Execute(Invocation call)
    {
        string into = call.Get(folder);
        var written = StarterFiles.Write(into);
        call.PresentFiles(
            written,
            "Files that were there already are left as they are. "
                + $"Next, in {(into == "." ? "this folder" : into)}: cfisim run network.json demand.csv"
        );
        return ExitCode.Done;
    }
}
