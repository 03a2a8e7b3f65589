using System.ComponentModel;
using System.Diagnostics;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>A study as a Slurm job array of its shards, and a job that reports once they have all ended.</summary>
/// <param name="Run">The words of the command that runs the study, without its shard. Paths in it are absolute.</param>
/// <param name="Report">The words of the command that reports.</param>
/// <param name="Folder">The study's folder, absolute.</param>
/// <param name="Shards">The size of the array.</param>
/// <param name="Cores">For each shard.</param>
/// <param name="SbatchOptions">Options of sbatch for both jobs, such as "--partition=short".</param>
internal sealed record SlurmJobs(
    IReadOnlyList<string> Run,
    IReadOnlyList<string> Report,
    string Folder,
    int Shards,
    int Cores,
    IReadOnlyList<string> SbatchOptions
)
{
    /// <summary>The script's exit code when sbatch succeeds without printing exactly one job id.</summary>
    private const int NoJobId = 3;

    public string Logs => Path.Combine(Folder, "logs");

    /// <summary>
    /// Submits both jobs and prints their ids. No user's text is in an #SBATCH line, whose quoting is not the shell's.
    /// </summary>
    public string Script =>
        $$"""
            #!/bin/sh
            # Submits a CfiSim study to Slurm, and prints the ids of its job array and its report job.
            set -eu
            mkdir -p {{Quote(Logs)}}

            submit_shards() {
              {{Sbatch("shard", "%A_%a")}} --array=1-{{Shards}} --cpus-per-task={{Cores}} <<'END'
            #!/bin/sh
            exec {{Words(Run)}} --threads {{Cores}} --shard "$SLURM_ARRAY_TASK_ID/{{Shards}}"
            END
            }

            submit_report() {
              {{Sbatch("report", "%j")}} --dependency="afterany:$1" <<'END'
            #!/bin/sh
            exec {{Words(Report)}}
            END
            }

            # Prints the job id in the output of sbatch. A site's wrapper may add lines, which go to standard error.
            # On a cluster of a federation, an id is followed by ";name".
            job_id() {
              line='^[[:space:]]*(Submitted batch job )?([1-9][0-9]*)(;[^[:space:]]+| on cluster .+)?[[:space:]]*$'
              id=$(printf '%s\n' "$1" | sed -En "s/$line/\2/p" | sort -u)
              case $id in
                '' | *[!0-9]*)
                  printf 'Expected one job id from sbatch, which printed:\n%s\n' "$1" >&2
                  exit {{NoJobId}}
                  ;;
              esac
              printf '%s\n' "$1" | sed -E "/$line/d" >&2
              echo "$id"
            }

            reply=$(submit_shards) || { printf '%s\n' "$reply" >&2; exit 1; }
            shards=$(job_id "$reply")
            echo "$shards"
            reply=$(submit_report "$shards") || { printf '%s\n' "$reply" >&2; exit 1; }
            job_id "$reply"

            """.ReplaceLineEndings("\n");

    /// <exception cref="InputException">There is no sbatch on the path.</exception>
    public static void RequireSbatch()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (!folders.Any(folder => File.Exists(Path.Combine(folder, "sbatch"))))
        {
            throw new InputException(
                "There is no sbatch on the PATH, so Slurm cannot be reached from here. Without Slurm, run "
                    + "\"cfisim study run STUDY -o DIR --shard I/N\" for each I from 1 to N, "
                    + "on any machines that share DIR, and then \"cfisim study report DIR\"."
            );
        }
    }

    /// <summary>The jobs' ids, and whatever else sbatch had to say.</summary>
    /// <exception cref="InputException">Slurm refused a job.</exception>
    public (string Shards, string Report, string Remarks) Submit()
    {
        try
        {
            using var shell = Process.Start(
                new ProcessStartInfo("/bin/sh", ["-c", Script])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            var remarks = shell.StandardError.ReadToEndAsync();
            string[] ids = shell
                .StandardOutput.ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            shell.WaitForExit();
            string said = remarks.Result.Trim();
            if (shell.ExitCode == 0 && ids is [var shards, var report])
            {
                return (shards, report, said);
            }

            throw new InputException($"{Explain(shell.ExitCode, ids, said)}\n{said}");
        }
        catch (Win32Exception e)
        {
            throw new InputException($"/bin/sh, which calls sbatch, cannot be started. {e.Message}", e);
        }
    }

    private static string Words(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>A line break is refused, since a line of its own could end the job's text early.</summary>
    private static string Quote(string word) =>
        SafeText.ForTerminal(word) != word
            ? throw new InputException(
                $"{SafeText.Quote(word)} has a line break or a control character, which a job script cannot take; "
                    + "rename it."
            )
            : SafeText.ForShell(word);

    private string Explain(int exitCode, string[] ids, string remarks) =>
        (exitCode, ids) switch
        {
            (NoJobId, [var shards, ..]) =>
                $"The shards were submitted as job {shards}, but sbatch gave no clear id for the report job. "
                    + "If squeue does not show that job, run \"study report\" when the shards end.",
            (NoJobId, _) =>
                "sbatch gave no clear job id, so the report job was not submitted. The shards may be queued: "
                    + "look for cfisim-shard in squeue before submitting again.",
            (_, [var shards, ..]) =>
                $"The shards were submitted as job {shards}, but the report job was not; "
                    + "run \"study report\" when they end.",
            _ when remarks.Contains("job array specification", StringComparison.OrdinalIgnoreCase) =>
                $"Slurm refused an array of {Shards} jobs. --shards must be less than the cluster's MaxArraySize, "
                    + "which \"scontrol show config\" prints. Fewer shards run the same scenarios.",
            _ => "Slurm took no job. Check --partition, --account, --time, --threads and --shards.",
        };

    private string Sbatch(string job, string idPattern)
    {
        // Slurm expands % in a log's path, unless the path has a backslash: then it expands nothing, and the jobs must
        // share one log.
        string log = Logs.Contains('\\', StringComparison.Ordinal)
            ? $"{Logs.Replace(@"\", @"\\", StringComparison.Ordinal)}/{job}.log"
            : $"{Logs.Replace("%", "%%", StringComparison.Ordinal)}/{job}-{idPattern}.log";
        string options = Words([$"--output={log}", .. SbatchOptions]);
        return $"sbatch --parsable --job-name=cfisim-{job} --open-mode=append {options}";
    }
}
