using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Tests.Support;

/// <summary>Runs a corridor's export in SUMO, one process at a time.</summary>
internal static class SumoCorridor
{
    /// <summary>The name for all trips, beside those of the road's directions.</summary>
    public const string AllTrips = "all";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(20);

    /// <summary>After the measured period and another warm-up. It only keeps a gridlock from running for ever.</summary>
    private static readonly TimeSpan TimeToEmpty = TimeSpan.FromMinutes(30);

    /// <summary>For each of SUMO's seeds from 1, the trips that were due in the measured period.</summary>
    public static SumoRuns Runs(Corridor corridor, SimulationOptions options, int seeds, params string[] flags)
    {
        var layout = CorridorLayout.Of(corridor);
        options = CorridorPeriods.Checked(layout, options);
        var end = options.WarmUp + options.Duration;
        bool IsMeasured(SumoRoadTrip trip) => trip.Due >= options.WarmUp.TotalSeconds && trip.Due < end.TotalSeconds;

        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, layout, options);
        double latest = (end + options.WarmUp + TimeToEmpty).TotalSeconds;
        string[] untilEnd = ["--end", Invariant($"{latest}"), "--tripinfo-output.write-unfinished"];
        List<List<SumoRoadTrip>> runs = [];
        for (int seed = 1; seed <= seeds; seed++)
        {
            Sumo.Run(scratch.Folder, Patience, ["--seed", Invariant($"{seed}"), .. untilEnd, .. flags]);
            runs.Add(Trips(scratch.Folder, layout).FindAll(IsMeasured));
        }
        return new SumoRuns(runs);
    }

    /// <summary>
    /// What SUMO's cars lose with every signal off and a twentieth of the traffic. Drivers who all give way to each other
    /// can lock a junction without signals, so a seed on which that happens is left out.
    /// </summary>
    public static SumoRuns OnFreeRoad(Corridor corridor, SimulationOptions options, int seeds)
    {
        var light = corridor.Sites.Select(site => site with { Demand = site.Demand.Scale(0.05) });
        var runs = Runs(new Corridor(corridor.Road, light), options, seeds, "--tls.all-off");
        return new SumoRuns([.. runs.BySeed.Where(trips => trips.TrueForAll(trip => trip.LastEdge is not null))]);
    }

    public static List<SumoRoadTrip> Trips(string folder, CorridorLayout layout)
    {
        var directions = DirectionsByEnds(layout);
        SumoRoadTrip Read(XElement trip)
        {
            double Number(string name) => (double)trip.Attribute(name)!;

            string source = string.Join('.', trip.Attribute("id")!.Value.Split('.')[..2]);
            string lastLane = trip.Attribute("arrivalLane")!.Value;
            string? lastEdge = lastLane == "" ? null : lastLane[..lastLane.LastIndexOf('_')];
            double wait = Number("departDelay");
            return new SumoRoadTrip(source, lastEdge, Number("depart") - wait, Number("timeLoss") + wait)
            {
                TravelTime = Number("duration") + wait,
                Direction = directions.GetValueOrDefault((source, lastEdge)),
            };
        }

        return [.. XElement.Load(Path.Combine(folder, SumoExport.Trips)).Elements("tripinfo").Select(Read)];
    }

    /// <summary>A trip's first movement and last edge tell whether it drove the whole road.</summary>
    private static Dictionary<(string Source, string? LastEdge), string> DirectionsByEnds(CorridorLayout layout)
    {
        var sites = SumoSite.AllOf(layout);
        Dictionary<(string, string?), string> directions = [];
        foreach (var direction in layout.Directions)
        {
            var (first, last) = (direction.Steps[0], direction.Steps[^1]);
            var lastLinks = last.Movements.Select(movement => layout.Sites[last.Site][movement].Links[^1]);
            foreach (var link in lastLinks)
            {
                foreach (var movement in first.Movements)
                {
                    directions[(sites[first.Site].Id($"{movement}"), sites[last.Site].Id(link.Name))] = direction.Name;
                }
            }
        }
        return directions;
    }
}

/// <summary>Times are in seconds, and include any wait to enter.</summary>
/// <param name="Source">Its first site and its movement there, as in "site1.EBT".</param>
/// <param name="LastEdge">Null for a vehicle that never arrived. It counts with its times so far.</param>
/// <param name="Due">When it reached the road, whether or not it could enter.</param>
/// <param name="Delay">SUMO's time loss.</param>
internal sealed record SumoRoadTrip(string Source, string? LastEdge, double Due, double Delay)
{
    public double TravelTime { get; init; }

    /// <summary>As in "EB"; null unless it drove the whole road.</summary>
    public string? Direction { get; init; }
}

/// <summary>The measured trips of each seed. A kind of trip is a direction, or all of them.</summary>
internal sealed record SumoRuns(IReadOnlyList<List<SumoRoadTrip>> BySeed)
{
    public int Unfinished => BySeed.Sum(trips => trips.Count(trip => trip.LastEdge is null));

    /// <summary>Each seed's mean. A seed that has no such trip gives NaN.</summary>
    public IEnumerable<double> Means(string kind, Func<SumoRoadTrip, double> measure) =>
        BySeed.Select(trips => OfKind(trips, kind).Select(measure).DefaultIfEmpty(double.NaN).Average());

    public Estimate Mean(string kind, Func<SumoRoadTrip, double> measure) =>
        Estimate.Of(Means(kind, measure).Where(double.IsFinite));

    private static IEnumerable<SumoRoadTrip> OfKind(List<SumoRoadTrip> trips, string kind) =>
        trips.Where(trip => kind == SumoCorridor.AllTrips || trip.Direction == kind);
}
