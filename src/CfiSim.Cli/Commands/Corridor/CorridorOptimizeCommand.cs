using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Cli.Views;
using CfiSim.Files;
using CfiSim.Reports;

namespace CfiSim.Cli.Commands;

internal sealed class CorridorOptimizeCommand : ToolCommand
{
    private readonly CorridorInput input = new();
    private readonly Option<string?> folder = Cli.Options.Output("DIR", "Where to write the corridor with its new plans.");

    private readonly Option<bool> keepPlans = new("--keep-plans")
    {
        Description = "A site that has a plan keeps its cycle and splits, and changes only its offset.",
    };

    public CorridorOptimizeCommand(Options options)
        : base(
            "optimize",
            "Finds the common cycle, each site's plan and the offsets.",
            "cfisim corridor optimize corridor.json -o retimed"
        ) => Takes([input.File, folder, keepPlans, .. options.ForPlans, .. CorridorInput.ForResults(options)]);

    public override int Execute(Invocation call)
    {
        var reading = input.Read(call, needsPlans: false);
        var options = CorridorInput.TimingOptions(call, reading);
        string? into = call.Get(folder);
        call.Outputs.Check(call.Get(call.Options.Report));
        if (into is not null)
        {
            call.Outputs.Check(CorridorFolder.NamesOf(reading).Select(name => Path.Combine(into, name)));
        }

        var evaluation = call.Terminal.Working("Timing the corridor", progress =>
            CorridorAnalysis.Optimize(reading.Corridor, options, call.Get(keepPlans), progress, call.Cancellation)
        );
        foreach (var (name, save) in into is null ? [] : CorridorFolder.Files(reading, evaluation.Plans))
        {
            call.Outputs.TryWrite(Path.Combine(into!, name), save);
        }

        CorridorView.Present(call, new CorridorReport(evaluation, reading));
        return ExitCode.Done;
    }
}
