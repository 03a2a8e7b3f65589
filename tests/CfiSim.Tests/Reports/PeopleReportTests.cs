using System.Globalization;
using System.Text;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

/// <summary>People and lanes in the tables and sentences.</summary>
public class PeopleReportTests
{
    private static readonly string[] Quick = ["--method", "practice", "--duration", "10", "--replications", "1"];

    [Fact]
    public void The_terminal_gives_each_crossing_and_a_yielding_bypass_the_figures_of_the_JSON()
    {
        var result = Tool.Json(["run", "arterial", "arterial", .. Quick])["results"][0];
        string output = Tool.Run(["run", "arterial", "arterial", .. Quick]).Output;

        var south = result["people"]["PedS"];
        string delay = ((double)south["delay"]["mean"]).ToString("0.0", CultureInfo.InvariantCulture);
        var bypass = result["movements"]["NBR"];
        string degree = ((double)bypass["degreeOfSaturation"]).ToString("0.00", CultureInfo.InvariantCulture);
        Assert.Matches($@"Pedestrians, south leg +50 +9\d ft +2 +{delay} +{south["levelOfService"]}", output);
        Assert.Matches($"NBR +140 +\\d+ +{degree} ", output);
        Assert.Matches(@"People\s+wait\s+\d", output);
    }

    [Fact]
    public void Without_people_the_terminal_says_nothing_of_them() =>
        Assert.DoesNotMatch("(?i)people|crossing", Tool.Run(["run", "full-cfi", "full-cfi", .. Quick]).Output);

    [Fact]
    public void A_layout_without_crosswalks_is_not_credited_with_a_delay_for_people()
    {
        var demand = DemandFile.Load("arterial");
        var with = Sites.Run(Sites.Named("arterial"), demand, minutes: 10);
        var without = Sites.Run(Sites.Named("full-cfi"), demand, minutes: 10).Recommended with { Name = "bare" };
        var both = Comparison.Of(demand, with.Options, [with.Recommended, without]);

        var rows = LayoutTables.Of(both).SelectMany(table => table.Rows).ToDictionary(row => row[0]);

        Assert.Equal([with.Recommended.Simulation.AllPeople.Delay.Show(), ""], rows["People's delay, s/person"][1..]);
        Assert.Equal(("50", "no crosswalk"), (rows["Pedestrians, south leg"][1], rows["Pedestrians, south leg"][3]));
    }

    [Fact]
    public void The_tables_of_legs_follow_the_markings_and_leave_out_a_missing_leg()
    {
        var site = Sites.Named("tee");

        Assert.Equal(
            ["South|conventional|L L R", "East|displaced|L T T", "West|conventional|T T R"],
            LegTables.Dimensions(site, "tee").Rows.Select(row => string.Join('|', row[..3]))
        );
        Assert.Equal(
            ["South|protected|own lane|no|two stages", "East|displaced|||one stage", "West||own lane|yes|one stage"],
            LegTables.TurnsAndCrosswalks(site, "tee").Rows.Select(row => string.Join('|', row[..5]))
        );
    }

    [Fact]
    public void The_volume_diagram_of_a_tee_has_its_six_movements_and_three_crosswalks()
    {
        string diagram = VolumeDiagram.Of(DemandFile.Load("tee"), [Sites.Named("tee")]).ToString();

        Assert.Equal(
            [Movement.NBL, Movement.NBR, Movement.EBT, Movement.EBR, Movement.WBL, Movement.WBT],
            Movements.All.Where(movement => diagram.Contains($">{movement}<", StringComparison.Ordinal))
        );
        Assert.Equal(3, diagram.Split("class=\"crossing\"").Length - 1);
    }

    [Fact]
    public void A_crowd_is_thinned_to_keep_the_page_under_3_MB()
    {
        var crowd = Sites.WithPeople(DemandFile.Load("arterial"), perCrossing: 2000);
        var one = Sites.Run(Sites.Named("arterial"), crowd, minutes: 8);
        PlanResult[] seven = [.. Enumerable.Range(1, 7).Select(n => one.Recommended with { Name = $"plan-{n}" })];

        string page = Sites.PageOf(Comparison.Of(crowd, one.Options, seven));

        Assert.InRange(Encoding.UTF8.GetByteCount(page), 0, 3_000_000);
        Assert.Matches(@"One person in \d+ is drawn", page);
    }
}
