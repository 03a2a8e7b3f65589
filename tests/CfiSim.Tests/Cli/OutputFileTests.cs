using CfiSim.Cli;
using CfiSim.Files;
using CfiSim.Tests.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Cli;

/// <summary>No output costs the user a file, and no failed write costs the answer.</summary>
public sealed class OutputFileTests : IDisposable
{
    private const string Demand = "NBT\n100\n";

    /// <summary>Days of work, so that a test ends in time only if the refusal comes first.</summary>
    private const string Endless = "--replications 100000 --duration 10000";

    private readonly StudyBench bench = new(count: 2);

    private Scratch Scratch => bench.Scratch;

    public void Dispose()
    {
        foreach (var file in new DirectoryInfo(Scratch.Folder).EnumerateFiles().Where(file => file.LinkTarget is null))
        {
            file.IsReadOnly = false;
        }

        bench.Dispose();
    }

    [UnixTheory]
    [InlineData("movements.csv", "run full-cfi @real/movements.csv -o @link")]
    [InlineData("d.csv", "optimize full-cfi @real/d.csv -o @link/d.csv")]
    [InlineData("d.csv", "size full-cfi @real/d.csv --plan-out @link/d.csv")]
    [InlineData("d.html", "simulate full-cfi @real/d.html @today.json --report @link/d.html")]
    [InlineData("cfi.rou.xml", "export sumo full-cfi @real/cfi.rou.xml @today.json -o @link")]
    public void An_input_is_not_replaced_through_a_link(string name, string command)
    {
        Directory.CreateDirectory(Scratch.PathOf("real"));
        Directory.CreateSymbolicLink(Scratch.PathOf("link"), "real");
        string input = Scratch.Write($"real/{name}", Demand);

        var run = Run(command);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is an input of this command", run.Error);
        Assert.Equal(Demand, File.ReadAllText(input));
        Assert.Equal([input], Directory.GetFiles(Scratch.PathOf("real")));
    }

    [Fact]
    public void A_study_does_not_replace_its_table_even_when_that_looks_like_results()
    {
        const string Table = "scenario,plan,NBT\n1,a,100\n";
        string table = Scratch.Write("results.csv", Table);
        Scratch.Write(
            "s.json",
            """{ "format": 1, "network": "paper", "methods": ["practice"], "scenarios": { "table": "results.csv" } }"""
        );

        var run = Run("study run @s.json -o @.");

        Assert.Contains("is an input of this command", run.Error);
        Assert.Equal(Table, File.ReadAllText(table));
    }

    [Fact]
    public void A_report_does_not_replace_a_table_of_the_same_run() =>
        Assert.Contains("name the same file", Run("run paper paper -o @out --report @out/summary.csv").Error);

    [Theory]
    [InlineData("run full-cfi full-cfi -o @demand.csv/out")]
    [InlineData("run full-cfi full-cfi --report @demand.csv/a.html")]
    [InlineData("optimize full-cfi full-cfi -o @demand.csv/plan.json")]
    [InlineData("simulate full-cfi full-cfi @today.json -o @demand.csv")]
    [InlineData("audit full-cfi full-cfi -o @demand.csv/out")]
    [InlineData("compare full-cfi full-cfi paper -o @demand.csv/out")]
    [InlineData("size full-cfi full-cfi -o @demand.csv/sized.json")]
    [InlineData("study run @study.json -o @out --report @demand.csv/a.html")]
    public void An_output_that_cannot_be_written_is_refused_before_the_work(string command)
    {
        var run = Run($"{command} {Endless}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("demand.csv is a file, not a folder", run.Error);
    }

    [Theory, InlineData("summary.csv"), InlineData("refined.json"), InlineData("report.html")]
    public void A_read_only_file_in_the_folder_is_refused_before_the_work(string name)
    {
        var file = new FileInfo(Scratch.Write(name, "signed off")) { IsReadOnly = true };

        var run = Run($"run full-cfi full-cfi -o @. {Endless}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"{name}: cannot be written. It is read-only", run.Error);
        Assert.Equal("signed off", File.ReadAllText(file.FullName));
    }

    [Fact]
    public void A_table_that_is_open_elsewhere_is_refused_before_the_work()
    {
        string table = Scratch.Write("summary.csv", "old");
        using var excel = File.Open(table, FileMode.Open, FileAccess.Read, FileShare.None);

        var run = Run($"run full-cfi full-cfi -o @. {Endless}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("summary.csv: cannot be written. It is open in another program", run.Error);
    }

    /// <summary>The run waits at a pipe while the test blocks a table that has passed the check.</summary>
    [UnixFact]
    public async Task A_write_that_fails_after_the_work_costs_neither_the_answer_nor_the_other_files()
    {
        Shell.Run("mkdir out; mkfifo out/practice.json out/practice-same-cycle.json", Scratch.Folder);
        var running = Task.Run(() => Run("run paper paper --method practice,practice-same-cycle -o @out"));
        const string Block = "cat out/practice.json; mkdir out/summary.csv; cat out/practice-same-cycle.json";
        await Task.Run(() => Shell.Run(Block, Scratch.Folder)).WaitAsync(TimeSpan.FromMinutes(2));

        var run = await running;

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Timing of practice", run.Output);
        Assert.Contains("summary.csv: cannot be written", run.Error);
        Assert.StartsWith("plan,movement,", File.ReadAllText(Scratch.PathOf("out/movements.csv")));
        Assert.StartsWith("<!DOCTYPE html>", File.ReadAllText(Scratch.PathOf("out/report.html")));
    }

    [UnixFact]
    public void A_study_in_a_read_only_folder_still_prints_and_its_page_can_go_elsewhere()
    {
        bench.Run("out");
        File.Delete(Scratch.PathOf("out/results.csv"));
        Shell.Run("chmod -R a-w out", Scratch.Folder);

        var run = Run("study report @out --report @copy.html");

        Shell.Run("chmod -R u+w out", Scratch.Folder);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("least mean delay", run.Output);
        Assert.DoesNotContain("Wrote", run.Output);
        Assert.Contains("read-only", run.Error);
        Assert.False(File.Exists(Scratch.PathOf("out/results.csv")));
        Assert.True(File.Exists(Scratch.PathOf("copy.html")));
    }

    [Fact]
    public void A_study_whose_table_is_open_elsewhere_still_prints_and_writes_its_page()
    {
        bench.Run("out");
        string page = Scratch.PathOf($"out/{CfiSim.Reports.StudyPage.FileName}");
        File.Delete(page);
        using var excel = File.Open(Scratch.PathOf("out/results.csv"), FileMode.Open, FileAccess.Read, FileShare.None);

        var run = Run("study report @out");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("least mean delay", run.Output);
        Assert.Contains("results.csv: cannot be written. It is open in another program", run.Error);
        Assert.True(File.Exists(page));
    }

    [Fact]
    public void A_rerun_removes_the_plans_of_the_earlier_run()
    {
        Run("run paper paper --method practice,practice-same-cycle -o @out");

        var run = Run("run paper paper --method practice -o @out");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["practice.json"], PlansInOut());
        Assert.Contains("practice-same-cycle.json, which an earlier run wrote", run.Error);
    }

    [Theory, InlineData("edited"), InlineData("unlisted"), InlineData("damaged list"), InlineData("read-only")]
    public void A_rerun_keeps_and_names_a_plan_that_may_be_the_users(string how)
    {
        Run("run paper paper --method practice -o @out");
        var plan = new FileInfo(Scratch.PathOf("out/practice.json"));
        string manifest = Scratch.PathOf($"out/{PlanManifest.FileName}");
        Action change = how switch
        {
            "edited" => () => File.AppendAllText(plan.FullName, "// checked"),
            "unlisted" => () => File.Delete(manifest),
            "damaged list" => () => File.WriteAllText(manifest, "{"),
            _ => () => plan.IsReadOnly = true,
        };
        change();

        var run = Run("run paper paper --method practice-same-cycle -o @out");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["practice-same-cycle.json", "practice.json"], PlansInOut());
        Assert.Matches(@"practice\.json\s+is\s+not\s+from\s+this\s+run", run.Error);
        plan.IsReadOnly = false;
    }

    [Fact]
    public void A_rerun_keeps_an_earlier_plan_that_is_its_input()
    {
        Run("run paper paper --method practice -o @out");

        var run = Run("simulate paper paper @out/practice.json -o @out");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["practice.json"], PlansInOut());
    }

    [Fact]
    public void A_manifest_cannot_name_a_file_outside_its_folder()
    {
        Run("run paper paper --method practice -o @out");
        File.Copy(Scratch.PathOf("out/practice.json"), Scratch.PathOf("mine.json"));
        bench.Edit($"out/{PlanManifest.FileName}", "practice.json", "../mine.json");

        Assert.Equal(0, Run("run paper paper --method practice -o @out").ExitCode);
        Assert.True(File.Exists(Scratch.PathOf("mine.json")));
    }

    private string[] PlansInOut() =>
        [
            .. Directory
                .GetFiles(Scratch.PathOf("out"), "*.json")
                .Select(Path.GetFileName)
                .Where(name => name != PlanManifest.FileName)
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A word that starts with @ is a path in the scratch folder.</summary>
    private Tool Run(string command)
    {
        string[] args = [.. command.Split(' ').Select(word => word[0] == '@' ? Scratch.PathOf(word[1..]) : word)];
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var (output, error) = (new StringWriter(), new StringWriter());
        int code = CfiSim.Cli.Program.Run(args, new Terminal(output, error), patience.Token);
        return new Tool(code, output.ToString(), error.ToString());
    }
}
