using CfiSim.Counts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using MathNet.Numerics.Distributions;

namespace CfiSim.Tests.Counts;

/// <summary>A row is never taken to cover less time than it does. Rows are separated by bars.</summary>
public class RowLengthTests : CountFileTest
{
    private const string TooSmooth = "change less from row to row";

    [Theory]
    [InlineData("Time,NBL|06:00-19:00,1300", 780)]
    [InlineData("Time,NBL|6:00 AM-7:00 PM,1300", 780)]
    [InlineData("Time,NBL|0630-1900,1300", 750)]
    [InlineData("Start,End,NBL|06:00,19:00,1300", 780)]
    [InlineData("Start,End,NBL|7:00 AM,7:00 PM,1300", 720)]
    public void A_row_of_half_a_day_or_more_is_refused(string rows, int minutes) =>
        Refusal.Names(() => Rows(rows), $"{minutes} minutes long");

    [Fact]
    public void A_title_of_thirteen_hours_is_not_taken_for_one() =>
        Assert.Contains(Rows("6:00 AM - 7:00 PM|NBL,NBT|1300,2600").Warnings, each => each.Contains("taken as veh/h"));

    [Theory]
    [InlineData("12:45-1:00", 12 * 60 + 45)]
    [InlineData("4:45-5:00 PM", 16 * 60 + 45)]
    [InlineData("4:45 PM-5:00", 16 * 60 + 45)]
    [InlineData("11:45 PM-12:00 PM", 11 * 60 + 45)]
    [InlineData("23:45-00:00", 23 * 60 + 45)]
    [InlineData("23:45-24:00", 23 * 60 + 45)]
    public void A_range_that_leaves_its_half_of_the_day_open_is_a_short_one(string range, int start)
    {
        var stamp = Stamp.Parse(range);

        Assert.Equal((start, 15), (stamp.Minute.Value, stamp.Length.Value));
    }

    [Fact]
    public void Among_overlapping_hours_people_and_heavy_shares_are_those_of_the_rows_used()
    {
        const string Hours = "Time,NBL,PedN,% Heavy|16:00-17:00,100,10,2|16:15-17:15,100,500,50|17:00-18:00,100,30,4";

        var demand = Rows(Hours, "||16:00|18:00").Demand;

        Assert.Equal(20, demand.PeopleOn(Crossing.PedN));
        Assert.Equal(0.03, demand.HeavyShareOf(Movement.NBL).Value, 9);
    }

    [Theory]
    [InlineData("NBL,NBT,%HV,NBL %HV|100,100,2,10")]
    [InlineData("NBL,NBT,NBL %HV,%HV|100,100,10,2")]
    public void A_movements_own_heavy_share_comes_before_that_of_all(string rows)
    {
        var demand = Rows(rows).Demand;

        Assert.Equal(0.1, demand.HeavyShareOf(Movement.NBL));
        Assert.Equal(0.02, demand.HeavyShareOf(Movement.NBT));
    }

    [Theory]
    [InlineData(1), InlineData(2), InlineData(3), InlineData(4), InlineData(5)]
    public void Untitled_sums_of_overlapping_hours_draw_a_warning_and_their_quarters_do_not(int seed)
    {
        var random = new Random(seed);
        int[] Quarter(int index) => [.. Movements.All.Select(_ => Poisson.Sample(random, 40 + index / 2))];
        int[][] quarters = [.. Enumerable.Range(0, 12).Select(Quarter)];
        int[] HourFrom(int first) => [.. Movements.All.Select(m => quarters[first..(first + 4)].Sum(q => q[(int)m]))];
        int[][] hours = [.. Enumerable.Range(0, quarters.Length - 3).Select(HourFrom)];

        Assert.Contains(Read(EveryQuarter(hours)).Warnings, warning => warning.Contains(TooSmooth));
        Assert.DoesNotContain(Read(EveryQuarter(quarters)).Warnings, warning => warning.Contains(TooSmooth));
    }

    [Fact]
    public void Smooth_counts_that_have_a_sharp_peak_are_not_taken_for_sums()
    {
        int[] peak = [71, 84, 96, 92, 78];
        int[][] quarters = [.. peak.Select(count => Movements.All.Select(m => count + (int)m).ToArray())];

        Assert.DoesNotContain(Read(EveryQuarter(quarters)).Warnings, warning => warning.Contains(TooSmooth));
    }

    private static string EveryQuarter(int[][] rows)
    {
        var lines = rows.Select((row, index) => $"{Stamp.Show(15 * 60 + 15 * index)},{string.Join(',', row)}");
        return string.Join('\n', lines.Prepend($"Time,{string.Join(',', Movements.All)}"));
    }

    private CountReading Rows(string rows, string options = "") => Read(rows.Replace('|', '\n'), options);
}
