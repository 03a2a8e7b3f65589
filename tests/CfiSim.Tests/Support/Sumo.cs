using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Tests.Support;

/// <summary>Runs our export in SUMO, one process at a time.</summary>
internal static class Sumo
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Time loss and entry wait of the vehicles that were due in the measured period, as means over SUMO's seeds from 1.</summary>
    public static Delays Delays(Site site, Demand demand, Plan plan, int seeds, SimulationOptions? options = null)
    {
        options ??= new();
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, site, demand, plan, options);
        var runs = Enumerable.Range(1, seeds).Select(seed =>
        {
            Run(scratch.Folder, "--seed", seed.ToString(CultureInfo.InvariantCulture));
            return Trips(scratch.Folder).Where(trip => trip.Due >= options.WarmUp.TotalSeconds).ToList();
        }).ToList();
        return new Delays(
            Estimate.Of(runs.Select(trips => trips.Average(trip => trip.Delay))),
            runs.SelectMany(trips => trips.GroupBy(trip => trip.Movement)).GroupBy(run => run.Key, run => run.Average(trip => trip.Delay))
                .ToDictionary(means => means.Key, Estimate.Of));
    }

    /// <summary>The wall time of one process, for an hour after the warm-up.</summary>
    public static TimeSpan TimeOneRun(Site site, Demand demand, Plan plan)
    {
        using var scratch = new Scratch();
        SumoExport.Write(scratch.Folder, site, demand, plan, new());
        long start = Stopwatch.GetTimestamp();
        Run(scratch.Folder);
        return Stopwatch.GetElapsedTime(start);
    }

    /// <summary>Runs an exported folder to its end, and returns SUMO's warnings.</summary>
    public static string Run(string folder, params string[] options)
    {
        using var sumo = Process.Start(new ProcessStartInfo("sumo", ["-c", Path.Combine(folder, SumoExport.Configuration), .. options])
        {
            RedirectStandardError = true,
        })!;
        var warnings = sumo.StandardError.ReadToEndAsync();
        if (!sumo.WaitForExit(Patience))
        {
            sumo.Kill();
            throw new TimeoutException($"SUMO still had vehicles after {Patience}.");
        }

        return sumo.ExitCode == 0 ? warnings.Result : throw new InvalidOperationException($"SUMO failed: {warnings.Result}");
    }

    public static List<SumoTrip> Trips(string folder) =>
    [
        .. XElement.Load(Path.Combine(folder, SumoExport.Trips)).Elements("tripinfo").Select(trip =>
        {
            double wait = (double)trip.Attribute("departDelay")!;
            return new SumoTrip(
                Enum.Parse<Movement>(trip.Attribute("id")!.Value[..3]), (double)trip.Attribute("depart")! - wait,
                (double)trip.Attribute("timeLoss")! + wait, (double)trip.Attribute("arrival")!);
        }),
    ];
}

/// <summary>In seconds. A vehicle is due when it reaches the edge of the site, whether or not it can enter.</summary>
internal readonly record struct SumoTrip(Movement Movement, double Due, double Delay, double Finish);

/// <summary>In s/veh.</summary>
internal sealed record Delays(Estimate Overall, IReadOnlyDictionary<Movement, Estimate> Movements);
