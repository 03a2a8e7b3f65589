using System.Numerics;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Tests.Reports;

/// <summary>Sites and traffic for the pages' tests.</summary>
internal static class Sites
{
    public const string Mixed = """
        { "format": 1, "name": "</script><b>Oak & Mill", "units": "us", "traffic": { "heavyShare": 0.1 }, "legs": {
          "north": { "throughLanes": 4, "turnLanes": 2, "curbTurn": "shared", "crossoverDistance": 350 },
          "south": { "type": "conventional", "throughLanes": 3, "turnLanes": 3, "bayLength": 300 },
          "east": { "throughLanes": 1, "exitLanes": 1, "bayLength": 100, "crossoverDistance": 300 },
          "west": { "type": "conventional", "turnLanes": 2, "curbTurn": "shared" } } }
        """;

    public const string Wide = """
        { "format": 1, "drivingSide": "left", "legs": { "all": { "throughLanes": 4, "turnLanes": 4, "approachLength": 2000 } } }
        """;

    public static Site Named(string name) =>
        Site.Of(
            name switch
            {
                "mixed" => NetworkFile.Parse(Mixed, name),
                "wide" => NetworkFile.Parse(Wide, name),
                _ => NetworkFile.Load(name),
            }
        );

    /// <summary>The same on every leg: the turn is half of the through volume, and the curb turn a fifth.</summary>
    public static Demand Traffic(Site site, double through) =>
        new(movement =>
            through
            * site[movement].Kind switch
            {
                MovementKind.Through => 1,
                MovementKind.Turn => 0.5,
                _ => 0.2,
            }
        );

    /// <summary>The same vehicles, with so many pedestrians and so many cyclists an hour on every leg.</summary>
    public static Demand WithPeople(Demand demand, double perCrossing) =>
        new(movement => demand[movement]) { People = [.. Crossings.All.Select(_ => perCrossing)] };

    public static Comparison Run(Site site, double through, double minutes = 10) =>
        Run(site, Traffic(site, through), minutes);

    public static Comparison Run(Site site, Demand demand, double minutes)
    {
        var simulation = new SimulationOptions { Replications = 1, Duration = TimeSpan.FromMinutes(minutes) };
        return new Evaluator(site, demand, new TimingOptions { Simulation = simulation }).Run([TimingMethod.Practice]);
    }

    public static Replay ReplayOf(Comparison comparison) =>
        Replay.Of(
            comparison.Results,
            comparison.Recommended,
            comparison.Demand,
            comparison.Options.Simulation,
            CancellationToken.None
        );

    public static string PageOf(Comparison comparison) =>
        RunPage.Of(ComparisonReport.OfPlans(comparison), new(ReportKind.Plans, [], "a test")).ToHtml().ToString();

    /// <summary>How far from each stop line a vehicle is drawn when it was simulated to cross it.</summary>
    public static IEnumerable<float> MissesAtStopLines(PlanReplay plan)
    {
        var map = new SiteMap(plan.Result.Site);
        return from vehicle in plan.Recording.Vehicles
               let motion = Motion.Of(map, vehicle)
               from passage in vehicle.Passages
               where map.Site[passage.Link].Signal is not null
               let stopLine = map.Lanes(passage.Link)[passage.Cells[^1].Lane].Points[^1]
               select Vector2.Distance(motion.Track.Line.At(motion.Course.At(passage.Exit)), stopLine);
    }
}
