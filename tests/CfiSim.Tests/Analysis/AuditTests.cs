using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Analysis;

public sealed class AuditTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData(200), InlineData(450), InlineData(600)]
    public void Even_arrivals_reach_as_far_as_equation_5_says_even_beyond_the_bay(double volume)
    {
        var (_, bay) = Audit(bayLength: 67.5, volume);

        // 60 s of red and 4 s lost.
        double reach = 1900 / (1900 - volume) * 64 * volume / 3600;
        Assert.Equal(reach, (double)bay["predicted"], 1e-6);
        Assert.Equal(reach, (double)bay["reachUniform"], 1.0);
    }

    [Fact]
    public void A_bay_that_fits_on_average_and_overflows_under_random_arrivals_is_caught()
    {
        var (exitCode, bay) = Audit(bayLength: 67.5, volume: 380);

        Assert.Equal(3, exitCode);
        Assert.True((bool)bay["modelHolds"]);
        Assert.False((bool)bay["simulationHolds"]);

        // The tenth car stands if it comes within the red and nine headways, less the start's half: a Poisson tail with a mean of 8.6.
        double tail = 1 - MathNet.Numerics.Distributions.Poisson.CDF(380 / 3600.0 * (64 + 9 * 3600 / 1900.0), 9);
        Assert.Equal(tail, (double)bay["overflowShare"]["mean"], 0.04);
    }

    [Theory]
    [InlineData(67.5, 380, "missed", "foreseen")]
    [InlineData(67.5, 600, "foreseen", "foreseen")]
    [InlineData(225, 380, "cleared", "cleared")]
    public void Each_prediction_of_the_only_loaded_bay_is_counted_as_a_hit_or_a_miss(
        double bayLength,
        double volume,
        string byModel,
        string byForecast
    )
    {
        // The user's own limit decides the exit code, but not what counts as an overflow here.
        var result = Audit(bayLength, volume, "--max-overflow", "1").Bay.Root["results"][0];

        foreach (var (prediction, outcome) in new[] { ("model", byModel), ("predicted95", byForecast) })
        {
            var tally = result["predictions"][prediction];
            Assert.Equal(outcome == "foreseen" ? 1 : 0, (int)tally["foreseen"]);
            Assert.Equal(outcome == "missed" ? 1 : 0, (int)tally["missed"]);
            Assert.Equal(outcome == "cleared" ? 16 : 15, (int)tally["cleared"]);
            Assert.Equal(outcome == "cleared", tally["foreseenShare"] is null);
        }
    }

    [Fact]
    public void Over_capacity_predicted95_is_null_and_foresees_the_overflow()
    {
        var bay = Audit(225, 900).Bay;

        Assert.True(bay.AsObject().ContainsKey("predicted95"));
        Assert.Null(bay["predicted95"]);
        Assert.False((bool)bay["predicted95Holds"]);
    }

    [Fact]
    public void The_storage_that_the_remedy_asks_for_mends_the_overflow()
    {
        string remedy = (string)Audit(bayLength: 67.5, volume: 380).Bay["remedy"];
        double more = double.Parse(remedy.Split(' ')[2], System.Globalization.CultureInfo.InvariantCulture);

        Assert.Equal(0, Audit(68.5 + more, 380).ExitCode);
        Assert.Equal(3, Audit(68.5 + more - 15, 380).ExitCode);
        Assert.Contains("or a cycle of", remedy);
    }

    [Fact]
    public void A_roomy_site_passes()
    {
        var (exitCode, bay) = Audit(bayLength: 225, volume: 380);

        Assert.Equal(0, exitCode);
        Assert.True((bool)bay["simulationHolds"]);
        Assert.Null(bay["remedy"]);
    }

    [Fact]
    public void Over_capacity_no_length_is_offered() => Assert.Contains("no length is enough", (string)Audit(225, 900).Bay["remedy"]);

    [Fact]
    public void The_papers_z_is_shown_beside_the_room_and_the_dangerous_verdict_stands_out()
    {
        var run = Tool.Run("audit", "paper", "paper", "--replications", "10");

        Assert.Equal(3, run.ExitCode);
        Assert.Matches(@"south\.bay .*MODEL FITS, OVERFLOWS", run.Output);

        // z is 10 cars of 7 m, and the room 21.
        Assert.Matches(@"south\.displaced +\d+ +\d+ +70 +[\d.]+% +147 ", run.Output);
    }

    [Fact]
    public void The_terminal_and_the_page_show_the_forecast_and_the_hits_and_misses_of_the_JSON()
    {
        var bay = Audit(bayLength: 67.5, volume: 380).Bay;
        string[] files = [scratch.PathOf("site.json"), scratch.PathOf("demand.csv"), scratch.PathOf("plan.json")];

        string output = Tool.Run(["audit", .. files, "--report", scratch.PathOf("audit.html")]).Output;

        // The forecast is the fourth length of the row, at 7.5 m a car.
        string shown = Regex.Match(output, @"south\.bay +(?:\d+ +){3}(\d+) ").Groups[1].Value;
        Assert.Equal(7.5 * (double)bay["predicted95"], Studies.StudyBench.Number(shown), 0.51);
        Assert.Matches("The paper's constraint +0 +1 +15 +0", output);
        Assert.Matches("The forecast for random arrivals +1 +0 +15 +0", output);
        string page = File.ReadAllText(scratch.PathOf("audit.html"));
        string answer = Regex.Match(page, "id=\"answer\".*?</section>", RegexOptions.Singleline).Value;
        Assert.Contains("Hits and misses", answer);
        Assert.Contains("Northbound left-turn bay", answer);
        Assert.DoesNotMatch(@"south\.bay|bayLength", answer);
    }

    private (int ExitCode, JsonNode Bay) Audit(double bayLength, double volume, params string[] options)
    {
        NetworkFile.Save(Given.Network(leg => leg with { BayLength = bayLength }), scratch.PathOf("site.json"));
        PlanFile.Save(Given.Northbound(Given.Crossover("south", 40, 60)), scratch.PathOf("plan.json"));
        string demand = scratch.Write("demand.csv", $"NBL\n{(int)volume}\n");
        string[] files = [scratch.PathOf("site.json"), demand, scratch.PathOf("plan.json")];
        var run = Tool.Run(["audit", .. files, "--json", .. options]);
        return (run.ExitCode, JsonNode.Parse(run.Output)["results"][0]["storage"]["south.bay"]);
    }
}
