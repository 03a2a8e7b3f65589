using System.CommandLine;
using System.Globalization;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;

namespace CfiSim.Cli.Commands;

internal sealed class StudyRunCommand : ToolCommand
{
    private readonly Option<string?> shardOption = Cli.Options.Text(
        "--shard",
        "I/N",
        "Only every Nth scenario, from the Ith. Shards share DIR."
    );
    private readonly StudyInput input;

    public StudyRunCommand(Options options, StudyInput input)
        : base(
            "run",
            "Runs a study's scenarios, or those that are left, and reports.",
            "cfisim study run study.json -o results"
        )
    {
        this.input = input;
        Takes([.. input.Symbols, shardOption, options.Report, .. options.Title.All]);
    }

    public override int Execute(Invocation call)
    {
        var terminal = call.Terminal;
        var shard = call.Get(shardOption) is { } text ? ShardIn(text) : (Index: 1, Count: 1);
        bool isWhole = shard.Count == 1;
        string folder = input.Folder(call);
        var study = input.Load(call);
        call.Outputs.Check(call.Get(call.Options.Report));
        var status = call.Load(study.Open);
        if (!status.IsComplete)
        {
            // A shard's work is for the store, so a table that is open elsewhere does not hold it up.
            call.Outputs.CheckFolder(folder, isWhole ? StudyReport.FileNames : []);
        }

        string[] warnings = [.. study.Warnings, .. status.Warnings];
        terminal.Warn(warnings);
        if (status.Finished > 0)
        {
            terminal.Tell($"{folder} holds {status.Finished} of the {status.ScenarioCount} scenarios already.");
        }

        status = Run(call, study, shard);
        if (isWhole || status.IsComplete || call.Get(call.Options.Report) is not null)
        {
            StudyReportCommand.Present(call, folder, status, warnings);
        }
        else if (call.Json)
        {
            terminal.Output.Write(StudyReport.JsonOfStatus(status, warnings));
        }
        else
        {
            terminal.Say(
                $"Shard {shard.Index} of {shard.Count} is done, "
                    + $"and {folder} holds {status.Finished} of the {status.ScenarioCount} scenarios. "
                    + "\"study report\" sums up what is there."
            );
        }

        return ExitCode.Done;
    }

    private static (int Index, int Count) ShardIn(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1
        && index <= count
            ? (index, count)
            : throw new InputException(
                $"--shard is {Words.Quote(text)}; it takes I/N with I from 1 to N, such as 2/4."
            );

    private static StudyStatus Run(Invocation call, StudyJob study, (int Index, int Count) shard)
    {
        try
        {
            return call.Terminal.Working("Scenarios", progress => study.Run(shard, progress, call.Cancellation));
        }
        catch (OperationCanceledException)
        {
            call.Terminal.Tell($"The finished scenarios are kept in {study.Folder}. The same command carries on.");
            throw;
        }
    }
}
