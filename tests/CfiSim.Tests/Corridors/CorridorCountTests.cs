using CfiSim.Files;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Corridors.CorridorFiles;

namespace CfiSim.Tests.Corridors;

/// <summary>What a corridor's sites pick from their count files, and what is said of them.</summary>
public sealed class CorridorCountTests : IDisposable
{
    private const string TwoDays = """
        Site ID,Date,Time,NBT,SBT,EBT,WBT
        1,2026-03-24,17:00-18:00,300,300,900,500
        1,2026-03-25,17:00-18:00,300,300,800,500
        2,2026-03-24,17:00-18:00,300,300,700,500
        2,2026-03-25,17:00-18:00,300,300,800,500
        """;

    private readonly CorridorFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Sites_that_take_different_days_from_one_file_draw_a_warning()
    {
        string corridor = SharingOneCount();
        var oneDay = new CountOptions { Selection = new() { Date = "2026-03-24" } };

        Assert.Contains(
            CorridorFile.Read(corridor).Warnings,
            warning => warning.Contains("2026-03-24 at \"mill\"; 2026-03-25 at \"quay\"")
        );
        Assert.DoesNotContain(CorridorFile.Read(corridor, oneDay).Warnings, warning => warning.Contains("--date"));
    }

    [Theory]
    [InlineData("pm"), InlineData("16:30-19:00"), InlineData("15:00-24:00"), InlineData("00:00-24:00")]
    public void A_saved_corridor_reads_back_with_the_same_peak(string window)
    {
        var peak = Peak.Parse(window);
        var reading = CorridorFile.Read(SharingOneCount(), new CountOptions { Peak = peak });

        string saved = files.Scratch.PathOf("saved");
        foreach (var (name, save) in CorridorFolder.Files(reading, [.. reading.Corridor.Sites.Select(s => s.Plan)]))
        {
            save(Path.Combine(saved, name));
        }

        var again = CorridorFile.Read(Path.Combine(saved, "corridor.json"));
        Assert.Equal([peak.Window, peak.Window], again.Counts.Select(count => count.Peak));
    }

    [Fact]
    public void The_export_to_SUMO_warns_of_a_short_yellow_as_that_of_one_site_does()
    {
        files.Scratch.Write(
            "fast.json",
            """
            { "format": 2, "signals": { "yellow": 3 },
              "legs": { "all": { "type": "conventional", "speed": 90, "crosswalk": "none" } } }
            """
        );
        string corridor = files.Write(Site("mill", null), Site("quay", 600, network: "fast.json"));

        var export = SumoScenario.ExportCorridor(files.Scratch.PathOf("sumo"), CorridorFile.Read(corridor).Corridor);

        Assert.Contains(export.Warnings, warning => warning.Contains("quay: signals.yellow is 3 s"));
    }

    [Theory]
    [InlineData(450), InlineData(0, "--growth", "1"), InlineData(0, "--growth", "1.2")]
    public void The_option_growth_overrides_that_of_a_site(int joining, params string[] options)
    {
        string corridor = files.Write(Site("mill", null), Site("quay", 400) + ", \"growth\": 1.5");

        var json = Tool.Json(["corridor", "simulate", corridor, "--duration", "1", .. options]);

        Assert.Equal(joining, (double)json["midblocks"][0]["joining"]);
    }

    private string SharingOneCount()
    {
        files.Scratch.Write("city.csv", TwoDays);
        return files.Write(
            Site("mill", null, demand: "city.csv") + ", \"intersection\": 1",
            Site("quay", 400, demand: "city.csv") + ", \"intersection\": 2"
        );
    }
}
