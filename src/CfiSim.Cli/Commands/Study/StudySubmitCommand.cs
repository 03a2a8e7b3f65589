using System.CommandLine;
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
        var study = input.Load(call, defaultThreads: 1);
        var given = passed.Where(option => call.Get(option) is not null);
        var slurm = new SlurmOptions
        {
            Shards = count,
            Cores = call.Get(call.Options.Threads) ?? 1,
            Tool = Tool,
            SbatchOptions = [.. given.Select(option => $"{option.Name}={call.Get(option)}")],
        };
        string script = study.ScriptFor(slurm);
        terminal.Warn(study.Warnings);
        if (!call.Get(dryRun))
        {
            Present(call, study, study.Submit(slurm));
        }
        else if (call.Json)
        {
            call.PrintJson(("script", script));
        }
        else
        {
            terminal.Output.Write(script);
        }

        return ExitCode.Done;
    }

    private static void Present(Invocation call, StudyJob study, SlurmSubmission jobs)
    {
        call.Terminal.Warn([.. jobs.Status.Warnings, .. jobs.Remarks]);
        if (call.Json)
        {
            string[] warnings = [.. study.Warnings, .. jobs.Status.Warnings];
            call.Terminal.Output.Write(StudyReport.JsonOfSubmission(jobs, warnings));
            return;
        }

        call.Terminal.Say(
            $"Submitted {jobs.Shards} shards as job {jobs.ArrayJob}, and the report as job {jobs.ReportJob}. "
                + $"Their logs go to {jobs.LogFolder}."
        );
    }
}
