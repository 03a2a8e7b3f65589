using CfiSim.Counts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

/// <summary>Rows are separated by bars.</summary>
public class TimeTitlesTests : CountFileTest
{
    private const string Quarters = "NBL|16:00,10|16:15,20|16:30,40|16:45,30",
        Untimed = "Approach,Left,Thru|NB,100,400";

    [Theory]
    [InlineData("Hourly volumes|Time", 16, 30), InlineData("Rolling hour volumes|Time", 16, 30), InlineData("Hour Beginning", 16, 30)]
    [InlineData("Hour ending", 15, 30), InlineData("Interval:,15 min|Rolling 60-minute totals|Time", 16, 30)]
    public void Of_overlapping_hours_the_busiest_is_taken_and_none_are_added(string head, int hour, int minute)
    {
        var reading = Rows($"{head},{Quarters}");
        Assert.Equal((40, new TimeOnly(hour, minute)), (reading.Demand[Movement.NBL], reading.Start));
        Assert.Contains(reading.Warnings, warning => warning.Contains("overlaps"));
    }

    [Theory]
    [InlineData("Peak hour volumes"), InlineData("15 minute counts and hourly totals"), InlineData("Rolling Hills Road")]
    [InlineData("12-hour totals"), InlineData("Interval:,15 min"), InlineData("PM peak")]
    public void Other_titles_leave_quarters_as_they_are(string title)
    {
        var reading = Rows($"{title}|Time,{Quarters}");
        Assert.Equal((100, new TimeOnly(16, 0)), (reading.Demand[Movement.NBL], reading.Start));
        Assert.DoesNotContain(reading.Warnings, warning => warning.Contains("title"));
    }

    [Theory]
    [InlineData($"Time,{Quarters}|Hourly totals|Time,NBL|16:00,100|17:00,900")]
    [InlineData($"Time,{Quarters}|Peak hour|Time,NBL|16:00,100")]
    [InlineData($"Rolling hour|Time,NBL|16:00,100|15 minute counts|Time,{Quarters}")]
    public void Totals_give_way_to_the_counts_beside_them_and_are_not_called_repeats(string rows)
    {
        var reading = Rows(rows);
        Assert.Equal(100, reading.Demand[Movement.NBL]);
        Assert.Contains(reading.Warnings, warning => warning.Contains("are left out"));
        Assert.DoesNotContain(reading.LeftOut, sentence => sentence.Contains("Repeats"));
    }

    [Theory]
    [InlineData("Count period:,16:00-18:00", true), InlineData("Time: 4-6 PM", true), InlineData("Start time:,16:00|End time:,18:00", true)]
    [InlineData("Mill Road 2 hour count", true), InlineData("Survey 0700-1900", true), InlineData("15 minute counts", true)]
    [InlineData("7:00 AM to 9:00 AM", true), InlineData("Time:,16:30-17:30", false), InlineData("Date:,2026-03-24", false)]
    [InlineData("PM peak hour|Count period:,16:00-18:00", false), InlineData("12-hour count|Volumes in veh/h", false)]
    public void Rows_without_times_draw_a_warning_under_a_title_of_another_length(string titles, bool warns) =>
        Assert.Equal(warns, Rows($"{titles}|{Untimed}").Warnings.Any(warning => warning.Contains("taken as veh/h")));

    [Theory]
    [InlineData($"12-hour totals 07:00-19:00|{Untimed}", "line 3", "\"12-hour totals 07:00-19:00\"", "veh/h")]
    [InlineData($"Daily volumes|{Untimed}", "\"Daily volumes\""), InlineData($"AADT|{Untimed}", "\"AADT\"")]
    [InlineData("Interval:,15 min|Time,NBL|16:00,1|17:00,2", "line 3", "60 minutes apart", "16:00-16:15")]
    [InlineData("Interval (min),5|Time,NBL|16:00,1|16:30,2", "30 minutes apart", "16:00-16:05")]
    [InlineData("15-minute counts|Time,NBL|16:00,1|17:00,2", "60 minutes apart")]
    public void Rows_that_their_title_belies_are_refused(string rows, params string[] parts) => Refusal.Names(() => Rows(rows), parts);

    [Fact]
    public void A_row_of_totals_left_empty_is_no_title_for_the_rows_after_it() =>
        Assert.Equal(110, Rows($"Time,{Quarters}|Hourly Total,|17:00,20").Demand[Movement.NBL]);

    [Fact]
    public void A_title_that_may_be_a_remark_only_draws_a_warning() =>
        Assert.Contains(Rows($"Camera down for 5 minutes|Time,{Quarters}").Warnings, warning => warning.Contains("a count of 15 minutes"));

    [Theory]
    [InlineData("AM|Time,NBL|7:00,1|7:30,1|PM|4:00,2|4:30,2", 16), InlineData("Evening peak|Time,NBL|4:00,2|4:30,2", 16)]
    [InlineData("PM|Time,NBL|4:00,1|4:30,1|AM|7:00,2|7:30,2", 7), InlineData("PM|Time,NBL|7:00 AM,2|7:30 AM,2", 7)]
    [InlineData("PM peak|Time,NBL|7:00,2|7:30,2|16:00,1|16:30,1", 7), InlineData("AM and PM|Time,NBL|7:00,2|7:30,2", 7)]
    public void A_title_of_PM_moves_times_that_could_be_in_either_half_of_the_day(string rows, int hour) =>
        Assert.Equal(new TimeOnly(hour, 0), Rows(rows).Start);

    private CountReading Rows(string rows) => Read(rows.Replace('|', '\n'));
}
