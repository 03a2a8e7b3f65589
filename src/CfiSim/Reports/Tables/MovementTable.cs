using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>The table that a reviewer turns to: each movement, each approach and the whole intersection.</summary>
internal static class MovementTable
{
    private const string Free = "free";

    private static readonly string[] Headings =
    [
        "<\nMovement",
        "Volume\nveh/h",
        "Throughput\nveh/h",
        "\nv/c",
        "Delay\ns/veh",
        "\nLOS",
        "95%\nqueue",
        "\nRoom",
        "Overflow\nof cycles",
        "<In which\nlanes",
    ];

    public static TextTable Of(PlanResult result, Demand demand)
    {
        var simulation = result.Simulation;
        List<Row> rows = [];
        foreach (var approach in demand.Present.GroupBy(movement => movement.From()))
        {
            rows.AddRange(approach.Select(movement => RowOf(result, demand, movement)));
            string name = approach.Key.Inbound().Capitalized();
            rows.Add(TotalOf(name, simulation.Approaches[approach.Key], approach.Sum(movement => demand[movement])));
        }

        rows.Add(TotalOf("Intersection", simulation.Overall, demand.Total));
        return new TextTable(
            $"Movements {result.Circumstances()}",
            Headings,
            rows.Select(row => row.Cells),
            row => rows[row].IsAlarming
        )
        {
            Note = Note(result.Site),
            IsTotal = row => rows[row].IsTotal,
        };
    }

    /// <summary>"free" for a bypass that nothing stops, which has no ratio unless its lane is over capacity.</summary>
    public static string VolumeToCapacity(PlanResult result, Movement movement)
    {
        double ratio = result.Simulation.Movements[movement].DegreeOfSaturation;
        return ratio == 0 && result.Site[movement].Storages.Count == 0 ? Free : ratio.Show("0.00");
    }

    /// <summary>How to read the table.</summary>
    private static string Note(Site site) =>
        "v/c is volume over capacity where the movement is tightest. Delay is for the whole trip through every signal. "
        + "The queue is the 95th percentile of each cycle's longest, in the movement's own lanes. "
        + "For through lanes, the room ends where a bay or bypass begins, since a longer queue blocks the way into it. "
        + (site.Signals.Count > 1
            ? "A displaced turn shows the fuller of its bay and its displaced lanes. "
                + "Exit lanes are shared, and are listed with the storages. "
            : "")
        + "Marked rows have level of service F, or a queue beyond its room.";

    private static Row RowOf(PlanResult result, Demand demand, Movement movement)
    {
        var measures = result.Simulation.Movements[movement];
        var storage = FullestOwnStorage(result, movement);
        string[] cells =
        [
            $"{movement}",
            demand[movement].Show("#,0.#"),
            measures.Throughput.Mean.Show("#,0"),
            VolumeToCapacity(result, movement),
            measures.Delay.Show(),
            $"{measures.LevelOfService}",
            .. storage is null ? ["", "", "", "bypass"] : QueueIn(result, storage),
        ];
        bool outgrowsRoom = storage is not null && result[storage].Reach95 > storage.Spaces;
        return new Row(cells, IsTotal: false, IsAlarming: measures.LevelOfService == 'F' || outgrowsRoom);
    }

    private static Row TotalOf(string name, Measures measures, double volume)
    {
        string[] cells =
        [
            name,
            volume.Show("#,0.#"),
            measures.Throughput.Mean.Show("#,0"),
            "",
            measures.Delay.Show(),
            $"{measures.LevelOfService}",
            .. Enumerable.Repeat("", 4),
        ];
        return new Row(cells, IsTotal: true, IsAlarming: measures.LevelOfService == 'F');
    }

    /// <summary>Null for a bypass without a signal. An exit belongs to no one movement.</summary>
    private static SiteLink? FullestOwnStorage(PlanResult result, Movement movement) =>
        result.Site[movement].Storages
            .Where(link => link.Kind != LinkKind.Exit)
            .MaxBy(link => (double)result[link].Reach95 / link.Spaces);

    private static string[] QueueIn(PlanResult result, SiteLink storage)
    {
        var network = result.Site.Network;
        return
        [
            network.ShowSpaces(result[storage].Reach95),
            network.Units.ShowLength(storage.Length),
            result[storage].OverflowShare.Mean.Percent(),
            LanesOf(result.Site, storage),
        ];
    }

    private static string LanesOf(Site site, SiteLink storage) =>
        storage.Kind switch
        {
            LinkKind.Bay or LinkKind.CurbBay => "bay",
            LinkKind.Displaced => "displaced",
            LinkKind.SlipDeparture => "bypass",
            _ when site.RoutesThrough(storage).Count() > 1 => "shared",
            _ => site.RoutesThrough(storage).First().Kind == MovementKind.Through ? "through" : "turn",
        };

    private sealed record Row(string[] Cells, bool IsTotal, bool IsAlarming);
}
