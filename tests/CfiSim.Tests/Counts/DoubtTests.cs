using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

/// <summary>Whatever could be read in two ways is settled by the file, or else told to the user. Rows are separated by bars.</summary>
public class DoubtTests : CountFileTest
{
    private const string Sites = "Site ID,Location,NBT|1,Mill & Quay,100|12,Mill & Dock,200|3,Dockside 1,300";

    [Theory]
    [InlineData("NBT,SBT|\"1,200\",5", 1200), InlineData("NBT\tSBT|1,200\t5", 1200), InlineData("NBT;SBT|1.200;5,5", 1200)]
    [InlineData("NBT;SBT|1 200;5", 1200), InlineData("NBT;SBT|1'200;5", 1200), InlineData("NBT;SBT|1.200,5;5", 1200.5)]
    [InlineData("NBT;SBT|1,250;5,5", 1.25), InlineData("NBT,SBT|412.125,5", 412.125), InlineData("NBT,SBT|1.2e3,5", 1200)]
    [InlineData("NBT,SBT|１２,5", 12), InlineData("NBT|400", 400), InlineData("NBL,5|NBT,400", 400)]
    [InlineData("NBT,NBT last year,NBT %HV|400,380,4", 400)]
    public void Numbers_are_read_as_the_rest_of_the_file_shows_them_to_be_written(string rows, double volume) =>
        Assert.Equal(volume, Rows(rows).Demand[Movement.NBT]);

    [Theory]
    [
        InlineData("NBL"),
        InlineData("nb_l"),
        InlineData("N/B Left"),
        InlineData("Left turn northbound"),
        InlineData("NorthboundLeft"),
        InlineData("NB-LT")
    ]
    [
        InlineData("South leg L"),
        InlineData("From South Left"),
        InlineData("s_appr_cars_l"),
        InlineData("South to West"),
        InlineData("I-5 SB Ramp From South Left")
    ]
    public void A_leg_is_not_a_direction(string heading) => Assert.Equal(7, Rows($"{heading},EBT|7,1").Demand[Movement.NBL]);

    [Theory]
    [
        InlineData("1", 100),
        InlineData("012", 200),
        InlineData("mill & dock", 200),
        InlineData("dock", 200),
        InlineData("Quay / Mill", 100),
        InlineData("docks", 300)
    ]
    public void An_intersection_is_chosen_by_its_id_its_name_or_a_part_that_no_other_has(string wanted, double volume) =>
        Assert.Equal(volume, Rows(Sites, wanted).Demand.Total);

    [Theory]
    [InlineData("I-5 SB Ramp study|Approach,Name,L,T|NB,Mill,7,1|EB,Quay,2,3")]
    [InlineData("Northbound,,Eastbound,|I-5 SB Ramp,,L Street,|L,T,L,T|7,1,2,3")]
    public void A_direction_in_a_streets_name_is_not_an_approach(string rows) => Assert.Equal(7, Rows(rows).Demand[Movement.NBL]);

    [Theory]
    [InlineData("Time,NBL,Weather|7:00,2,Light|7:30,3,Heavy", null), InlineData("Time,Traffic,NBL|7:00,Medium,2|7:30,Heavy,3", null)]
    [InlineData("Time,NBL,Regen|7:00,2,Light|7:30,3,Heavy", null), InlineData("Time,NBL,Seen|7:00,2,|7:30,3,cyclists", null)]
    [InlineData("Time,Kind,NBL|7:00,Light,1|7:00,Heavy,1|7:30,Light,3|7:30,Heavy,0", 0.2)]
    [InlineData(",NBL|Light,4|Heavy,1", 0.2), InlineData("Time,Kind,NBL|7:00,Car,4|7:30,Bus,1", 0.2)]
    public void Light_and_heavy_are_classes_only_where_they_divide_a_count(string rows, double? share)
    {
        var demand = Rows(rows).Demand;
        Assert.Equal((5, share), (demand[Movement.NBL], demand.HeavyShares[(int)Movement.NBL]));
    }

    [Fact]
    public void Rows_named_for_their_hour_are_chosen_like_intersections() =>
        Assert.Equal(9, Rows(",NBT,SBT|AM peak,1,2|PM peak,4,5", "PM").Demand.Total);

    [Theory]
    [InlineData("NL,NT|5,6", Movement.NBL, "directions of travel")]
    [InlineData("Direction,Left,Thru|N,5,6", Movement.NBL, "directions of travel")]
    [InlineData("NBL,NBTR|1,5", Movement.NBT, "shared")]
    [InlineData("NB Right,NB Right on red|3,2", Movement.NBR, "on red")]
    [InlineData("Movement,Class,Count|NBL,Car,3|NBL,Rickshaw,2", Movement.NBL, "\"Rickshaw\"")]
    [InlineData("NBL cars,NBL trucks,NBL total|3,2,9", Movement.NBL, "do not add up")]
    [InlineData("NBL,NB Thrugh|5,6", Movement.NBL, "\"NB Thrugh\"")]
    [InlineData("NBL,NBT|5,", Movement.NBL, "NBT")]
    [InlineData("Time,NBL,NBT|7:00,5,|7:30,,4", Movement.NBL, "Empty cells")]
    [InlineData("Time,NBL|7:00,2|7:30,3|Peak hour|7:00,5", Movement.NBL, "differ from the counts")]
    [InlineData("Time,NBL,NBT,NBR|7:00,2,0,0|7:30,3,0,0|Time,a,b,c|8:00,9,9,9", Movement.NBL, "no header")]
    [InlineData("Mill & Quay|Time,NBL|7:00,2|7:30,3|Mill & Dock|Time,NBL|9:00,1", Movement.NBL, "read as one intersection")]
    [InlineData("Knoten,Time,NBL|A,7:00,2|A,7:30,3|B,9:00,1", Movement.NBL, "column 1 (Knoten) changes")]
    [InlineData("Time,NBL,NBT,Total|7:00,2,1,3|7:30,3,4", Movement.NBL, "lost a cell")]
    [InlineData("NBL,NBT|5,1|5,1", Movement.NBL, "count once")]
    [InlineData(",NBL,NBT|Volume,5,9|PHF,0.9,0.9|% Heavy,2,2", Movement.NBL, "percentages in line 4")]
    [InlineData(",NBL,NBT|Volume,5,9|HGV share,2%,2%", Movement.NBL, "percentages in line 3")]
    [InlineData("Approach,Class,Left,Thru|NB,Total,5,9|NB,Heavy %,10,10", Movement.NBL, "percentages in line 3")]
    [InlineData("Movement,Volume,HV%|NBL,5,2", Movement.NBL, "percentages in column 3 (HV%)")]
    [InlineData("Time,NBL|17:00,5", Movement.NBL, "whole hour")]
    public void An_assumption_comes_with_a_warning(string rows, Movement withFive, string warning)
    {
        var reading = Rows(rows);
        Assert.Equal(5, reading.Demand[withFive]);
        Assert.Contains(reading.Warnings, given => given.Contains(warning));
    }

    [Theory]
    [InlineData("", "", "empty")]
    [InlineData("%PDF-1.7", "", "neither text nor a workbook")]
    [InlineData("NBL,NBT", "", "line 1", "no volumes")]
    [InlineData("NBL,NBT|400,6OO", "", "line 2", "NBT", "\"6OO\"")]
    [InlineData("NBL|many", "", "line 2", "NBL", "\"many\"")]
    [InlineData("NBL,NBT|400,NaN", "", "line 2", "NBT", "\"NaN\"")]
    [InlineData("NBL,NBT||-5,600", "", "line 3", "NBL", "\"-5\"")]
    [InlineData("NBL,NBT|50001,600", "", "line 2", "limit of 50000")]
    [InlineData("Time,NBL|7:00,30000|7:30,30000", "", "60000 veh/h", "limit")]
    [InlineData("Time,Dir,Turn,Count|7:00,NB,L,5|7:30,NB,L,6OO", "", "line 3", "NBL", "\"6OO\"")]
    [InlineData("NBL,NBT|1,200,600", "", "line 2", "3 cells", "1200")]
    [InlineData("NBL,NBT,|1,200,600,", "", "line 2", "4 cells")]
    [InlineData("NBL NBT|40 600", "", "no turning counts")]
    [InlineData("NBL,NBT,NBR|200,600", "", "line 2", "2 cells", "NBR")]
    [InlineData("NBL;NBT|1,200;600", "", "line 2", "1200 or 1.2")]
    [InlineData("NBL,NBT|200,600|300,700", "", "line 3", "line 2")]
    [InlineData("NBL,NBT,nbl|1,2,3", "", "line 1", "column 1 (NBL) and column 3 (nbl)")]
    [InlineData("NLB,NBT|1,2", "", "line 1", "NLB", "mean \"NBL\"")]
    [InlineData("NBL,NBT,Note|1,2,\"open|3,4,|5,6,", "", "line 2", "quotation mark")]
    [InlineData("2026-03-24 07:00,1,2,3|2026-03-24 07:15,4,5,6", "", "line 1", "Add a header line", "Time,NBL,NBT,NBR,")]
    [InlineData(",North,,South,|Time,Left,Thru,Left,Thru|7:00,1,2,3,4", "", "line 2", "\"From North\" or \"Northbound\"")]
    [InlineData(",Mill Rd,,Quay St,|Time,Left,Thru,Left,Thru|7:00,1,2,3,4", "", "line 2", "no approach")]
    [InlineData("Approach,L,T|NB,1,2|uphill,3,4", "", "line 3", "\"uphill\"")]
    [InlineData("Entry,Exit,Movement,Count|N,N,thru,5", "", "line 2", "north leg to the north leg")]
    [InlineData("Movement,16:00,16:15|NBL,1,2|NBT,3,4", "", "line 2", "down the side", "transpose")]
    [InlineData("Movement,1600,1615|NBL,1,2|NBT,3,4", "", "line 1", "down the side")]
    [InlineData("Movement,AM,PM|NBL,1,2|NBT,3,4", "", "line 2", "down the side", "Movement and Volume")]
    [InlineData("NB,1,2,3|SB,4,5,6", "", "line 1", "Direction,Left,Thru,Right")]
    [InlineData("NEL,NET,SWT|1,2,3", "", "diagonal")]
    [InlineData(Sites, "", "3 intersections", "1 (Mill & Quay), 12 (Mill & Dock) and 3 (Dockside 1)")]
    [InlineData(Sites, "mill", "fits 2 intersections")]
    [InlineData(Sites, "2", "no intersection \"2\"", "12 (Mill & Dock)")]
    [InlineData("NBL|5", "2", "names no intersection")]
    public void What_cannot_be_read_for_sure_is_refused_with_its_place_and_a_remedy(string rows, string options, params string[] parts) =>
        Refusal.Names(() => Rows(rows, options), ["counts.csv", .. parts]);

    [Fact]
    public void Past_a_limit_a_file_is_refused_by_naming_the_limit()
    {
        using (var huge = File.Create(Scratch.PathOf("huge.csv")))
        {
            huge.SetLength(257L << 20);
        }

        Refusal.Names(() => DemandFile.Load(Scratch.PathOf("huge.csv")), "limit of 256 MB");
        Refusal.Names(() => Read(new string(',', 5_000_000)), "limit of 1000000 characters");
        Refusal.Names(() => Read(new string(',', 2000) + "x"), "limit of 1024 columns");
        Refusal.Names(() => Read(string.Concat(Enumerable.Repeat("a,b,c,d,f,g,i,j,k,m\n", 5001))), "line 5001", "limit of 50000 cells");

        var parts = Xlsx.Parts(("Sheet1", "NBL\n5"));
        byte[] bomb = Xlsx.Zip(parts);
        BitConverter.GetBytes(1 << 30).CopyTo(bomb, bomb.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Refusal.Names(() => Read(bomb), "unpacks to more than the limit");
        parts["xl/worksheets/sheet0.xml"] = parts["xl/worksheets/sheet0.xml"]
            .Replace("A2", "XFD1000000")
            .Replace("r=\"2\"", "r=\"1000000\"");
        Refusal.Names(() => Read(Xlsx.Zip(parts)), "limit of 100000000 cells");
    }

    private CountReading Rows(string rows, string options = "") => Read(rows.Replace('|', '\n'), options);
}
