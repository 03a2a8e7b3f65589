using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Simulation.Mechanics;
using MathNet.Numerics;

namespace CfiSim.Tests.Support;

/// <summary>Runs our export in SUMO, one process at a time.</summary>
internal static class Sumo
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Time loss and entry wait of the vehicles that were due in the measured period, as means over SUMO's seeds from 1.</summary>
    public static Delays Delays(Site site, Demand demand, Plan plan, int seeds, SimulationOptions? options = null)
    {
        options ??= new();
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, site, demand, plan, options);
        return Mean(seeds, options, seed => TripsOf(scratch.Folder, seed));
    }

    /// <summary>The same, on the vehicles of our simulator's first replications, so that chance in the arrivals cancels.</summary>
    public static Delays DelaysOnOurVehicles(Site site, Demand demand, Plan plan, SimulationOptions options)
    {
        using var scratch = new Scratch();
        string path = SumoExport.Write(scratch.Folder, site, demand, plan, options)[1];
        var kept = XElement.Load(path).Elements().Where(element => element.Name != "flow").ToList();
        var replicator = new Replicator(site);
        return Mean(options.Replications, options, seed =>
        {
            var vehicles =
                from movement in demand.Present
                from numbered in replicator.Vehicles(demand, options, seed - 1).Where(one => one.Route == (int)movement).Index()
                let vehicle = numbered.Item
                let size = demand.HeavyShare(movement, site.Network.Traffic) == 0 ? ""
                : vehicle.Spacing == Vehicle.HeavySpacing ? ".heavy"
                : ".car"
                orderby vehicle.Arrival
                select Xml.Element(
                    "vehicle",
                    ("id", $"{movement}.{numbered.Index}"),
                    ("type", $"{movement}{size}"),
                    ("route", $"{movement}"),
                    ("depart", (double)vehicle.Arrival / Ticks.PerSecond),
                    ("departLane", "best"),
                    ("departSpeed", "max")
                );
            new XElement("routes", kept, vehicles).Save(path);
            return TripsOf(scratch.Folder, seed);
        });
    }

    /// <summary>What SUMO's cars lose on these trips with every signal off and a twentieth of the traffic, in s/veh.</summary>
    public static double FreeRoadLoss(Site site, Demand demand, Plan plan)
    {
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, site, demand.Scale(0.05), plan, new());
        Run(scratch.Folder, "--tls.all-off");
        return Trips(scratch.Folder).Average(trip => trip.Delay);
    }

    /// <summary>
    /// The saturation flow in veh/h and the lost time in seconds that come out in SUMO: the line through the vehicles that a lane
    /// serves in saturated splits of six lengths. The lane carries through traffic, or else a protected turn.
    /// </summary>
    public static (double Flow, double LostTime) Discharge(Network network, bool turning = false)
    {
        const int Cycle = 60,
            Cycles = 20;
        var site = Site.Of(network.WithLegs(leg => leg with { Type = LegType.Conventional, ThroughLanes = 1, ApproachLength = 300 }));
        var kind = turning ? MovementKind.Turn : MovementKind.Through;
        string PhaseFor(Compass leg) => turning ? Phase.ProtectedTurns(leg) : leg.Road();
        var options = new SimulationOptions { Duration = TimeSpan.FromSeconds(Cycle * Cycles), Arrivals = Arrivals.Uniform };
        double begin = options.WarmUp.TotalSeconds,
            end = begin + Cycle * Cycles;
        List<double> splits = [],
            served = [];
        foreach (int first in (int[])[16, 21, 27])
        {
            int SplitOf(Movement movement) => movement.From() is Compass.North or Compass.South ? first : Cycle - first;
            var demand = new Demand(m =>
                site[m].Kind == kind ? 1.2 * network.Traffic.SaturationFlow * SplitOf(m) / Cycle : 0
            );
            PhaseTiming[] phases = [new(PhaseFor(Compass.North), first), new(PhaseFor(Compass.East), Cycle - first)];
            var plan = new Plan(Cycle, [new SignalTiming(Signal.MainName, 0, phases)]);
            using var scratch = new Scratch();
            SumoExport.Write(scratch.Folder, site, demand, plan, options);
            Run(scratch.Folder, "--end", end.ToString(CultureInfo.InvariantCulture));
            foreach (var (movement, count) in Trips(scratch.Folder).Where(trip => trip.Finish >= begin).CountBy(trip => trip.Movement))
            {
                splits.Add(SplitOf(movement));
                served.Add((double)count / Cycles);
            }
        }

        var (intercept, slope) = Fit.Line([.. splits], [.. served]);
        return (3600 * slope, -intercept / slope);
    }

    /// <summary>The vehicles of each movement that finish in the measured period, in veh/h.</summary>
    public static Dictionary<Movement, double> Served(Site site, Demand demand, Plan plan, SimulationOptions options)
    {
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, site, demand, plan, options);
        double begin = options.For(site).WarmUp.TotalSeconds;
        double end = begin + options.Duration.TotalSeconds;
        Run(scratch.Folder, "--end", end.ToString(CultureInfo.InvariantCulture));
        var finished = Trips(scratch.Folder).FindAll(trip => trip.Finish >= begin);
        return demand.Present.ToDictionary(
            movement => movement,
            movement => finished.Count(trip => trip.Movement == movement) / options.Duration.TotalHours
        );
    }

    /// <summary>The processor time of one process, for an hour after the warm-up, at SUMO's usual one-second steps.</summary>
    public static TimeSpan TimeOneRun(Site site, Demand demand, Plan plan)
    {
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, site, demand, plan, new());
        return ProcessorTime.OfChildren(() => Run(scratch.Folder, "--step-length", "1"));
    }

    /// <summary>Runs an exported folder to its end, and returns SUMO's warnings.</summary>
    public static string Run(string folder, params string[] options) => Run(folder, Patience, options);

    /// <summary>The same, for a run that may take longer than most.</summary>
    public static string Run(string folder, TimeSpan patience, params string[] options)
    {
        using var sumo = Process.Start(
            new ProcessStartInfo("sumo", ["-c", Path.Combine(folder, SumoExport.Configuration), .. options])
            {
                RedirectStandardError = true,
            }
        )!;
        var warnings = sumo.StandardError.ReadToEndAsync();
        if (!sumo.WaitForExit(patience))
        {
            sumo.Kill();
            throw new TimeoutException($"SUMO still had vehicles after {patience}.");
        }

        return sumo.ExitCode == 0 ? warnings.Result : throw new InvalidOperationException($"SUMO failed: {warnings.Result}");
    }

    public static List<SumoTrip> Trips(string folder) =>
        [
            .. XElement
                .Load(Path.Combine(folder, SumoExport.Trips))
                .Elements("tripinfo")
                .Select(trip =>
                {
                    double wait = (double)trip.Attribute("departDelay")!;
                    return new SumoTrip(
                        Enum.Parse<Movement>(trip.Attribute("id")!.Value[..3]),
                        (double)trip.Attribute("depart")! - wait,
                        (double)trip.Attribute("timeLoss")! + wait,
                        (double)trip.Attribute("arrival")!
                    );
                }),
        ];

    /// <summary>The pedestrians who got across.</summary>
    public static List<SumoWalk> Walks(string folder) =>
        [
            .. from person in XElement.Load(Path.Combine(folder, SumoExport.Trips)).Elements("personinfo")
            let walk = person.Element("walk")!
            select new SumoWalk(
                Enum.Parse<Crossing>(person.Attribute("id")!.Value[..4]),
                (double)person.Attribute("depart")!,
                (double)walk.Attribute("timeLoss")!,
                (double)walk.Attribute("maxSpeed")!
            ),
        ];

    private static List<SumoTrip> TripsOf(string folder, int seed)
    {
        Run(folder, "--seed", seed.ToString(CultureInfo.InvariantCulture));
        return Trips(folder);
    }

    private static Delays Mean(int seeds, SimulationOptions options, Func<int, List<SumoTrip>> tripsOf)
    {
        var runs = Enumerable
            .Range(1, seeds)
            .Select(seed => tripsOf(seed).FindAll(trip => trip.Due >= options.WarmUp.TotalSeconds))
            .ToList();
        return new Delays(
            Estimate.Of(runs.Select(trips => trips.Average(trip => trip.Delay))),
            runs.SelectMany(trips => trips.GroupBy(trip => trip.Movement))
                .GroupBy(run => run.Key, run => run.Average(trip => trip.Delay))
                .ToDictionary(means => means.Key, Estimate.Of)
        );
    }
}

/// <summary>In seconds. A vehicle is due when it reaches the edge of the site, whether or not it can enter.</summary>
internal readonly record struct SumoTrip(Movement Movement, double Due, double Delay, double Finish);

/// <summary>Times are in seconds, and the person's own speed in m/s.</summary>
internal readonly record struct SumoWalk(Crossing Crossing, double Start, double Delay, double Speed);

/// <summary>In s/veh.</summary>
internal sealed record Delays(Estimate Overall, IReadOnlyDictionary<Movement, Estimate> Movements);
