using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

public sealed class SlurmJobsTests : IDisposable
{
    private readonly StudyBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_dry_run_prints_the_script_with_the_options_passed_on_and_writes_nothing()
    {
        var run = Tool.Run(
            Submit("out", "--dry-run", "--partition", "short", "--account", "roads", "--time", "1:30:00", "--threads", "4", "--seed", "9")
        );

        Assert.Equal(0, run.ExitCode);
        Assert.All(
            [
                "--array=1-3",
                "--partition=short",
                "--account=roads",
                "--time=1:30:00",
                "--cpus-per-task=4",
                "--seed 9",
                "afterany",
                "study report",
            ],
            part => Assert.Contains(part, run.Output)
        );
        Assert.False(Directory.Exists(bench.Scratch.PathOf("out")));
    }

    [Fact]
    public void A_path_with_a_line_break_is_refused_since_it_could_end_a_job_s_text()
    {
        var run = Tool.Run(Submit("a\nEND\nb", "--dry-run"));
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("line break", run.Error);
    }

    [Fact]
    public void Without_sbatch_it_points_to_shards()
    {
        var start = new ProcessStartInfo("dotnet", [Tool.Assembly, .. Submit("out")]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["PATH"] = bench.Scratch.Folder;
        var run = StudyBench.Finish(Process.Start(start));

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("no sbatch.*--shard I/N", run.Error);
    }

    /// <summary>The first is started as an assembly and the second as a program, as an installed tool is.</summary>
    [Theory, Trait("Category", "External")]
    [InlineData("it's a \"study\" $HOME `x` 100%j; é", false), InlineData(@"back\slash %a", true)]
    public void A_study_on_Slurm_gives_the_table_of_a_whole_run(string folder, bool asProgram)
    {
        RequireOwnCluster();
        string[] words = Submit(folder, "--partition", "other", "--account", "roads", "--time", "7", "--seed", "9", "--json");
        var run = StudyBench.Finish(
            asProgram
                ? StudyBench.Start(Path.ChangeExtension(Tool.Assembly, null), words)
                : StudyBench.Start("dotnet", [Tool.Assembly, .. words])
        );
        Assert.True(run.ExitCode == 0, run.Error);
        var jobs = JsonNode.Parse(run.Output);
        string Show(string job) => ShowJob((string)jobs[job]);
        AwaitEnd((string)jobs["reportJob"]);

        Assert.Equal(3, Show("arrayJob").Split("JobState=COMPLETED").Length - 1);
        Assert.All(["JobState=COMPLETED", "Partition=other", "Account=roads", "TimeLimit=00:07:00"], part =>
            Assert.All([Show("arrayJob"), Show("reportJob")], job => Assert.Contains(part, job))
        );
        Assert.Contains(
            "least mean delay",
            File.ReadAllText(Directory.GetFiles(bench.Scratch.PathOf($"{folder}/logs"), "report*").Single())
        );
        bench.Run("whole", "--seed", "9");
        Assert.Equal(bench.Table("whole"), bench.Table(folder));
    }

    [Fact, Trait("Category", "External")]
    public void A_study_with_people_and_an_actuated_plan_gives_the_same_bytes_on_Slurm()
    {
        RequireOwnCluster();
        string Sample(string name) => File.ReadAllText(Checkout.PathOf($"networks/{name}"));
        bench.Scratch.Write("network.json", Sample("arterial-today.json"));
        bench.Scratch.Write("demand.csv", Sample("arterial-today.csv"));
        bench.Scratch.Write("today.json", Sample("arterial-today-plan.json"));
        bench.Edit("today.json", "\"split\"", "\"passage\": 2.5, \"split\"");

        var run = StudyBench.Finish(StudyBench.Start("dotnet", [Tool.Assembly, .. Submit("cluster", "--json")]));
        Assert.True(run.ExitCode == 0, run.Error);
        AwaitEnd((string)JsonNode.Parse(run.Output)["reportJob"]);

        Assert.Equal(bench.WholeTable(), bench.Table("cluster"));
        var rows = StudyBench.Rows(bench.Scratch.PathOf("cluster/results.csv"));
        Assert.All(rows, row => Assert.True(StudyBench.Number(row["peopleDelay"]) > 0));
    }

    [Fact, Trait("Category", "External")]
    public void A_job_that_Slurm_refuses_is_bad_input_in_its_own_words()
    {
        RequireOwnCluster();
        var run = Tool.Run(Submit("out", "--partition", "nowhere"));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("invalid partition", run.Error, StringComparison.OrdinalIgnoreCase);
    }

    private static string ShowJob(string job) =>
        StudyBench.Finish(StudyBench.Start("scontrol", "show", "job", job)).Output;

    private static void AwaitEnd(string job) =>
        StudyBench.Await(() => !Regex.IsMatch(ShowJob(job), "JobState=(PENDING|RUNNING|COMPLETING)"));

    /// <summary>A test must never submit to a cluster that people use.</summary>
    private static void RequireOwnCluster() =>
        Assert.True(
            Environment.GetEnvironmentVariable("SLURM_CONF") == $"{Environment.GetEnvironmentVariable("CFISIM_SLURM")}/slurm.conf",
            "This test needs the cluster of .ci/slurm: eval \"$(.ci/slurm start)\"."
        );

    private string[] Submit(string folder, params string[] options) =>
        ["study", "submit", bench.Study, "-o", bench.Scratch.PathOf(folder), "--shards", "3", .. options];
}
