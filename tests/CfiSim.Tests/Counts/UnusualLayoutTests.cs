using System.Text.RegularExpressions;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Counts.Survey;

namespace CfiSim.Tests.Counts;

/// <summary>Files that are easy to misread. In the rows of a theory, a bar starts a new line.</summary>
public class UnusualLayoutTests : CountFileTest
{
    public static TheoryData<string> Layouts => [.. UnusualLayouts.Texts.Keys];

    [Theory, MemberData(nameof(Layouts))]
    public void Every_layout_gives_the_surveys_peak_hour(string layout)
    {
        var reading = ReadSheets(UnusualLayouts.Texts[layout]);

        Assert.Equal(Volumes, Movements.All.Select(m => reading.Demand[m]));
        Assert.Equal(layout.Contains("hourly ") && layout[0] == 'h' ? null : new TimeOnly(16, 45), reading.Start);
    }

    [Theory]
    [InlineData("Trailing 60-minute totals at Mill Road", 4)]
    [InlineData("Each row is the sum of four consecutive intervals", 0)]
    [InlineData("Vehicles in the previous hour", 4)]
    [InlineData("Hourly flows updated every 15 minutes", 0)]
    [InlineData("Sliding window", 0)]
    [InlineData("Summed over one hour from the time shown", 0)]
    public void Overlapping_hours_are_not_added(string title, int quartersToTime)
    {
        int HourFrom(int q, int m) => Enumerable.Range(q, 4).Sum(i => All(i, m));
        string rows = Lines(5, q => $"{At(q + quartersToTime)},{Each(m => HourFrom(q, m))}");

        var reading = ReadSheets($"{title}\nTime,{Names}\n{rows}");

        Assert.Equal(Volumes, Movements.All.Select(m => reading.Demand[m]));
        Assert.Equal(new TimeOnly(16, 45), reading.Start);
    }

    [Theory]
    [InlineData("12-hour count at 15 minute intervals"), InlineData("15 minute counts with rolling hour totals")]
    [InlineData("Rain in the last hour"), InlineData("Peak: 3132 veh/h"), InlineData("Limit 30 miles per hour")]
    [InlineData("Pedestrian Street"), InlineData(",,,,,,,,,,,,,Rolling hour"), InlineData("Survey period ends 18:00")]
    public void A_title_about_something_else_changes_nothing(string title)
    {
        var reading = ReadSheets($"{title}\nTime,{Names}\n" + Quarters(q => $"{At(q)},{Each(m => All(q, m))}"));

        Assert.Equal(Volumes, Movements.All.Select(m => reading.Demand[m]));
        Assert.Equal(new TimeOnly(16, 45), reading.Start);
    }

    [Fact]
    public void A_total_stands_in_for_a_class_that_was_not_counted()
    {
        const string Book =
            "# Cars\nTime,NBL\n7:00,0\n7:30,\n# Buses\nTime,NBL\n7:00,1\n7:30,2\n# Total\nTime,NBL\n7:00,1\n7:30,9";

        Assert.Equal(10, ReadSheets(Book).Demand.Total);
    }

    [Theory, InlineData("", 0), InlineData("", 4000), InlineData("Running totals\n", 10)]
    public void Running_totals_are_refused_with_or_without_a_title(string title, int firstReading)
    {
        int SoFar(int q, int m) => firstReading + Enumerable.Range(0, q + 1).Sum(i => All(i, m));
        string rows = Quarters(q => Lines(4, a => $"{At(q)},{Ways[a]},{Each(t => SoFar(q, 3 * a + t), 3)}"));

        Refusal.Names(() => ReadSheets($"{title}Time,Approach,L,T,R\n{rows}"), "cumulative");
    }

    [Fact]
    public void Volumes_that_no_road_could_carry_draw_a_warning_that_says_by_how_much()
    {
        var reading = ReadSheets($"Time,{Names}\n" + Quarters(q => $"{At(q)},{Each(m => 4 * All(q, m) + 1)}"));

        Assert.Contains(reading.Warnings, warning =>
            warning.Contains("12,576 veh/h") && warning.Contains("4 times too high")
        );
    }

    [Fact]
    public void One_approachs_zeros_in_the_peak_draw_a_warning()
    {
        string rows = Quarters(q =>
            Lines(4, a => $"{At(q)},{Ways[a]},{((q, a) == (5, 2) ? "0,0,0" : Approach(q, a))}")
        );

        // The quarters on either side have 9 and 7 units of 9 + 10 + 11 cars, and 0 + 1 + 2 + 3 - 1 heavy vehicles.
        Assert.Contains(ReadSheets($"Time,Approach,L,T,R\n{rows}").Warnings, warning =>
            warning.Contains("EBL, EBT and EBR at 17:15 (about 245 vehicles short)")
        );
    }

    [Theory, InlineData(2, true), InlineData(4, false)]
    public void More_than_an_hour_of_zeros_is_the_pause_between_two_counts(int halfHours, bool warns)
    {
        string rows = Lines(halfHours + 4, i => $"{At(2 * i)},{(i < 2 || i >= halfHours + 2 ? 90 : 0)}");

        var warnings = ReadSheets($"Time,NBT\n{rows}").Warnings;

        Assert.Equal(warns, warnings.Any(warning => warning.Contains("Zeros")));
    }

    [Fact]
    public void A_total_whose_headings_are_in_another_order_is_refused()
    {
        string Block(string names, Func<int, int, int> count) =>
            $"Time,{names}\n" + Quarters(q => $"{At(q)},{Each(m => count(q, m))}");
        string swapped = Names.Replace("EB", "xx").Replace("WB", "EB").Replace("xx", "WB");
        string text =
            $"Lights\n{Block(Names, Cars)}\nBuses\n{Block(Names, Heavy)}\nAll vehicles\n{Block(swapped, All)}";

        Refusal.Names(() => ReadSheets(text), "\"Lights\"", "\"All vehicles\"", "headings");
    }

    [Theory]
    [InlineData("Time,NBL,NBT,Spur|7:00,1,2,30|7:30,1,2,41", "column 4 (Spur), whose sum of 71")]
    [InlineData("Time,NBL,,NBT|7:00,1,30,2|7:30,1,41,2", "column 3, whose sum of 71")]
    [InlineData("NBR,NBR last year|10,5", "whose sum of 5 is 50%")]
    [InlineData("Time,NBL,NBT,Total|7:00,10,20,30|7:30,10,20,37", "column 4 (Total) by 7")]
    [InlineData("Time,NBL,NBT|7:00,10,20|7:30,10,20|Total,20,49", "line 4 by 9")]
    [InlineData("Time,NBL,NBT|7:00,10,20|7:30,10,20|,11,22", "line 4 (sum 33)")]
    [InlineData("Time,NBL,NBT,NBR,SBT,EBL|7:00,50,0,50,90,9|7:30,50,0,50,90,9", "NBT beside 200 veh/h")]
    [InlineData("Direction,L,T|NB,1,2|Northeastbound,1000,200|Southwestbound,30,4", "1,234")]
    [InlineData(",From North,,From NE,,From SW,|Time,L,T,L,T,L,T|7:00,1,2,1000,200,30,4", "1,234")]
    [InlineData("Approach,L,T|NB,1,2|Unmatched,30,4", "unassigned to an approach or a turn are left out: 34")]
    [InlineData("Movement,Car,Tuk-tuk|NBL,5,3|NBT,9,4", "\"Tuk-tuk\" (sum 7)")]
    [InlineData("Time,NBL|7:00,50|Trucks|Time,NBL|7:00,4", "title them Cars: line 1 (sum 4)")]
    [InlineData("Cars|Time,NBL|7:00,50|Trucks|Time,NBR|7:00,4", "no count of others: NBR (sum 4)")]
    [InlineData("Approach,L,T|NB,5000,12000", "17,000 veh/h")]
    public void A_doubt_about_the_volumes_says_by_how_much(string rows, string warning) =>
        Assert.Contains(warning, string.Join('\n', ReadSheets(rows.Replace('|', '\n')).Warnings));

    [Fact]
    public void Totals_that_agree_and_other_numbers_are_listed_without_a_warning()
    {
        var reading = ReadSheets("Time,NBL,NBT,Total,Speed\n7:00,10,20,30,41\n7:30,11,20,31,44\nSum,21,40,61,");

        Assert.Equal(
            [
                "Totals that agree with the counts: line 4 and column 4 (Total).",
                "Other columns: column 5 (Speed) with a sum of 85.",
            ],
            reading.LeftOut
        );
        Assert.Equal([reading.Uncounted], reading.Warnings);
    }

    [Theory]
    [InlineData("Time,Northbound,Southbound,Total|7:00,1,2,3|7:15,1,2,3", "totals of each approach", "turn")]
    [InlineData("Time,Direction,Volume|7:00,NB,5|7:00,SB,6", "totals of each approach", "turn")]
    [InlineData("Approach,Cars,Trucks|North,5,1|South,6,1", "totals of each approach", "turn")]
    [InlineData("Time,1-2,1-3,2-1|7:00,1,2,3|7:15,1,2,3", "\"1-2\"", "north", "--columns \"Time,?,?,?\"")]
    [InlineData("From/To,A,B,C|A,0,1,2|B,3,0,4|C,5,6,0", "\"A\"", "north")]
    [InlineData("Time,From Arm,To Arm,Count|7:00,A,B,5", "Arm", "north")]
    [InlineData(",Leg 1,,Leg 2,|Time,Left,Right,Left,Right|7:00,1,2,3,4", "north", "--columns \"Time,?,?,?,?\"")]
    [InlineData("7:00,1,2,3,4|7:15,1,2,3,4", "--columns \"Time,?,?,?,?\"")]
    public void A_refusal_never_invents_movements(string rows, params string[] parts) =>
        Assert.DoesNotContain("NBL", Refusal.Names(() => ReadSheets(rows.Replace('|', '\n')), parts));

    [Theory]
    [InlineData(",Counted,,Modelled,|Time,NBL,NBT,NBL,NBT|7:00,5,2,6,3", 5)]
    [InlineData(",South,,North,|Time,Left,Thru,Left,Thru|7:00,5,2,3,4", 5)]
    [InlineData("Site ID,NLB,NBT|4,5,2", 5)]
    [InlineData("Movement,Existing,Forecast|NBL,5,7|NBT,2,3", 5)]
    public void The_columns_that_a_refusal_suggests_read_the_file(string rows, double left)
    {
        string text = rows.Replace('|', '\n');
        string suggested = Regex.Match(Refusal.Names(() => ReadSheets(text)), "--columns \"([^\"]*)\"").Groups[1].Value;

        Assert.Equal(left, ReadSheets(text, new() { Columns = suggested }).Demand[Movement.NBL]);
    }

    [Theory]
    [InlineData("7:00,1,9,2|7:30,4,9,3", "Time,NBL,-,SBT")]
    [InlineData("Job,77|Zeit,A nach B,x,y|7:00,1,9,2|7:30,4,9,3|Summe,5,18,5", "time, nbl, -, sbt")]
    [InlineData("Time,1,2,3|7:00,1,9,2|7:30,4,9,3", "Time,NBL,,SBT")]
    [InlineData("Year,2026|1,2,3,4|5,9,9,5", "NBL,-,-,SBT")]
    [InlineData("SBT,NBT,NBL|5,9,5", "NBL,-,SBT")]
    [InlineData("Movement,AM,PM|NBL,1,5|SBT,2,5", "Movement,-,Volume")]
    [InlineData("# Cars|t,a,b|7:00,4,3|# Trucks|t,a,b|7:00,1,2", "Time,NBL,SBT")]
    public void Named_columns_override_the_headings(string rows, string columns)
    {
        var demand = ReadSheets(rows.Replace('|', '\n'), new() { Columns = columns }).Demand;

        Assert.Equal((5, 5, 10), (demand[Movement.NBL], demand[Movement.SBT], demand.Total));
    }

    [Theory]
    [InlineData("Time,NBL,NTB", "\"NTB\" for column 3"), InlineData("Time,NBL,?", "\"?\" for column 3")]
    [InlineData("Time,NBL", "names 2 columns", "has 3"), InlineData("Time,NBL,NBT,NBR", "names 4 columns", "has 3")]
    [InlineData("Time,NBL,NBL", "same vehicles"), InlineData("Time,-,-", "--columns")]
    public void Names_that_do_not_fit_are_refused(string columns, params string[] parts) =>
        Refusal.Names(() => ReadSheets("7:00,1,2\n7:30,3,4", new() { Columns = columns }), parts);

    [Fact]
    public void Asking_for_a_sheet_that_could_not_be_read_gives_the_reason()
    {
        const string Book = "# Mill Rd\nTime,In,Out\n7:00,1,2\n7:15,1,2\n# Model\nNode,NBL\n1,5";

        Refusal.Names(() => ReadSheets(Book, new() { Intersection = "mill" }), "sheet \"Mill Rd\"", "\"In\"", "column");
    }

    [Theory, InlineData("-3"), InlineData("2958465.9999999"), InlineData("9999999")]
    public void An_impossible_duration_or_date_outside_the_table_is_passed_over(string value)
    {
        var parts = Xlsx.Parts(("Counts", "NBL,NBT\n5,6\n,,,7:00,2026-03-24"));
        parts["xl/styles.xml"] = parts["xl/styles.xml"].Replace("numFmtId=\"18\"", "numFmtId=\"46\"");
        parts["xl/worksheets/sheet0.xml"] = Regex.Replace(
            parts["xl/worksheets/sheet0.xml"],
            "(s=\"[12]\"><v>)[^<]*",
            $"${{1}}{value}"
        );

        Assert.Equal(11, Read(Xlsx.Zip(parts)).Demand.Total);
    }

    [Theory]
    [InlineData(",NBL,NBT|Volume,100,300|% Heavy,4,10")]
    [InlineData("NBL,NBT,NBL %HV,NBT %HV|100,300,0.04,0.1")]
    [InlineData("Movement,Volume,Truck %|NBL,100,4%|NBT,300,10%")]
    [InlineData("Time,NBL,NBT|7:00,50,100|7:30,50,200|% Buses,1%,2%|% Trucks,3%,8%")]
    [InlineData("Time,Movement,Count,% Heavy|7:00,NBL,25,1|7:00,NBT,9,10|7:30,NBL,75,5|7:30,NBT,9,10")]
    [InlineData("Time,NBL,NBT|7:00,1,1|7:30,1,1|% HV,50,50|16:00,9,9|16:30,9,9|% HV,4,10")]
    public void Percentages_of_heavy_vehicles_become_shares(string rows) =>
        Assert.Equal([0.04, 0.1, null], ReadSheets(rows.Replace('|', '\n')).Demand.HeavyShares.Take(3));

    [Theory]
    [InlineData("# Cars|Time,NBT,NB Peds|7:00,9,4|# Kids|Time,NBT,NB Peds|7:00,0,3")]
    [InlineData("Time,Classe,NBT,Approche_Sud|7:00,Autos,9,0|7:00,Piétons,0,4|7:00,Écoliers,0,3")]
    public void Children_who_are_counted_apart_are_added_to_the_pedestrians(string rows)
    {
        var demand = ReadSheets(rows.Replace('|', '\n')).Demand;

        Assert.Equal((9, 7), (demand.Total, demand.PeopleOn(Crossing.PedS)));
    }

    [Fact]
    public void A_studys_table_gives_the_readers_warnings()
    {
        string table = Scratch.Write("table.csv", "NBT,NBU\n100,7\n");

        CfiSim.Files.DemandFile.ReadTable(table, null, out var warnings);

        Assert.Contains("U-turns are left out", Assert.Single(warnings));
    }
}
