using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Benchmarks;

/// <summary>Corridors without plans, whose cycle is free.</summary>
internal static class UntimedCorridors
{
    /// <summary>Five conventional signals at 50 km/h, with permitted turns at the two minor streets.</summary>
    public static Corridor Town()
    {
        var major = NetworkFile.Parse(
            """
            { "format": 2, "legs": { "all": { "type": "conventional", "lanes": ["L", "T", "TR"], "bayLength": 70 } } }
            """,
            "major"
        );
        var minor = NetworkFile.Parse(
            """
            { "format": 2, "legs": {
              "all": { "type": "conventional", "lanes": ["L", "T", "TR"], "bayLength": 40, "turnPhasing": "permitted" },
              "north": { "lanes": ["LTR"] }, "south": { "lanes": ["LTR"] } } }
            """,
            "minor"
        );
        var busy = Volumes(110, 420, 90, 100, 380, 80, 130, 820, 110, 110, 600, 90);
        var quiet = Volumes(40, 80, 50, 50, 70, 40, 50, 920, 40, 40, 720, 40);
        var sites = new[] { (major, busy), (minor, quiet), (major, busy.Scale(1.1)), (minor, quiet), (major, busy) };
        return Along([0, 310, 420, 260, 480], sites);
    }

    /// <summary>A full CFI at 45 mph, with two conventional signals on either side.</summary>
    public static Corridor Arterial()
    {
        var cfi = (WithFreeCycle("arterial"), DemandFile.Load("arterial"));
        var today = DemandFile.Load("arterial-today");
        var lighter = today.Scale(movement => movement.From().Road() == "east-west" ? 1 : 0.6);
        var neighbour = (WithFreeCycle("arterial-today"), lighter);
        return Along([0, 550, 700, 650, 800], neighbour, neighbour, cfi, neighbour, neighbour);
    }

    /// <summary>So many copies of the built-in full CFI.</summary>
    public static Corridor Copies(int count, Plan plan)
    {
        var site = (NetworkFile.Load("arterial"), DemandFile.Load("arterial"));
        var corridor = Along([0, .. Enumerable.Repeat(800.0, count - 1)], [.. Enumerable.Repeat(site, count)]);
        return corridor.WithPlans(Enumerable.Repeat(plan, count));
    }

    private static Network WithFreeCycle(string builtIn)
    {
        var network = NetworkFile.Load(builtIn);
        return new Network(network) { Signals = network.Signals with { Cycle = null } };
    }

    /// <summary>In veh/h, from NBL to WBR.</summary>
    private static Demand Volumes(params double[] volumes) => new(movement => volumes[(int)movement]);

    private static Corridor Along(double[] distances, params (Network Network, Demand Demand)[] sites) =>
        new(
            Road.EastWest,
            from site in sites.Index()
            let name = $"{site.Index + 1}"
            select new CorridorSite(name, site.Item.Network, site.Item.Demand) { Distance = distances[site.Index] }
        );
}
