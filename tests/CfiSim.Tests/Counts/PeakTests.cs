using System.Text;
using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

public sealed class PeakTests : CountFileTest
{
    /// <summary>
    /// Half-hours of NBT. The 24th has the busiest morning (300), and the 25th the busiest evening (500) and the most
    /// in both (200 + 500, against 300 + 220). On the 24th, the hour from 09:30 is busier than any within the morning.
    /// </summary>
    private const string TwoDays = """
        Date,Time,NBT,SBT
        2026-03-24,08:00,100,0
        2026-03-24,08:30,200,0
        2026-03-24,09:00,50,0
        2026-03-24,09:30,150,0
        2026-03-24,10:00,250,0
        2026-03-24,10:30,10,0
        2026-03-24,17:00,100,0
        2026-03-24,17:30,120,0
        2026-03-25,07:00,100,0
        2026-03-25,07:30,100,0
        2026-03-25,16:00,200,0
        2026-03-25,16:30,300,0
        2026-03-25,23:30,30,0
        2026-03-26,00:00,40,0
        """;

    [Theory]
    [InlineData("am", "2026-03-24", "08:00", 300)]
    [InlineData("midday", "2026-03-24", "10:00", 260)]
    [InlineData("PM", "2026-03-25", "16:00", 500)]
    [InlineData("8:30-10:30", "2026-03-24", "09:30", 400)]
    [InlineData("22:00-02:00", "2026-03-25", "23:30", 70)]
    public void A_peak_is_the_busiest_hour_that_lies_wholly_in_its_window(
        string peak,
        string day,
        string start,
        int volume
    )
    {
        var counts = Tool.Json("counts", Scratch.Write("counts.csv", TwoDays), "--peak", peak);

        Assert.Equal((day, start), ((string)counts["date"], (string)counts["start"]));
        Assert.Equal(volume, (int)counts["volumes"]["NBT"]);
    }

    [Theory, InlineData("", 200, 500), InlineData("2026-03-24", 300, 220)]
    public void Several_peaks_come_from_one_day(string date, double morning, double evening)
    {
        string path = Scratch.Write("counts.csv", TwoDays);
        PeakWindow[] peaks = [PeakWindow.Parse("am"), PeakWindow.Parse("pm")];
        var selection = Selection($"|{date}") with { PeaksOfOneDay = peaks };

        var readings = peaks.Select(peak => DemandFile.Read(path, selection with { Peak = peak }));

        Assert.Equal([morning, evening], readings.Select(reading => reading.Demand.Total));
    }

    [Theory]
    [InlineData("counts FILE --peak 11:00-15:00", "from 11:00 to 15:00, but no whole hour was counted then")]
    [InlineData("counts FILE --peak midday --date 2026-03-25", "no whole hour was counted then")]
    [InlineData("counts FILE --peak 08:00-08:45", "a window of an hour or more")]
    [InlineData("counts FILE --peak evening", "it takes am, midday, pm")]
    [InlineData("counts FILE --peak am --from 08:00", "Use one or the other")]
    [InlineData("counts full-cfi --peak am", "without times")]
    [InlineData("run full-cfi FILE --peak am --peak pm", "Only size and alternatives take several")]
    [InlineData("size full-cfi FILE --peak midday,22:00-02:00", "no one day has a whole hour in each")]
    [InlineData("counts FILE --growth 20", "such as 1.2 for 20% more")]
    [InlineData("counts FILE --growth 0", "a factor above 0")]
    public void A_peak_or_a_growth_that_cannot_be_had_is_refused_with_the_cause(string command, string cause)
    {
        string path = Scratch.Write("counts.csv", TwoDays);

        var run = Tool.Run([.. command.Split(' ').Select(word => word == "FILE" ? path : word)]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Growth_multiplies_the_vehicles_and_keeps_their_peaking_and_the_people()
    {
        var counted = Read(Encoding.UTF8.GetBytes("Time,NBT,SBT,PedN\n08:00,100,0,6\n08:30,300,0,4\n")).Demand;

        var grown = DemandFile.Read(Scratch.PathOf("counts.csv"), new() { Growth = 1.1 });

        Assert.Equal(440, grown.Demand[Movement.NBT]);
        Assert.Equal([0.5, 1.5], grown.Demand.Profile.Steps.Select(step => step.Factors[(int)Movement.NBT]));
        Assert.Equal(10, grown.Demand.PeopleOn(Crossing.PedN));
        Assert.Equal(counted.HeavyShares.ToArray(), grown.Demand.HeavyShares.ToArray());
        Assert.EndsWith("440 veh/h (1.1 times the count)", grown.Summary);
    }
}
