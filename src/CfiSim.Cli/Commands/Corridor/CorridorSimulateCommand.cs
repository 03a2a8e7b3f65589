using CfiSim.Analysis;
using CfiSim.Reports;

namespace CfiSim.Cli.Commands;

internal sealed class CorridorSimulateCommand : ToolCommand
{
    private readonly CorridorInput input = new();

    public CorridorSimulateCommand(Options options)
        : base(
            "simulate",
            "Evaluates a chain of sites on one road, each under its own plan.",
            "cfisim corridor simulate corridor.json --report corridor.html"
        ) => Takes([input.File, options.Folder, .. CorridorInput.ForResults(options)]);

    public override int Execute(Invocation call)
    {
        var reading = input.Read(call, needsPlans: true);
        var options = CorridorInput.TimingOptions(call, reading);
        call.CheckResultFiles(CorridorReport.FilesInFolder());

        var evaluation = call.Terminal.Working("Simulating", progress =>
            CorridorAnalysis.Simulate(reading.Corridor, options, progress, call.Cancellation)
        );
        call.Present(CorridorReport.Of(evaluation, reading, call.PageOptions));
        return ExitCode.Done;
    }
}
