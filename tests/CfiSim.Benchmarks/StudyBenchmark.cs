using CfiSim.Files;
using CfiSim.Studies;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>
/// Whole runs of the tool, start-up and report included: how a study scales, and the paper's against SUMO.
/// </summary>
internal sealed class StudyBenchmark() : Benchmark("study")
{
    /// <summary>The paper's: 322 scenarios, two plans and five replications.</summary>
    private const int PaperReplications = 3220;

    public override void Run(bool quick)
    {
        using var scratch = new Scratch();
        Scaling(scratch, quick ? [20, 200] : [1000, 10_000]);
        Paper(scratch, shards: quick ? 322 : 1, sampled: quick ? 1 : 20);
    }

    private static void Scaling(Scratch scratch, int[] counts)
    {
        var network = NetworkFile.Load("full-cfi");
        var plan = Optimizer.Optimize(network, DemandFile.Load("full-cfi"), TimingMethod.Practice).Plan;
        PlanFile.Save(plan, scratch.PathOf("today.json"));
        Console.WriteLine(
            $"Monte Carlo on full-cfi: practice and a fixed plan, one hour each, on {Environment.ProcessorCount} cores"
        );
        foreach (int count in counts)
        {
            string folder = scratch.PathOf($"results-{count}"),
                study = scratch.Write(
                    "study.json",
                    $$"""
                    { "format": 1, "network": "full-cfi", "methods": ["practice"], "plans": ["today.json"],
                      "replications": 1,
                      "scenarios": { "monteCarlo": {
                        "demand": "full-cfi", "count": {{count}}, "totalVariation": 0.1, "movementVariation": 0.15 } } }
                    """
                );
            var (seconds, cores, megabytes) = ToolCost.Of("study", "run", study, "-o", folder);
            double stored = new DirectoryInfo(Path.Combine(folder, "store")).GetFiles().Sum(file => file.Length);
            double page = new FileInfo(Path.Combine(folder, "report.html")).Length;
            Console.WriteLine(
                $"  {count,6} scenarios: {1000 * seconds / count:0.0} ms each, "
                    + $"{1000 * seconds * cores / count:0.0} ms of processor time, {megabytes:0} MB at most, "
                    + $"a store of {stored / 1e6:0.0} MB and a page of {page / 1e6:0.00} MB"
            );
        }
    }

    private static void Paper(Scratch scratch, int shards, int sampled)
    {
        var (seconds, cores, megabytes) = ToolCost.Of(
            "study",
            "run",
            StudyFile.Paper,
            "-o",
            scratch.PathOf("paper"),
            "--shard",
            $"1/{shards}"
        );
        Console.WriteLine(
            $"The paper's study, with all its methods: {seconds * shards:0} s"
                + $"{(shards > 1 ? $" (scaled from shard 1/{shards})" : "")}, "
                + $"{cores:0.0} cores busy, {megabytes:0} MB at most"
        );

        // Not the paper's site: its short headways need half-second steps in SUMO, which would double the time and
        // flatter us.
        double sumo = Standard.SumoSeconds(sampled) * PaperReplications;
        Console.WriteLine(
            $"SUMO on one thread, {PaperReplications} replications scaled from {sampled}: "
                + $"{sumo:0} s, {sumo / (seconds * shards):0.0} times as long"
        );
    }
}
