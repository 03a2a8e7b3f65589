using System.CommandLine;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;

namespace CfiSim.Cli.Commands;

internal sealed class StudySubmitCommand : ToolCommand
{
    private readonly Option<int?> shards = Cli.Options.Whole<int>(
        "--shards",
        "N",
        "The number of jobs in the array. Each takes --threads cores, or one."
    );
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Prints the script that would submit the jobs, and does nothing else.",
    };
    private readonly Option<string?>[] passed =
    [
        Cli.Options.Text("--partition", "NAME", "Passed to sbatch."),
        Cli.Options.Text("--account", "NAME", "Passed to sbatch."),
        Cli.Options.Text("--time", "LIMIT", "Passed to sbatch: the limit for each job, such as 30 or 2:00:00."),
    ];

    private readonly StudyInput input;

    public StudySubmitCommand(StudyInput input)
        : base(
            "submit",
            "Runs a study as a Slurm job array, followed by a report job.",
            "cfisim study submit study.json -o results --shards 20"
        )
    {
        this.input = input;
        Takes([.. input.Symbols, shards, .. passed, dryRun]);
    }

    /// <summary>
    /// The words that start this tool as it is running now: by a program of its own, or as an assembly that dotnet is
    /// given.
    /// </summary>
    private static string[] Tool =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(Program).Assembly.Location]
            : [Environment.ProcessPath!];

    public override int Execute(Invocation call)
    {
        var terminal = call.Terminal;
        int count =
            call.Get(shards)
            ?? throw new InputException("Say how many jobs to divide the study among: add --shards N.");
        InputException.UnlessWithin("shards", count, 1, ScenarioSet.MaxCount);
        string folder = Path.GetFullPath(input.Folder(call));
        var study = input.Load(call, defaultThreads: 1);
        var jobs = new SlurmJobs(
            [.. Tool, "study", "run", .. input.Again(call)],
            [.. Tool, "study", "report", folder],
            folder,
            Math.Min(count, study.Scenarios.Count),
            call.Get(call.Options.Threads) ?? 1,
            [
                .. from option in passed
                where call.Get(option) is not null
                select $"{option.Name}={call.Get(option)}",
            ]
        );
        string script = jobs.Script;
        terminal.Warn(study.Warnings);
        if (call.Get(dryRun))
        {
            terminal.Output.Write(!call.Json ? script : JsonFile.Write(json => json.Object(null, () =>
                        {
                            json.WriteNumber("format", 1);
                            json.WriteString("script", script);
                        })));
            return ExitCode.Done;
        }

        // The manifest is written first, so that the jobs refuse a study that is edited while they wait.
        SlurmJobs.RequireSbatch();
        WriteAccess.CheckFolder(jobs.Logs);
        var store = call.Load(() => StudyStore.OpenFor(study, folder));
        terminal.Warn(store.Warnings);
        var (array, report, remarks) = jobs.Submit();
        terminal.Warn(remarks.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        if (call.Json)
        {
            terminal.Output.Write(StudyJson.Status(store, [.. study.Warnings, .. store.Warnings], json =>
                {
                    json.WriteNumber("shards", jobs.Shards);
                    json.WriteString("arrayJob", array);
                    json.WriteString("reportJob", report);
                }));
            return ExitCode.Done;
        }

        terminal.Say(
            $"Submitted {jobs.Shards} shards as job {array}, and the report as job {report}. "
                + $"Their logs go to {jobs.Logs}."
        );
        return ExitCode.Done;
    }
}
