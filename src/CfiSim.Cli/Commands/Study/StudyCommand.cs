using System.CommandLine;

namespace CfiSim.Cli.Commands;

internal sealed class StudyCommand : Command
{
    public StudyCommand(Options options)
        : base("study", "Runs many scenarios, on this machine or a cluster, and sums them up.")
    {
        var input = new StudyInput(options);
        Subcommands.Add(new StudyRunCommand(options, input));
        Subcommands.Add(new StudySubmitCommand(input));
        Subcommands.Add(new StudyReportCommand(options));
    }
}
