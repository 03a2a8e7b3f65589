using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

public class DemandTableTests : CountFileTest
{
    [Fact]
    public void A_table_of_demands_has_one_for_each_row_even_when_two_are_the_same() =>
        Assert.Equal(
            [(100, 1200), (100, 1200), (150.5, 0)],
            Rows("scenario;NBL;EBT;WBT|low;100;1.200;|low;100;1.200;|high;150,5;0;*")
                .Select(demand => (demand[Movement.NBL], demand[Movement.EBT]))
        );

    [Theory]
    [InlineData("Total day"), InlineData("Average weekday"), InlineData("Max"), InlineData("+10%"), InlineData("Site: north")]
    public void A_row_is_a_scenario_whatever_it_is_called(string name) =>
        Assert.Equal(
            [1, 2, 7, 4],
            Rows($"Name,NBL,NBT|{name},1,9|b,2,9|{name},7,9|d,4,9|End of report").Select(demand => demand[Movement.NBL])
        );

    [Theory]
    [InlineData("a,1,2|b,,4", "line 3", "NBL", "empty"), InlineData("a,1,*|b,3,4", "line 2", "NBT", "\"*\"")]
    [InlineData("a,1,2|b,,|c,3,4", "line 3", "no volumes"), InlineData("a,,|b,3,4", "line 2", "no volumes")]
    [InlineData("a,1,2|b,tbd,tbd", "line 3", "no volumes")]
    [InlineData("a,1,2|b,3,4|Total,4,6", "line 4", "\"Total\""), InlineData("a,1,2|% Heavy,3,4", "line 3", "\"% Heavy\"")]
    public void A_row_is_never_dropped_or_filled_in(string rows, params string[] parts) =>
        Refusal.Names(() => Rows($"Name,NBL,NBT|{rows}"), parts);

    [Fact]
    public void A_table_is_not_held_to_the_limit_on_one_intersections_counts()
    {
        var demands = DemandFile.ReadTable(TableOf(125_001));

        Assert.Equal(125_001, demands.Count);
        Assert.Equal(12, demands[^1][Movement.WBR]);
    }

    /// <summary>External only for its time and memory.</summary>
    [Fact, Trait("Category", "External")]
    public void A_table_has_up_to_a_million_rows()
    {
        Assert.Equal(1_000_000, DemandFile.ReadTable(TableOf(1_000_000)).Count);
        Refusal.Names(() => DemandFile.ReadTable(TableOf(1_000_001)), "line 1000002", "limit of 1000000 rows");
    }

    private string TableOf(int rows) =>
        Scratch.Write(
            "table.csv",
            "NBL,NBT,NBR,SBL,SBT,SBR,EBL,EBT,EBR,WBL,WBT,WBR\n"
                + string.Concat(Enumerable.Repeat("1,2,3,4,5,6,7,8,9,10,11,12\n", rows))
        );

    private IReadOnlyList<Demand> Rows(string rows) => DemandFile.ReadTable(Scratch.Write("table.csv", rows.Replace('|', '\n')));
}
