namespace CfiSim.Studies;

/// <summary>How a study is divided among the jobs of a Slurm cluster.</summary>
public sealed record SlurmOptions
{
    /// <summary>The number of jobs in the array. No more are used than there are scenarios.</summary>
    public required int Shards { get; init; }

    /// <summary>For each job; 1 unless set.</summary>
    public int Cores { get; init; } = 1;

    /// <summary>The words that start the cfisim tool on the cluster's nodes; "cfisim" unless set.</summary>
    public IReadOnlyList<string> Tool
    {
        get;
        init => field = [.. value];
    } = ["cfisim"];

    /// <summary>Passed to sbatch for both jobs, each as one word such as "--partition=short".</summary>
    public IReadOnlyList<string> SbatchOptions
    {
        get;
        init => field = [.. value];
    } = [];
}

/// <summary>The jobs that Slurm took. Immutable.</summary>
public sealed class SlurmSubmission
{
    internal SlurmSubmission(StudyStatus status, SlurmJobs jobs, (string Array, string Report, string Remarks) reply)
    {
        (Status, Shards, LogFolder) = (status, jobs.Shards, jobs.Logs);
        (ArrayJob, ReportJob) = (reply.Array, reply.Report);
        Remarks = [.. reply.Remarks.Split('\n', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>Of the folder, before the jobs start.</summary>
    public StudyStatus Status { get; }

    /// <summary>The number of jobs in the array.</summary>
    public int Shards { get; }

    /// <summary>The array's id.</summary>
    public string ArrayJob { get; }

    /// <summary>The id of the job that reports once the array has ended.</summary>
    public string ReportJob { get; }

    /// <summary>Where the jobs' output goes.</summary>
    public string LogFolder { get; }

    /// <summary>Any other lines that sbatch printed.</summary>
    public IReadOnlyList<string> Remarks { get; }
}
