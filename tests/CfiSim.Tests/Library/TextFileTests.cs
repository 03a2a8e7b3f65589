using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Library;

/// <summary>Files that a program holds in memory, as a web page holds one that was dropped on it.</summary>
public class TextFileTests
{
    private const string Counted = """
        Intersection,Time,Class,NBL,NBT,PedS
        Oak,16:00,Cars,10,100,3
        Oak,16:00,Trucks,1,10,0
        Oak,16:15,Cars,20,110,4
        Oak,16:15,Trucks,0,12,0
        Oak,16:30,Cars,30,120,5
        Oak,16:30,Trucks,2,9,0
        Oak,16:45,Cars,15,90,6
        Oak,16:45,Trucks,1,11,0
        """;

    private const string FromSynchro = """
        [Lanes]
        RECORDNAME,INTID,NBL,NBT,SBT,SBR
        Volume,7,96,434,395,67
        PHF,7,0.9,0.85,0.92,0.92
        HeavyVehicles,7,3,2,2,5
        """;

    [Fact]
    public void A_count_is_read_from_its_text()
    {
        var counted = CountFile.FromText(Counted, "oak.csv").Read(new() { Peak = Peak.Parse("pm"), Growth = 2 });

        Assert.Equal((2 * 79, 2 * 462), (counted.Demand[NBL], counted.Demand[NBT]));
        Assert.Equal(42 / 462.0, counted.Demand.HeavyShareOf(NBT).Value, 9);
        Assert.Equal(("pm", new TimeOnly(16, 0)), (counted.Period.Name, counted.Period.Start));
        Assert.StartsWith("oak.csv: intersection", counted.Summary);
    }

    [Fact]
    public void A_count_lists_the_peaks_that_it_has()
    {
        Assert.Equal(["pm"], CountFile.FromText(Counted).ListPeaks().Select(peak => peak.Period.Name));
        Assert.Empty(CountFile.FromText(FromSynchro).ListPeaks());
    }

    [Fact]
    public void A_count_lists_its_intersections_and_their_days_as_a_selection_takes_them()
    {
        var file = CountFile.FromText("""
            Intersection,Date,NBL,NBT
            Oak,03/24/2026,10,100
            Oak,03/25/2026,20,200
            Mill,03/26/2026,30,300
            """);

        Assert.Equal(["Oak", "Mill"], file.ListIntersections().Select(each => each.Name ?? each.Id));
        var oak = new CountSelection { Intersection = "Oak" };
        var days = file.ListDays(new() { Selection = oak });
        Assert.Equal(["2026-03-24", "2026-03-25"], days);
        Assert.Equal(220, file.Read(new() { Selection = oak with { Date = days[1] } }).Demand.Total);
    }

    [Fact]
    public void A_file_in_memory_is_not_taken_for_the_built_in_one_of_its_name()
    {
        Assert.Equal(5, CountFile.FromText("NBL\n5", "arterial").Read().Demand.Total);
        Refusal.Names(() => SynchroFile.FromBytes("NBL\n5"u8, "parkway").ListSignals(), "not a combined UTDF");
    }

    [Theory, InlineData("utf-8"), InlineData("utf-16"), InlineData("latin1")]
    public void A_network_is_read_from_its_bytes_in_any_encoding(string encoding)
    {
        byte[] bytes = System.Text.Encoding.GetEncoding(encoding).GetBytes("""{ "format": 2, "name": "Café" }""");

        Assert.Equal("Café", NetworkFile.FromBytes(bytes, "site.json").Name);
    }

    [Fact]
    public void An_error_names_the_text_as_its_caller_does()
    {
        Assert.StartsWith("oak.csv", Refusal.Names(() => CountFile.FromText("NBL\n-5", "oak.csv").Read()));
        Assert.StartsWith("oak.csv", Refusal.Names(() => SynchroFile.FromBytes("NBL\n5"u8, "oak.csv").ListSignals()));
    }

    [Theory, InlineData("NBL,NBT,PedW\n12.5,400,30"), InlineData(Counted), InlineData(FromSynchro)]
    [InlineData("Time,NBL,NBT\n16:00,10,100\n16:15,20,110\n16:30,30,120\n16:45,15,90")]
    public void An_edited_demand_is_read_back_from_its_text_with_all_that_it_has(string original)
    {
        var demand = CountFile.FromText(original).Read().Demand.WithVolume(NBL, 101.125).WithPeople(Crossing.BikeE, 7);

        var again = CountFile.FromText(CountFile.ToCsv(demand, new TimeOnly(16, 0))).Read();

        Assert.Equal(demand.CountedDuration, again.Demand.CountedDuration);
        foreach (var crossing in Enum.GetValues<Crossing>())
        {
            Assert.Equal(demand.PeopleOn(crossing), again.Demand.PeopleOn(crossing), 6);
        }

        foreach (var movement in (Movement[])[NBL, NBT])
        {
            Assert.Equal(demand[movement], again.Demand[movement], 6);
            Assert.Equal(demand.HeavyShareOf(movement) ?? -1, again.Demand.HeavyShareOf(movement) ?? -1, 6);
        }
    }

    [Theory, InlineData(Counted), InlineData(FromSynchro)]
    public void A_demand_keeps_its_peaking_in_its_text(string original)
    {
        var counted = CountFile.FromText(original).Read();

        var again = CountFile.FromText(CountFile.ToCsv(counted.Demand, counted.Period.Start)).Read();

        static string Peaking(CountedDemand reading) =>
            $"{reading.PeakHourFactor} {JsonNode.Parse(CountReport.Of(reading).ToJson())["peakHourFactors"]}";
        Assert.Equal(Peaking(counted), Peaking(again));
    }

    [Fact]
    public void A_synchro_file_in_memory_lists_its_signals_and_gives_a_site()
    {
        using var scratch = new Scratch();
        var network = NetworkFile.Load("arterial-today");
        var demand = DemandFile.Load("arterial-today");
        var plan = PlanFile.Load(Checkout.PathOf("networks/arterial-today-plan.json"), network, demand);
        string path = SynchroFile.Export(scratch.PathOf("model.csv"), network, demand, plan).Written[0];

        var model = SynchroFile.FromBytes(File.ReadAllBytes(path), "model.csv");

        var site = model.Import($"{Assert.Single(model.ListSignals())}");
        Assert.Equal((demand.Total, plan.Cycle), (site.Demand.Total, site.Plan.Cycle));
    }
}
