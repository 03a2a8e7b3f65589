using CfiSim.Model;
using CfiSim.Results;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>The same few minutes of the first replication under each plan, chosen to take in the worst spillback of any of them.</summary>
/// <param name="Stretch">Those minutes.</param>
/// <param name="Worst">That spillback, or the fullest storage when none overflows.</param>
/// <param name="Instant">When it looks worst.</param>
/// <param name="Recordings">For each plan, the vehicles that are on the site or waiting outside during the stretch.</param>
/// <param name="Searched">How much of the run was looked through; null when all of it was.</param>
internal sealed record Replay(Stretch Stretch, Spillback Worst, int Instant, IReadOnlyList<Recording> Recordings, TimeSpan? Searched)
{
    /// <summary>A recording holds every vehicle since the start of the run, so a very long or very heavy one is cut short here.</summary>
    private const int MostVehicles = 20_000;

    private const int Shortest = 240, Longest = 450;

    public static Replay Of(IReadOnlyList<PlanResult> results, Demand demand, SimulationOptions asked, CancellationToken cancellation)
    {
        var options = CutShort(asked, demand);
        var replicators = results.Select(result => new Replicator(result.Site)).ToArray();
        Recording[] Record(double arrivedBefore, Func<Trajectory, bool> keep)
        {
            var recordings = new Recording[results.Count];
            Parallel.For(0, results.Count, options.Parallelism(cancellation), i =>
            {
                var recording = replicators[i].Record(demand, results[i].Plan, options, arrivedBefore);
                recordings[i] = recording with { Vehicles = [.. recording.Vehicles.Where(keep)] };
            });
            return recordings;
        }

        var (plan, worst) = Record(0, _ => false)
            .SelectMany((recording, i) => Spillback.All(results[i], recording).Select(spillback => (i, spillback)))
            .MaxBy(pair => pair.spillback.Severity);
        var measured = new Stretch((int)options.WarmUp.TotalSeconds, (int)(options.WarmUp + options.Duration).TotalSeconds);
        int length = Math.Max(Math.Clamp(3 * results.Max(result => result.Plan.Cycle), Shortest, Longest), 2 * worst.Cycle.Length);
        var stretch = measured.Around((worst.Cycle.Start + worst.Cycle.End) / 2, length);
        var recorded = Record(stretch.End, vehicle => vehicle.Passages[^1].Exit > stretch.Start);
        int instant = Math.Clamp(worst.Instant(recorded[plan]), stretch.Start, stretch.End - 1);
        return new Replay(stretch, worst, instant, recorded, options == asked ? null : options.WarmUp + options.Duration);
    }

    private static SimulationOptions CutShort(SimulationOptions options, Demand demand)
    {
        if (demand.Total * (options.WarmUp + options.Duration).TotalHours <= MostVehicles)
        {
            return options;
        }

        var whole = TimeSpan.FromMinutes(Math.Floor(60 * MostVehicles / demand.Total));
        var warmUp = options.WarmUp < whole ? options.WarmUp : whole / 2;
        return options with { WarmUp = warmUp, Duration = whole - warmUp };
    }
}
