using CfiSim.Counts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

/// <summary>Rows are separated by bars here, to keep each case on its line.</summary>
public class PeriodTests : CountFileTest
{
    private const string Morning = "Time,NBT|7:00,10|7:15,20|7:30,90|7:45,40|8:00,30|8:15,20|8:30,10|8:45,10";
    private const string TwoDays = "Date,Time,NBT|03/04/2026,7:00,10|03/04/2026,8:00,20|04/03/2026,7:00,50|04/03/2026,8:00,40";

    [Theory]
    [InlineData(Morning, "", "07:15", 180)]
    [InlineData(Morning, "||08:00", "08:00", 70)]
    [InlineData(Morning, "|||08:00", "07:00", 160)]
    [InlineData(Morning, "||07:30|08:00", "07:30", 260)]
    [InlineData(Morning, "||07:00|09:00", "07:00", 115)]
    [InlineData("Time,NBT|0,1|30,2|100,3|130,4|200,1", "", "01:00", 7)]
    [InlineData(",NBT|700,1|730,1|800,1", "", "07:00", 2)]
    [InlineData("Time,AM/PM,NBT|6:00,AM,1|6:00,PM,2|7:00,PM,1", "", "18:00", 2)]
    [InlineData("Time,NBT|4-5 PM,1|5-6 PM,2|+15 mins.,9", "", "17:00", 2)]
    [InlineData("Time,Dir,Turn,Cars,Trucks|7:00,NB,Thru,5,1|7:00,NB,Peds,9,0|7:00,NB,Total,5,1", "", "07:00", 6)]
    [InlineData("Time,NBT|7.30,1|8.00,5|8.30,6", "", "08:00", 11)]
    [InlineData("Time,NBT|11 AM,1|12 PM,9|1 pm,2", "", "12:00", 9)]
    [InlineData("Hour,NBT|6,1|7,9|8,2", "", "07:00", 9)]
    [InlineData("Time,NBT|7:00-7:29,1|7:30-7:59,5|8:00-8:29,6", "", "07:30", 11)]
    [InlineData("Time,NBT|7:00,1|7:30,5|7:00-8:00,6|8:00,6", "", "07:30", 11)]
    [InlineData("Time,NBT|12:00,1|12:30,8|1:00,9|1:30,2", "", "12:30", 17)]
    [InlineData("Time,NBT|23:00,1|23:30,8|0:00,9|0:30,2", "", "23:30", 17)]
    [InlineData("Time,NBT|2026-03-24 23:30,8|2026-03-25,9|2026-03-25 00:30,2", "", "23:30", 17)]
    [InlineData("Time,NBT|2026-03-25 00:00,9|2026-03-25 00:30,2|2026-03-24 23:00,1|2026-03-24 23:30,8", "", "23:30", 17)]
    [InlineData("Time,NBT|7:00-7:30,1|7:30-8:00,5|7:00-19:00,600", "", "07:00", 6)]
    [InlineData("Time,Movement,Class,Count|7:00,NBT,Car,8|7:30,cw,Pedestrian,9|8:00,NBT,Car,1|8:30,NBT,Car,1", "", "07:00", 8)]
    [InlineData("Time,NBT|46105.3125,1|46105.333333,5|46105.354167,6", "", "08:00", 11)]
    [InlineData("Time,NBT|7:00,9|7:30,9|16:00,99|16:30,1", "", "16:00", 100)]
    [InlineData("Time,NBT (veh/h)|7:00,100|7:30,200", "", "07:00", 150)]
    [InlineData("Time,NBT|7:00,5|7:30,5|8:00,5", "", "07:00", 10)]
    [InlineData(TwoDays, "|03/04/2026", "08:00", 20)]
    [InlineData(TwoDays, "", "07:00", 50)]
    [InlineData("Date,Time,NBT|24 Mar 2026,7:00,1|,8:00,2|\"Wednesday, March 25, 2026\",7:00,5|,8:00,3", "|2026-03-24", "08:00", 2)]
    [InlineData("Date,Time,NBT|1.2.2026,7:00,1|1.2.2026,8:00,2|2.1.2026,7:00,5", "|2026-02-01", "08:00", 2)]
    [InlineData("Date,Time,NBT|2026-11-01,1:00,1|2026-11-01,1:00,2|2026-11-01,2:00,5|2026-11-01,3:00,4", "", "02:00", 5)]
    public void The_busiest_whole_hour_is_found_unless_another_period_is_asked_for(string rows, string options, string start, double volume)
    {
        var reading = Rows(rows, options);
        Assert.Equal((start, volume), ($"{reading.Start:HH:mm}", reading.Demand[Movement.NBT]));
    }

    [Theory]
    [
        InlineData("7:30,*,99", "no count of NBT on line 3"),
        InlineData("7:30,,99", "no count of NBT on line 3"),
        InlineData("", "07:30 to 08:00")
    ]
    public void An_interval_with_a_gap_cannot_be_in_the_peak_hour(string row, string warning)
    {
        var reading = Rows($"Time,NBT,SBT|7:00,90,90|{row}|8:00,1,0|8:30,2,1|9:00,1,1");
        Assert.Equal(new TimeOnly(8, 30), reading.Start);
        Assert.Contains(reading.Warnings, given => given.Contains(warning));
    }

    [Fact]
    public void A_movement_that_is_a_star_throughout_is_zero_with_a_warning()
    {
        var reading = Rows("Time,NBT,SBT,NBU|7:00,5,*,2|7:30,6,*,1");
        Assert.Equal(11, reading.Demand.Total);
        Assert.Contains(reading.Warnings, warning => warning.Contains("SBT") && warning.Contains("not counted"));
        Assert.Contains(reading.Warnings, warning => warning.Contains("U-turns") && warning.Contains(": 3 "));
    }

    [Fact]
    public void In_a_long_list_an_absent_row_is_zero_but_an_absent_approach_is_a_gap()
    {
        Assert.Equal(30, Rows("Time,Movement,Count|7:00,NBT,10|7:00,SBL,10|7:30,NBT,10|8:00,SBL,1").Demand.Total);
        Assert.Equal(4, Rows("Time,Dir,L,T|7:00,NB,9,9|7:30,NB,1,0|7:30,SB,1,0|8:00,NB,1,0|8:00,SB,1,0").Demand.Total);
    }

    [Fact]
    public void A_stray_second_row_in_a_long_list_is_added_but_a_list_pasted_twice_counts_once()
    {
        string list = string.Concat(Enumerable.Range(0, 60).Select(minute => $"|7:{minute:00},NBT,2|7:{minute:00},SBT,1"));
        var reading = Rows($"Time,Movement,Count{list}|7:20,SBT,1");
        Assert.Equal(181, reading.Demand.Total);
        Assert.Contains(reading.Warnings, warning => warning.Contains("line 122"));
        Assert.Equal(180, Rows($"Time,Movement,Count{list}{list}").Demand.Total);
    }

    [Fact]
    public void Arrivals_follow_the_intervals_and_single_minutes_are_pooled_in_fives()
    {
        Assert.Equal(
            [20 / 45.0, 2, 40 / 45.0, 30 / 45.0],
            Rows(Morning).Demand.Profile.Steps.Select(step => step.Factors[(int)Movement.NBT])
        );
        var steps = Rows(
            "Time,NBT" + string.Concat(Enumerable.Range(0, 60).Select(minute => $"|7:{minute:00},{(minute == 7 ? 61 : 1)}"))
        ).Demand.Profile.Steps;
        Assert.All(steps, step => Assert.Equal(5, step.Minutes));
        Assert.Equal([0.5, 6.5, 0.5], steps.Take(3).Select(step => step.Factors[(int)Movement.NBT]));
        Assert.Equal(120, Rows(Morning, "||07:00|09:00").Demand.Profile.Minutes);
    }

    [Fact]
    public void A_date_that_reads_two_ways_is_not_given_as_either()
    {
        var reading = Rows(TwoDays);
        Assert.Null(reading.Date);
        Assert.Contains("04/03/2026, peak hour 07:00 to 08:00", reading.Summary);
        Assert.Equal(new DateOnly(2026, 3, 4), Rows(TwoDays + "|13/03/2026,7:00,1").Date);
    }

    [Theory]
    [InlineData(Morning, "||07:10", "07:10 to 08:10", "15-minute intervals from 07:00 to 09:00")]
    [InlineData(Morning, "||08:30|09:30", "08:30 to 09:30")]
    [InlineData(Morning, "||07:00|07:20", "20 minutes", "15 minutes")]
    [InlineData(Morning, "|2026-03-24", "no dates")]
    [InlineData(Morning, "|tomorrow", "--date is \"tomorrow\"")]
    [InlineData(Morning + "|7:31,4", "", "line 10", "07:31", "line 4")]
    [InlineData(Morning + "|7:30,4", "", "line 10", "is 4 here but 90 on line 4")]
    [InlineData(Morning + "|9:6O,4", "", "line 10", "\"9:6O\"")]
    [InlineData("Time,NBT|7:00,1|7:15,2|7:30,*|7:45,2", "", "no 60 unbroken minutes", "line 4")]
    [InlineData(TwoDays, "|2026-03-04", "line 2", "\"03/04/2026\"", "as the file writes it")]
    [InlineData(TwoDays, "|2026-05-05", "2026-05-05", "03/04/2026 and 04/03/2026")]
    [InlineData(TwoDays + "|13/03/2026,7:00,1|03/14/2026,7:00,1", "", "line 6", "line 7")]
    [InlineData("NBT|400", "||07:00", "without times")]
    [InlineData("Date,NBT|2026-03-24,400|2026-03-25,500", "", "2026-03-24 and 2026-03-25", "--date")]
    public void A_period_that_cannot_be_had_is_refused_with_what_the_file_has(string rows, string options, params string[] parts) =>
        Refusal.Names(() => Rows(rows, options), parts);

    private CountReading Rows(string rows, string options = "") => Read(rows.Replace('|', '\n'), options);
}
