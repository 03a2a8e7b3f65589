using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Studies;

/// <summary>
/// A study and the folder that keeps its results. Each scenario is kept as it finishes, so a run that was stopped
/// carries on. One job is for one thread at a time, but any number of jobs and processes may share a folder.
/// </summary>
public sealed class StudyJob
{
    private readonly Study study;
    private readonly string pathOrName;
    private StudyStore? store;

    private StudyJob(Study study, string pathOrName, string folder)
    {
        this.study = study;
        this.pathOrName = pathOrName;
        Folder = folder;
    }

    /// <summary>As it was given.</summary>
    public string Folder { get; }

    /// <summary>In the whole study.</summary>
    public int ScenarioCount => study.Scenarios.Count;

    /// <summary>Sentences on the demand's file, and on the limits that the study's fixed plans break.</summary>
    public IReadOnlyList<string> Warnings => study.Warnings;

    /// <summary>The files that the study was read from, which its output must not replace.</summary>
    public IReadOnlyList<string> InputFiles => study.InputFiles;

    /// <summary>Reads a study with the files that it names, and checks every scenario. It writes nothing.</summary>
    /// <param name="pathOrName">A study file, or "paper" for the paper's study.</param>
    /// <param name="folder">Where the results are to be kept.</param>
    /// <param name="overrides">Settings in place of the file's.</param>
    /// <exception cref="InputException">A file is missing or has an error, or a setting is out of range.</exception>
    public static StudyJob Load(string pathOrName, string folder, StudyOverrides? overrides = null)
    {
        ArgumentNullException.ThrowIfNull(pathOrName);
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        overrides ??= new();
        CallChecks.Methods(overrides.Methods ?? []);
        CallChecks.Options(
            new TimingOptions
            {
                OverflowScope = overrides.OverflowScope ?? default,
                Simulation = new() { Arrivals = overrides.Arrivals ?? default, Precision = overrides.Precision },
            }
        );
        overrides = overrides.Methods is [] ? overrides with { Methods = null } : overrides;
        var study = StudyFile.LoadFor(folder, pathOrName, overrides);
        return new StudyJob(study with { Arguments = [pathOrName, .. overrides.Arguments] }, pathOrName, folder);
    }

    /// <summary>Starts the folder's store unless it has one, and says how far the study has come.</summary>
    /// <exception cref="InputException">The folder holds another study, or cannot be written.</exception>
    public StudyStatus Open() => new(Store());

    /// <summary>Runs the scenarios that the folder lacks, or those of them that are in one shard.</summary>
    /// <param name="shard">Every Nth scenario, from the Ith, with I from 1 to N; null for all of them.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellation">Stops the work. The finished scenarios are kept.</param>
    /// <exception cref="InputException">The folder holds another study, or cannot be written.</exception>
    public StudyStatus Run(
        (int Index, int Count)? shard = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var (index, count) = shard ?? (1, 1);
        InputException.UnlessWithin("shard", index, 1, count);
        var running = Store();

        // A run that is stopped leaves the store's index behind its files, so the next opens it anew.
        store = null;
        new StudyRunner(study, running).Run(new Shard(index, count), progress, cancellation);
        running.Refresh();
        return new StudyStatus(running);
    }

    /// <summary>The shell script that <see cref="Submit"/> runs. It writes nothing.</summary>
    /// <exception cref="InputException">An option is out of range, or a word cannot go in a script.</exception>
    public string ScriptFor(SlurmOptions options) => JobsFor(options).Script;

    /// <summary>Submits the study as a Slurm job array, followed by a job that reports.</summary>
    /// <exception cref="InputException">There is no sbatch, the folder cannot be used, or Slurm refused.</exception>
    public SlurmSubmission Submit(SlurmOptions options)
    {
        var jobs = JobsFor(options);
        SlurmJobs.RequireSbatch();
        WriteAccess.CheckFolder(jobs.Logs);

        // The manifest is written first, so that the jobs refuse a study that is edited while they wait.
        var status = new StudyStatus(StudyStore.OpenFor(study, jobs.Folder));
        return new SlurmSubmission(status, jobs, jobs.Submit());
    }

    private StudyStore Store()
    {
        store ??= StudyStore.OpenFor(study, Folder);
        return store;
    }

    private SlurmJobs JobsFor(SlurmOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        InputException.UnlessWithin("shards", options.Shards, 1, ScenarioSet.MaxCount);
        InputException.UnlessWithin("threads", options.Cores, 1, Limits.MaxThreads);
        string folder = Path.GetFullPath(Folder);
        string name = StudyFile.IsPaper(pathOrName) ? StudyFile.Paper : Path.GetFullPath(pathOrName);
        return new SlurmJobs(
            [.. options.Tool, "study", "run", name, "-o", folder, .. study.Arguments.Skip(1)],
            [.. options.Tool, "study", "report", folder],
            folder,
            Math.Min(options.Shards, ScenarioCount),
            options.Cores,
            options.SbatchOptions
        );
    }
}
