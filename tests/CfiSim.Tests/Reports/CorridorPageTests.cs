using System.Globalization;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

/// <summary>The words of a corridor's page, and its results folder.</summary>
public sealed class CorridorPageTests
{
    public const string Markup = "</script><b id=\"x\">Oak  & Mill";

    /// <summary>Three arterial sites, the first of which has markup for a name and the second a formula.</summary>
    internal static string WriteCorridor(Scratch scratch)
    {
        File.Copy(Checkout.PathOf("networks/arterial-today-plan.json"), scratch.PathOf("plan.json"));
        const string Files = """ "network": "arterial-today", "demand": "arterial-today", "plan": "plan.json" """;
        return scratch.Write(
            "corridor.json",
            $$"""
            { "format": 1, "road": "east-west", "units": "metric", "sites": [
              { "name": {{System.Text.Json.JsonSerializer.Serialize(Markup)}}, {{Files}} },
              { "name": "=quay", "distance": 900, {{Files}} },
              { "name": "dock", "distance": 4000, {{Files}} } ] }
            """
        );
    }

    [Fact]
    public void The_folder_has_every_site_in_each_table_and_a_page_in_which_names_stay_text()
    {
        using var scratch = new Scratch();
        var json = Tool.Json(
            "corridor", "simulate", WriteCorridor(scratch), "--duration", "5", "--replications", "2",
            "-o", scratch.PathOf("out"), "--report", scratch.PathOf("page.html"), "--project", "Ring road"
        );
        string[] Lines(string name) => File.ReadAllLines(Path.Combine(scratch.PathOf("out"), name));

        string page = File.ReadAllText(scratch.PathOf("page.html"));
        Assert.Equal(page, File.ReadAllText(Path.Combine(scratch.PathOf("out"), "report.html")));
        Assert.DoesNotContain("<b id", page);
        Assert.DoesNotContain(scratch.Folder, page);
        string words = PageText.Of(page);
        Assert.Contains("Ring road", words);
        Assert.Contains("Timing of the plan at </script><b id=\"x\">Oak & Mill", words);
        Assert.Contains("Balance of the counts", words);

        // The sites' files are in feet, and their bays are 400 ft long.
        Assert.Contains("EBL bay 122 m", words);
        Assert.DoesNotContain("400 ft", words);

        Assert.Equal(1 + 3, Lines("summary.csv").Length);
        Assert.Equal(12, Lines("movements.csv").Count(line => line.StartsWith("dock,", StringComparison.Ordinal)));
        Assert.DoesNotContain(Lines("summary.csv"), line => line.StartsWith('='));
        string fromDock = Lines("midblocks.csv").Single(line => line.StartsWith("WB,dock,", StringComparison.Ordinal));
        Assert.Contains(",4000,1230,1340,110,0,", fromDock);
        string[] all = Lines("road.csv").Single(line => line.StartsWith("all,", StringComparison.Ordinal)).Split(',');
        Assert.Equal((double)json["delay"]["mean"], double.Parse(all[4], CultureInfo.InvariantCulture), 3);
    }

    [Fact]
    public void After_a_timing_the_answer_gives_the_figures_from_before()
    {
        var corridor = RoadCases.Alternating();
        var after = RoadCases.Evaluate(corridor);
        var simultaneous = corridor.WithPlans(corridor.Sites.Select(_ => Chain.TwoPhases(30, 30)));
        var before = simultaneous.Simulate(after.Options.Simulation);
        var timed = new CorridorEvaluation(after.Layout, after.Plans, after.Options, after.Result) { Before = before };

        string words = PageText.Of(new CorridorReport(timed).ToHtml());

        Assert.Contains($"against {before.Delay.Mean.Show()} s before", words);
        Assert.Contains($"against {before.WholeRoad["EB"].TravelTime.Mean.Show("0")} s before", words);
        Assert.Contains("eastbound band, 26 s", words);
        Assert.Contains("westbound band, 26 s", words);
    }

    [Theory, InlineData(0), InlineData(300)]
    public void One_site_makes_a_page_even_with_no_traffic_along_the_road(double eastbound)
    {
        var demand = Given.Demand((Movement.EBT, eastbound), (Movement.NBT, 100));
        var corridor = Chain.Of(0, (Chain.PlainSite(), demand, Chain.TwoPhases(30, 30)));

        string page = new CorridorReport(RoadCases.Evaluate(corridor)).ToHtml();

        Assert.Contains("Eastbound traffic at a", page);
        Assert.DoesNotContain("NaN", page);
    }
}
