using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Tests.Support;

/// <summary>Corridors made in a line. Their road runs east-west, and their sites are named a, b, c and so on.</summary>
internal static class Chain
{
    /// <summary>Conventional and in format 1, so its junction is a point and its drivers are as given.</summary>
    public static Network PlainSite(int lanes = 1, Traffic traffic = null) =>
        Given.Network(leg => leg with { Type = LegType.Conventional, ThroughLanes = lanes, BayLength = 30 }, traffic);

    /// <summary>For a plain site without turns across traffic. The east-west green begins at the offset.</summary>
    public static Plan TwoPhases(int eastWest, int northSouth, int offset = 0) =>
        new(eastWest + northSouth, [new("main", offset, [new("east-west", eastWest), new("north-south", northSouth)])]);

    public static Corridor Of(double distance, params (Network Network, Demand Demand, Plan Plan)[] sites) =>
        new(
            Road.EastWest,
            sites.Select((site, index) => new CorridorSite($"{(char)('a' + index)}", site.Network, site.Demand)
            {
                Distance = index == 0 ? 0 : distance,
                Plan = site.Plan,
            })
        );

    public static CorridorResult Simulate(this Corridor corridor, SimulationOptions options = null) =>
        CorridorAnalysis.Simulate(corridor, new() { Simulation = options ?? new() }).Result;

    public static IReadOnlyList<Recording> Record(this Corridor corridor, SimulationOptions options)
    {
        var layout = CorridorLayout.Of(corridor);
        return new CorridorReplicator(layout).Record(CorridorRules.CheckedPlans(layout), options);
    }

    /// <summary>
    /// Sites with any legs, lanes and crosswalks, each on a cycle of its own, and some as close as they may be.
    /// </summary>
    public static (CorridorLayout Layout, Plan[] Plans) Random(int seed, int sites, double blockingShare = 0)
    {
        var random = new Random(seed);
        List<CorridorSite> chosen = [];
        while (chosen.Count < sites)
        {
            var street = new RandomStreet(random.Next(), blockingShare);
            var network = street.Site.Network;
            var before = chosen.LastOrDefault()?.Network;
            bool lacksLeg = (before is not null && !network[Compass.West].Exists)
                || (chosen.Count < sites - 1 && !network[Compass.East].Exists);
            if (lacksLeg || (before is not null && before.DrivingSide != network.DrivingSide))
            {
                continue;
            }

            double spare = random.Next(2) * random.Next(400);
            double distance = before is null ? 0 : CorridorRules.LeastDistance(before, Compass.East, network) + spare;
            chosen.Add(new CorridorSite($"s{chosen.Count}", network, street.Demand) { Distance = distance, Plan = street.Plan });
        }

        return (CorridorLayout.Of(new Corridor(Road.EastWest, chosen)), [.. chosen.Select(site => site.Plan)]);
    }
}
