using System.Globalization;
using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Cli;

public sealed class MainJobTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData("paper"), InlineData("full-cfi")]
    public void As_many_vehicles_leave_as_arrive_and_threads_change_nothing(string network)
    {
        var (one, two) = (Tool.Json("run", network, network, "--threads", "1"), Tool.Json("run", network, network, "--threads", "2"));

        Assert.Equal(one.ToJsonString(), two.ToJsonString());
        Assert.Equal(["practice", "two-step", "refined"], one["results"].AsArray().Select(result => (string)result["name"]));
        Assert.All(one["results"].AsArray(), result =>
        {
            // Five hours of 4,000, within four standard deviations.
            Assert.InRange((long)result["vehicles"]["arrived"], 20_000 - 566, 20_000 + 566);
            Assert.Equal((long)result["vehicles"]["arrived"], (long)result["vehicles"]["finished"]);
            Assert.Equal((string)result["name"] == (string)one["recommended"], result["versusBest"] is null);
            Assert.Equal(
                Enumerable.Range(0, 12).Select(i => 5 * i),
                result["intervals"].AsArray().Select(interval => (int)interval["start"])
            );
        });
    }

    [Fact]
    public void A_kept_plan_simulates_to_the_figures_that_run_showed()
    {
        var run = Tool.Json("run", "two-leg-cfi", "two-leg-cfi", "--method", "two-step,practice-same-cycle", "-o", scratch.Folder);

        var again = Tool.Json(
            "simulate",
            "two-leg-cfi",
            "two-leg-cfi",
            scratch.PathOf("two-step.json"),
            scratch.PathOf("practice-same-cycle.json")
        );

        Assert.Equal(run["results"].ToJsonString(), again["results"].ToJsonString());
        Assert.Single(run["results"].AsArray().Select(result => (int)result["plan"]["cycle"]).Distinct());
        string[] row = File.ReadAllLines(scratch.PathOf("summary.csv"))[1].Split(',');
        Assert.Equal((double)run["results"][0]["delay"]["mean"], double.Parse(row[5], CultureInfo.InvariantCulture), 1e-6);
    }

    [Fact]
    public void Tables_fit_100_columns_without_escape_codes_and_read_the_same_in_any_locale()
    {
        string[] args = ["run", "conventional", "conventional", "--method", "practice,practice-same-cycle", "--duration", "7.5"];
        string usual = Tool.Run(args).Output;
        var culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("sv-SE");
            Assert.Equal(usual, Tool.Run(args).Output);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }

        Assert.All(usual.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.DoesNotContain('\e', usual);
    }

    [Fact]
    public void Demand_far_over_capacity_runs_until_everyone_has_left()
    {
        var document = Tool.Json("run", "full-cfi", scratch.Write("jam.csv", "NBL,NBT,SBT,EBL\n3000,5000,4000,2500\n"), "--duration", "10");

        Assert.All(document["results"].AsArray(), result =>
            Assert.Equal((long)result["vehicles"]["arrived"], (long)result["vehicles"]["finished"])
        );
        Assert.All(document["results"].AsArray(), result => Assert.Equal("F", (string)result["levelOfService"]));
        Assert.Contains("No timing can carry this demand", (string)document["warnings"][0]);
    }

    [Fact]
    public void No_traffic_at_all_gives_plans_and_says_so()
    {
        var document = Tool.Json("run", "full-cfi", scratch.Write("none.csv", "NBL,NBT\n0,0\n"), "--replications", "1");

        Assert.Empty(document["results"][2]["movements"].AsObject());
        Assert.Null(document["results"][2]["delay"]["halfWidth"]);
        Assert.Contains("no traffic", (string)document["warnings"].AsArray()[^1]);
    }

    [Fact]
    public void Names_from_files_stay_text_in_the_terminal_and_in_a_spreadsheet()
    {
        string network = scratch.Write("site.json", """{ "format": 1, "name": "[red]Oak\u001b[2J & Mill" }""");
        PlanFile.Save(Given.Northbound(Given.MainSignal(30, 30)), scratch.PathOf("=1+1.json"));

        var run = Tool.Run(
            "simulate",
            network,
            scratch.Write("d.csv", "NBT\n100\n"),
            scratch.PathOf("=1+1.json"),
            "-o",
            scratch.PathOf("out")
        );

        Assert.StartsWith("[red]Oak\uFFFD[2J & Mill", run.Output);
        Assert.StartsWith("'=1+1,", File.ReadAllLines(scratch.PathOf("out/summary.csv"))[1]);
    }

    [Theory, InlineData("run", ""), InlineData("optimize", "movements.csv")]
    public void Output_never_replaces_an_input(string command, string output)
    {
        string demand = scratch.Write("movements.csv", "NBT\n100\n");

        var run = Tool.Run(command, "full-cfi", demand, "--method", "practice", "-o", scratch.PathOf(output));

        Assert.Equal(2, run.ExitCode);
        Assert.Equal([demand], Directory.GetFiles(scratch.Folder));
        Assert.Equal("NBT\n100\n", File.ReadAllText(demand));
    }

    [Fact]
    public void Two_outputs_never_share_a_file() =>
        Assert.Contains(
            "name the same file",
            Tool.Run("size", "paper", "paper", "-o", scratch.PathOf("a"), "--plan-out", scratch.PathOf("./a")).Error
        );

    [Fact]
    public void A_study_never_replaces_a_table_of_the_users_with_its_results()
    {
        string table = scratch.Write("results.csv", "NBT\n100\n");
        string study = scratch.Write(
            "s.json",
            """{ "format": 1, "network": "paper", "methods": ["practice"], "scenarios": { "table": "results.csv" } }"""
        );

        Assert.Equal(2, Tool.Run("study", "run", study, "-o", scratch.Folder).ExitCode);
        Assert.Equal("NBT\n100\n", File.ReadAllText(table));
    }

    [Fact]
    public void A_plan_for_uncertain_demand_gains_over_the_plan_for_the_mean_on_fresh_days()
    {
        string demand = scratch.Write("d.csv", "NBL,NBT,EBL,EBT\n600,500,600,500\n");

        var gain = Tool.Json("optimize", "full-cfi", demand, "--variation", "0.25", "--duration", "20")["variation"]["gain"];

        Assert.True((double)gain["mean"] > (double)gain["halfWidth"]);
    }

    [Theory]
    [InlineData("rnu full-cfi full-cfi", "Did you mean \"run\"")]
    [InlineData("run full-cfi", "Example: cfisim run")]
    [InlineData("run full-cfi full-cfi --replicatons 3", "Did you mean \"--replications\"")]
    [InlineData("compare full-cfi full-cfi --jsn", "Did you mean \"--json\"")]
    [InlineData("run full-cfi full-cfi --method twostep", "Did you mean \"two-step\"")]
    [InlineData("run full-cfi full-cfi --replications 0", "replications is 0; it takes from 1 to the limit of 100000")]
    [InlineData("run full-cfi full-cfi --duration 1e30", "to the limit of 10080 minutes")]
    [InlineData("run full-cfi full-cfi --duration NaN", "--duration is \"NaN\"")]
    [InlineData("run full-cfi full-cfi --max-overflow 5", "max-overflow is 5")]
    [InlineData("run full-cfi full-cfi --arrivals 1", "it takes random or uniform")]
    [InlineData("run full-cfi full-cfi --cycle 20", "from 40 to 150 s")]
    [InlineData("run full-cfi missing.csv", "missing.csv")]
    [InlineData("optimize full-cfi full-cfi --method practice --variation 0.1", "--variation needs --method refined")]
    public void Bad_usage_exits_with_2_names_the_cause_and_writes_nothing(string command, string message)
    {
        var run = Tool.Run([.. command.Split(' '), "-o", scratch.PathOf("out")]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [
        InlineData("run"),
        InlineData("optimize"),
        InlineData("simulate"),
        InlineData("audit"),
        InlineData("compare"),
        InlineData("size"),
        InlineData("init")
    ]
    public void Help_shows_an_example(string command)
    {
        var run = Tool.Run(command, "--help");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains($"Example:\n  cfisim {command} ", run.Output);
    }
}
