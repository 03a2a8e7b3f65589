using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

/// <summary>Pedestrians and cyclists in a demand or a count. A bar in a file's text starts a new line.</summary>
public class PeopleTests : CountFileTest
{
    private const string TwoApproaches = ",Northbound,,,From East,,|Time,Left,Thru,Peds,Left,Thru,Peds";

    [Theory]
    [InlineData("NBT,PedN,PedE,PedS,PedW,BikeN,BikeE,BikeS,BikeW")]
    [InlineData("nbt,pedn,pede,peds,pedw,biken,bikee,bikes,bikew")]
    [InlineData("NBT,PEDN,PEDE,PEDS,PEDW,BIKEN,BIKEE,BIKES,BIKEW")]
    [InlineData("NBT,Ped N,Ped_E,ped-s,Ped W,Bike N,Bike_E,bike s,Bike-W")]
    public void A_plain_demand_takes_the_eight_names_in_any_letter_case(string header) =>
        SavedForms.InCulture("tr-TR", () =>
        {
            var reading = ReadLines($"{header}|500,1,2,3,4,5,6,7,8.5");

            Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8.5], reading.Demand.People.ToArray());
            Assert.Equal(500, reading.Demand.Total);
            Assert.Empty(reading.Warnings);
            Assert.Empty(reading.LeftOut);
        });

    [Theory]
    [InlineData("NBT,PedS|0,40", "PedS 40", 0)]
    [InlineData("NBT,PedS,PedN|9,\"1,200\",", "PedS 1200", 9)]
    [InlineData("Movement,Volume|NBT,9|PedS,40|biken,3", "PedS 40, BikeN 3", 9)]
    [InlineData("Approach,Left,Thru,Peds|NB,4,5,30|EB,0,0,12", "PedS 30, PedW 12", 9)]
    [InlineData("NBT,North crosswalk,EB Peds,Bikes on crosswalk from east|9,1,2,3", "PedN 1, PedW 2, BikeE 3", 9)]
    [InlineData("Time,NBT,PedN|7:00,1,50|7:30,4,2|8:00,5,3|8:30,1,90", "PedN 5", 9)]
    [InlineData(TwoApproaches + "|7:00,1,1,5,1,1,7|7:30,2,1,6,1,1,9", "PedE 16, PedS 11", 9)]
    [InlineData("Vehicles and Pedestrians|" + TwoApproaches + "|7:00,6,1,5,1,1,7", "PedE 7, PedS 5", 9)]
    [InlineData(
        ",Southbound,,,,,Eastbound|Time,Thru,Peds CW,Peds CCW,Total Peds,Bikes CW,Thru,Peds CW|7:00,5,2,2,4,1,4,6",
        "PedN 4, PedW 6, BikeN 1",
        9
    )]
    [InlineData(
        "Time,Class,Entry,Movement,Count|7:00,Car,S,thru,4|7:00,Pedestrian,W,cw,3|7:00,Pedestrian,W,ccw,3"
            + "|7:00,Bicycle,W,thru,8|7:30,Car,S,thru,5|7:30,Pedestrian,W,cw,1|7:30,Bicycle,N,ccw,2",
        "PedW 7, BikeN 2",
        9
    )]
    public void People_are_read_for_the_hour_that_has_most_vehicles(string text, string people, double vehicles)
    {
        var demand = ReadLines(text).Demand;

        Assert.Equal(people, PeopleOf(demand));
        Assert.Equal(vehicles, demand.Total);
    }

    [Fact]
    public void A_shorter_period_gives_people_per_hour()
    {
        var reading = ReadLines("Time,NBT,BikeW|7:00,9,1|7:15,9,2|7:30,9,4|7:45,9,8", "||07:15|07:45");

        Assert.Equal("BikeW 12", PeopleOf(reading.Demand));
    }

    [Theory]
    [InlineData("NBT,PedE|9,-1", "line 2", "PedE", "\"-1\"")]
    [InlineData("NBT,bikew|9,many", "line 2", "bikew", "\"many\"")]
    [InlineData("NBT,PedS|9,20001", "PedS", "20000")]
    [InlineData("NBT,PedS|9,\"30,000\"", "PedS", "20000")]
    [InlineData("NBT;PedS|9;1,200", "PedS", "1200 or 1.2")]
    [InlineData("NBT,PedN,pedn|9,1,2", "column 2 (PedN)", "column 3 (pedn)")]
    [InlineData("Time,NBT,PedN|7:00,9,15000|7:30,9,15000", "PedN", "30000", "20000")]
    public void A_bad_number_under_one_of_the_names_is_refused(string text, params string[] parts) =>
        Refusal.Names(() => ReadLines(text), parts);

    [Theory]
    [InlineData("NBT,Peds|9,40", "", "write PedS")]
    [InlineData("NBT,Peds North|9,40", "", "leg is not clear")]
    [InlineData("NBT,NB Bikes|9,40", "", "not clearly")]
    [InlineData("NBT,NB Peds and Bikes|9,40", "", "not clearly")]
    [InlineData("NBT,NBT Bikes|9,40", "", "by turning movement")]
    [InlineData(",NB,,SB,,|Time,L,T,L,T,Peds|7:00,1,2,3,3,40", "", "leg is not clear")]
    [InlineData(",From North,,,From South|Time,T,Peds EB,Peds WB,T|7:00,4,1,2,5", "", "leg is not clear")]
    [InlineData("Time,NBT,SBT,EBT|7:00,4,4,1|Pedestrians|Time,North,South,East|7:00,1,2,3", "", "no turning movements")]
    [InlineData("Time,NBT,PedN,PedE|7:00,4,*,1|7:30,5,2,1", "PedE 2", "every interval of the period")]
    [InlineData("Time,NBT,PedN,PedE|7:00,4,,0|7:30,5,2,1", "PedN 2, PedE 1", "taken as 0: PedN")]
    [InlineData("Time,NBT vph,PedN|7:00,9,2|7:30,9,2", "", "rates or counts")]
    [InlineData(TwoApproaches + "|7:00,6,1,5O,1,1,7", "PedE 7", "PedS, because of")]
    [InlineData("Time,Class,NBT,NB Peds|7:00,Cars,9,|7:00,Pedestrians,,4", "", "all empty: line 3")]
    [InlineData(TwoApproaches + "|7:00,6,1,5,1,1,7|7:00,6,1,4,1,1,7", "PedE 7", "PedS is 4")]
    public void Doubtful_people_are_reported_and_the_vehicles_still_read(string text, string people, string note)
    {
        var reading = ReadLines(text);

        Assert.Equal(people, PeopleOf(reading.Demand));
        Assert.Equal(9, reading.Demand.Total);
        Assert.Contains(note, string.Join('\n', reading.Warnings.Concat(reading.LeftOut)));
    }

    [Fact]
    public void Sheets_of_people_are_preferred_to_the_same_columns_on_other_sheets()
    {
        static string Sheet(string counts) => $"{TwoApproaches}|7:00,{counts}".Replace('|', '\n');
        byte[] book = Xlsx.Of(
            ("Totals", Sheet("5,5,13,5,5,24")),
            ("Cars", Sheet("4,4,1,4,4,0")),
            ("Trucks", Sheet("1,1,0,1,1,2")),
            ("Bicycles on Road", Sheet("0,0,9,0,0,9")),
            ("Bicycles on Crosswalk", Sheet("0,0,3,0,0,4")),
            ("Pedestrians", Sheet("0,0,10,0,0,20"))
        );

        var demand = Read(book).Demand;

        Assert.Equal("PedE 20, PedS 10, BikeE 4, BikeS 3", PeopleOf(demand));
        Assert.Equal(20, demand.Total);
    }

    [Fact]
    public void Synchros_people_cross_the_leg_turned_into_and_are_taken_once()
    {
        var reading = ReadLines(
            $"[Lanes]|RECORDNAME,INTID,{Survey.Names},PED|Volume,7,1,1,1,1,1,1,1,1,1,1,1,1,"
                + "|Peds,7,40,0,20,20,0,40,10,0,30,25,0,10,|Bicycles,7,0,6,2,0,0,0,0,0,0,0,0,5,",
            "7"
        );

        Assert.Equal("PedN 10, PedE 20, PedS 30, PedW 40, BikeN 5, BikeE 2", PeopleOf(reading.Demand));
        Assert.Contains("the larger is used: south", Assert.Single(reading.Warnings));
        Assert.Contains("\"NBT\"", Assert.Single(reading.LeftOut));
    }

    [Fact]
    public void Each_row_of_a_table_has_its_own_people_even_when_they_step_like_a_clock()
    {
        string table = Scratch.Write("table.csv", "PedN,NBT,BikeS\n100,9,0\n200,9,5\n300,9,0\n");

        Assert.Equal(["PedN 100", "PedN 200, BikeS 5", "PedN 300"], DemandFile.ReadTable(table).Select(PeopleOf));
    }

    [Theory, InlineData(""), InlineData("*"), InlineData("-3")]
    public void A_tables_people_are_never_filled_in(string cell)
    {
        string table = Scratch.Write("table.csv", $"NBT,PedW\n9,4\n9,{cell}\n");

        Refusal.Names(() => DemandFile.ReadTable(table), "line 3", "PedW");
    }

    [Fact]
    public void The_counts_command_shows_people_where_there_are_any()
    {
        string with = Scratch.Write("with.csv", "NBT,PedE,BikeW\n500,40,2.5\n");
        string without = Scratch.Write("without.csv", "NBT\n500\n");

        Assert.Equal(
            """{"PedN":0,"PedE":40,"PedS":0,"PedW":0,"BikeN":0,"BikeE":0,"BikeS":0,"BikeW":2.5}""",
            Tool.Json("counts", with)["people"].ToJsonString()
        );
        Assert.Matches(
            @"(?s)North +East +South +West.*Pedestrians +0 +40 +0 +0\s+Cyclists +0 +0 +0 +2\.5",
            Tool.Run("counts", with).Output
        );
        Assert.DoesNotContain("Pedestrians", Tool.Run("counts", without).Output);
    }

    private static string PeopleOf(Demand demand) =>
        string.Join(", ", demand.PresentCrossings.Select(crossing => $"{crossing} {demand.PeopleOn(crossing):0}"));

    private CountReading ReadLines(string text, string options = "") => Read(text.Replace('|', '\n'), options);
}
