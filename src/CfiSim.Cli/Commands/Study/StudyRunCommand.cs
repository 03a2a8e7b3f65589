using System.CommandLine;
using CfiSim.Files;
using CfiSim.Input;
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
        var shard = call.Get(shardOption) is not { } text
            ? Shard.Whole
            : Shard.Parse(text)
                ?? throw new InputException(
                    $"--shard is {SafeText.Quote(text)}; it takes I/N with I from 1 to N, such as 2/4."
                );
        string folder = input.Folder(call);
        var study = input.Load(call);
        call.Outputs.Check(call.Get(call.Options.Report));
        var store = call.Load(() => StudyStore.OpenFor(study, folder));
        if (!store.IsComplete)
        {
            WriteAccess.CheckFolder(folder);
        }

        // A shard's work is for the store, so a table that is open elsewhere does not hold it up.
        if (!store.IsComplete && shard == Shard.Whole)
        {
            call.Outputs.Check(Path.Combine(folder, StudyCsv.Results), Path.Combine(folder, StudyPage.FileName));
        }

        string[] warnings = [.. study.Warnings, .. store.Warnings];
        terminal.Warn(warnings);
        if (store.Finished > 0)
        {
            terminal.Tell($"{folder} holds {store.Finished} of the {store.Header.Count} scenarios already.");
        }

        try
        {
            using var bar = new ProgressBar(terminal, "Scenarios");
            new StudyRunner(study, store).Run(shard, bar, call.Cancellation);
        }
        catch (OperationCanceledException)
        {
            terminal.Tell($"The finished scenarios are kept in {folder}. The same command carries on.");
            throw;
        }

        store.Refresh();
        if (shard == Shard.Whole || store.IsComplete || call.Get(call.Options.Report) is not null)
        {
            StudyReportCommand.Present(call, store, warnings);
        }
        else if (call.Json)
        {
            terminal.Output.Write(StudyJson.Status(store, warnings));
        }
        else
        {
            terminal.Say(
                $"Shard {shard.Index} of {shard.Count} is done, "
                    + $"and {folder} holds {store.Finished} of the {store.Header.Count} scenarios. "
                    + "\"study report\" sums up what is there."
            );
        }

        return ExitCode.Done;
    }
}
