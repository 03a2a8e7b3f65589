using System.Text;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Studies;
using CfiSim.Tests.Studies;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Files;

public sealed class StudyFileTests : IDisposable
{
    private readonly StudyBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void The_starter_study_reads()
    {
        StarterFiles.Write(bench.Scratch.PathOf("new"));
        Assert.Equal(["practice", "two-step"], StudyFile.Load(bench.Scratch.PathOf("new/study.json")).PlanNames);
    }

    [Fact]
    public void An_option_comes_before_the_file_and_the_file_before_the_default()
    {
        var study = StudyFile.Load(
            bench.Study,
            new()
            {
                Seed = 3,
                Arrivals = Arrivals.Uniform,
                Methods = [TimingMethod.TwoStep],
            }
        );
        var options = study.Options.Simulation;
        Assert.Equal(
            (3, Arrivals.Uniform, 2, 10, 5),
            (options.Seed, options.Arrivals, options.Replications, options.Duration.Minutes, options.WarmUp.Minutes)
        );
        Assert.Equal(["two-step", "today"], study.PlanNames);
    }

    [Fact]
    public void A_study_reads_the_same_however_it_is_saved_cased_or_given_Windows_paths()
    {
        string identity = IdentityOf(bench.Study);
        Directory.CreateDirectory(bench.Scratch.PathOf("counts"));
        File.Move(bench.Scratch.PathOf("demand.csv"), bench.Scratch.PathOf("counts/é.csv"));
        string text = File.ReadAllText(bench.Study)
            .Replace("demand.csv", @"counts\\é.csv")
            .Replace("practice", "Practice")
            .Replace("monteCarlo", "MONTECARLO");
        Assert.All(SavedForms.Of(text), bytes =>
        {
            File.WriteAllBytes(bench.Study, bytes);
            SavedForms.InCulture("tr-TR", () => Assert.Equal(identity, IdentityOf(bench.Study)));
        });
    }

    [Fact]
    public void A_study_or_an_option_chooses_from_a_count_file_and_the_period_becomes_the_duration()
    {
        string[] rows =
        [
            .. from site in (int[])[1, 2] from i in Enumerable.Range(0, 4) select $"{site},16:{15 * i:00},{100 * site + 10 * i},50",
        ];
        bench.Scratch.Write("counts.csv", "Intersection,Time,NBT,EBT\n" + string.Join('\n', rows));
        bench.Scratch.Write(
            "study.json",
            """
            { "format": 1, "network": "full-cfi", "methods": ["practice"],
              "scenarios": { "scale": { "demand": "counts.csv", "intersection": 2, "from": "16:00", "to": "16:30", "factors": [0.5] } } }
            """
        );
        static (double, double) Chosen(Study study) =>
            (study.Scenarios.At(1).Demand[Movement.NBT], study.Options.Simulation.Duration.TotalMinutes);

        Assert.Equal((200 + 210, 30), Chosen(StudyFile.Load(bench.Study)));
        Assert.Equal(
            (460 / 2, 60),
            Chosen(
                StudyFile.Load(
                    bench.Study,
                    new()
                    {
                        CountOptions = new() { Selection = new() { Intersection = "1", From = new(16, 0) } },
                    }
                )
            )
        );
    }

    [Fact]
    public void A_plan_named_as_a_method_or_another_plan_is_numbered()
    {
        File.Copy(bench.Scratch.PathOf("today.json"), bench.Scratch.PathOf("practice.json"));
        bench.Edit("study.json", "\"today.json\"", "\"today.json\", \"practice.json\", \"./today.json\"");
        Assert.Equal(["practice", "today", "practice-2", "today-2"], StudyFile.Load(bench.Study).PlanNames);
    }

    [Theory]
    [InlineData("\"count\": 12", "\"count\": 1000001", "line 4", "scenarios.monteCarlo.count", "limit of 1000000")]
    [InlineData("\"count\": 12,", "", "line 3", "has no \"count\"")]
    [InlineData("0.15", "15", "line 4", "movementVariation is 15", "0.1 is 10%")]
    [InlineData("\"practice\"", "\"twostep\"", "line 1", "methods[0]", "\"two-step\"")]
    [InlineData("\"practice\"", "\"practice\", \"PRACTICE\"", "line 1", "twice")]
    [InlineData("\"methods\": [\"practice\"], \"plans\": [\"today.json\"],", "", "nothing to simulate", "methods", "plans")]
    [InlineData("\"seed\": 7", "\"seed\": 7.5", "line 2", "seed is 7.5", "whole number")]
    [InlineData("\"seed\"", "\"sead\"", "line 2", "Did you mean \"seed\"")]
    [InlineData("\"seed\": 7", "\"cycle\": 20", "line 2", "cycle is 20", "from 40")]
    [InlineData("demand.csv", "pm.csv", "line 4", "scenarios.monteCarlo.demand", "pm.csv", "study's folder")]
    [InlineData("network.json", "full", "line 1", "network is \"full\"", "full-cfi")]
    [InlineData("\"count\"", "\"from\": \"teatime\", \"count\"", "line 4", "from is \"teatime\"", "16:30")]
    [InlineData("\"monteCarlo\"", "\"table\": \"demand.csv\", \"monteCarlo\"", "line 3", "table and monteCarlo", "exactly one")]
    public void A_fault_is_refused_with_its_place_and_what_is_accepted(string before, string after, params string[] parts)
    {
        bench.Edit("study.json", before, after);
        Refusal.Names(() => StudyFile.Load(bench.Study), ["study.json", .. parts]);
    }

    [Theory, InlineData("[1, 1, 200]", "scenario 3", "limit of 50000"), InlineData("[]", "0 factors", "from 1")]
    [InlineData("[-1]", "factors[0]", "from 0")]
    public void A_scenario_that_could_not_run_is_refused_before_any_does(string factors, params string[] parts)
    {
        bench.Scratch.Write(
            "study.json",
            $$"""
            { "format": 1, "network": "paper", "methods": ["practice"],
              "scenarios": { "scale": { "demand": "paper", "factors": {{factors}} } } }
            """
        );
        Refusal.Names(() => StudyFile.Load(bench.Study), parts);
    }

    [Fact]
    public void A_fixed_plan_that_never_serves_a_movement_of_some_scenario_is_refused()
    {
        bench.Scratch.Write("days.csv", "NBT,EBT\n100,0\n100,50\n");
        bench.Scratch.Write(
            "half.json",
            """
            { "format": 1, "cycle": 60, "signals": { "main": { "offset": 0, "phases": [{ "name": "north-south", "split": 60 }] } } }
            """
        );
        bench.Scratch.Write(
            "study.json",
            """{ "format": 1, "network": "conventional", "plans": ["half.json"], "scenarios": { "table": "days.csv" } }"""
        );
        Refusal.Names(() => StudyFile.Load(bench.Study), "half.json", "EBT");
    }

    [Fact]
    public void A_mutated_study_gives_a_result_or_a_refusal()
    {
        byte[] sound = File.ReadAllBytes(bench.Study),
            alphabet = Encoding.ASCII.GetBytes("{}[]\",:-.e019\\/ \0nt");
        var random = new Random(1);
        var outcomes = Enumerable
            .Range(0, 600)
            .Select(_ =>
            {
                int at = random.Next(sound.Length - 2);
                File.WriteAllBytes(
                    bench.Study,
                    [.. sound[..at], .. random.GetItems(alphabet, random.Next(3)), .. sound[(at + random.Next(3))..]]
                );
                return Record.Exception(() => StudyFile.Load(bench.Study))?.GetType();
            });
        Assert.Equal(new HashSet<Type> { null, typeof(InputException) }, [.. outcomes]);
    }

    private static string IdentityOf(string path) => StudyIdentity.Of(StudyHeader.Of(StudyFile.Load(path)));
}
