using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Reports;

namespace CfiSim.Cli.Commands;

internal sealed class CorridorOptimizeCommand : ToolCommand
{
    private readonly CorridorInput input = new();

    private readonly Option<bool> keepPlans = new("--keep-plans")
    {
        Description = "A site that has a plan keeps its cycle and splits, and changes only its offset.",
    };

    public CorridorOptimizeCommand(Options options)
        : base(
            "optimize",
            "Finds the common cycle, each site's plan and the offsets.",
            "cfisim corridor optimize corridor.json -o retimed"
        ) => Takes([input.File, options.Folder, keepPlans, .. options.ForPlans, .. CorridorInput.ForResults(options)]);

    public override int Execute(Invocation call)
    {
        var reading = input.Read(call, needsPlans: false);
        var options = CorridorInput.TimingOptions(call, reading);
        call.CheckResultFiles(CorridorReport.FilesInFolder(toBeTimed: reading));

        var evaluation = call.Terminal.Working("Timing the corridor", progress =>
            CorridorAnalysis.Optimize(reading.Corridor, options, call.Get(keepPlans), progress, call.Cancellation)
        );
        call.Present(CorridorReport.Of(evaluation, reading, call.PageOptions));
        return ExitCode.Done;
    }
}
