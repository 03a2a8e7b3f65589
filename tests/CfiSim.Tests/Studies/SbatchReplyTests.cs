using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Studies;

/// <summary>"study submit" against a stand-in for sbatch, which records its arguments and submits nothing.</summary>
public sealed class SbatchReplyTests : IDisposable
{
    private readonly StudyBench bench = new();

    private string[] Calls => File.ReadAllLines(bench.Scratch.PathOf("calls"));

    public void Dispose() => bench.Dispose();

    [UnixTheory]
    [InlineData("echo $id", "")]
    [InlineData("echo \"$id;north\"", "")]
    [InlineData("echo Submitted batch job $id", "")]
    [InlineData("echo 'Project 77 has 900 hours left'; echo $id", "900 hours left")]
    [InlineData("echo $id; echo '12 jobs; queue is long'", "queue is long")]
    public void The_report_job_depends_on_the_id_alone(string reply, string remark)
    {
        var run = Submit(reply);

        Assert.True(run.ExitCode == 0, run.Error);
        var jobs = JsonNode.Parse(run.Output);
        Assert.Equal(("41", "42"), ((string)jobs["arrayJob"], (string)jobs["reportJob"]));
        Assert.EndsWith(" --dependency=afterany:41", Calls[1]);
        Assert.Contains(remark, run.Error);
    }

    [UnixTheory, InlineData("true"), InlineData("echo queued"), InlineData("echo 900; echo $id")]
    public void Without_one_clear_id_no_report_job_is_submitted(string reply)
    {
        var run = Submit(reply);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("no clear job id", run.Error);
        Assert.Single(Calls);
    }

    [UnixFact]
    public void An_array_that_is_too_large_is_explained()
    {
        const string Refusal = "sbatch: error: Batch job submission failed: Invalid job array specification";

        var run = Submit($"echo '{Refusal}' >&2; exit 1");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--shards must be less than the cluster's MaxArraySize", run.Error);
    }

    [UnixFact]
    public void A_refused_report_job_leaves_the_id_of_the_shards_and_the_wrappers_words()
    {
        var run = Submit("[ $id = 41 ] || { echo 'over quota'; exit 3; }; echo $id");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("submitted as job 41, but the report job was not", run.Error);
        Assert.Contains("over quota", run.Error);
    }

    private Tool Submit(string reply)
    {
        bench.Scratch.Write(
            "sbatch",
            $"#!/bin/sh\ncat >/dev/null\necho \"$*\" >>calls\nid=$((40 + $(wc -l <calls)))\n{reply}\n"
        );
        return Shell.Run(
            "chmod +x sbatch; PATH=$PWD:$PATH cfisim study submit study.json -o out --shards 3 --json",
            bench.Scratch.Folder
        );
    }
}
