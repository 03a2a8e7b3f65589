using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// The same few minutes of the first replication under each plan, chosen to take in the worst spillback of any of them.
/// </summary>
/// <param name="Stretch">Those minutes.</param>
/// <param name="Worst">That spillback, or the fullest storage when none overflows.</param>
/// <param name="Instant">When it looks worst.</param>
/// <param name="Plans">For each plan, the vehicles that are on the site or waiting outside during the stretch.</param>
/// <param name="Searched">How much of the run was looked through; null when all of it was.</param>
internal sealed record Replay(Stretch Stretch, Spillback Worst, int Instant, IReadOnlyList<PlanReplay> Plans, TimeSpan? Searched)
{
    /// <summary>
    /// A recording holds every vehicle and person since the start of the run, so a very long or very heavy one is cut
    /// short here.
    /// </summary>
    private const int MostArrivals = 20_000;

    private const int Shortest = 240,
        Longest = 450;

    public static Replay Of(IReadOnlyList<PlanResult> results, Demand demand, SimulationOptions asked, CancellationToken cancellation)
    {
        var options = CutShort(asked, demand);
        var replicators = results.Select(result => new Replicator(result.Site)).ToArray();
        Recording[] Record(Stretch part)
        {
            var recordings = new Recording[results.Count];
            Parallel.For(0, results.Count, options.Parallelism(cancellation), i =>
            {
                var recording = replicators[i].Record(demand, results[i].Plan, options, arrivedBefore: part.End);
                recordings[i] = recording with
                {
                    Vehicles = [.. During(part, recording.Vehicles)],
                    People = [.. recording.People.Where(passage => passage.End > part.Start)],
                };
            });
            return recordings;
        }

        // The first pass keeps no vehicle, and gives the reaches alone.
        var worst = results.Zip(Record(default), Spillback.All).SelectMany(all => all).MaxBy(spillback => spillback.Severity)!;
        var measured = new Stretch((int)options.WarmUp.TotalSeconds, (int)(options.WarmUp + options.Duration).TotalSeconds);
        int threeCycles = Math.Clamp(3 * results.Max(result => result.Plan.Cycle), Shortest, Longest);
        int length = Math.Max(threeCycles, 2 * Math.Min(worst.Cycle.Length, Limits.MaxCycle));
        var stretch = measured.Around((worst.Cycle.Start + worst.Cycle.End) / 2, length);
        PlanReplay[] plans = [.. results.Zip(Record(stretch), (result, recording) => new PlanReplay(result, recording))];
        var (shown, instant) = WorstToSee(plans, stretch)
            ?? (worst, plans.First(plan => ReferenceEquals(plan.Result, worst.Result)).Fullest(worst.Storage, worst.Cycle));
        var searched = options == asked ? (TimeSpan?)null : options.WarmUp + options.Duration;
        return new Replay(stretch, shown, Math.Clamp(instant, stretch.Start, stretch.End - 1), plans, searched);
    }

    /// <summary>
    /// A hold-up's wave can still be running up a long queue, and count towards the reach, cycles after the storage
    /// itself has cleared. So this takes the worst of the cycles in which the storage is seen to be full, and the
    /// longest hold-up in it.
    /// </summary>
    private static (Spillback, int)? WorstToSee(PlanReplay[] plans, Stretch stretch) =>
        (
            from plan in plans
            from spillback in Spillback.All(plan.Result, plan.Recording)
            where spillback.Overflows
            from holdup in plan.Holdups[spillback.Storage]
            let seen = holdup.Within(spillback.Cycle).Within(stretch)
            where seen.Length > 0
            orderby spillback.Severity descending, seen.Length descending
            select ((Spillback, int)?)(spillback, LastFull(spillback.Storage, seen))
        ).FirstOrDefault();

    /// <summary>
    /// The storage starts to empty before its hold-up ends, by the time that room takes to travel back along it.
    /// </summary>
    private static int LastFull(SiteLink storage, Stretch holdup)
    {
        int wave = (int)Math.Ceiling(Math.Max(0, storage.Spaces / storage.SaturationFlow - storage.TravelTime));
        return Math.Min(holdup.End - 1, Math.Max(holdup.Start + 1, holdup.End - 1 - wave));
    }

    /// <summary>
    /// In a jam a vehicle stops hundreds of times. Those in the stretch, and one on each side, are enough to place it
    /// there.
    /// </summary>
    private static IEnumerable<Trajectory> During(Stretch stretch, IEnumerable<Trajectory> vehicles)
    {
        CellPassage Trimmed(CellPassage cell)
        {
            var all = cell.Standstills;
            bool IsNear(Standstill _, int i) =>
                (i == all.Count - 1 || all[i + 1].From > stretch.Start) && (i == 0 || all[i - 1].Until < stretch.End + 1);
            return all.Count <= 2 ? cell : cell with { Standstills = [.. all.Where(IsNear)] };
        }

        foreach (var vehicle in vehicles.Where(vehicle => vehicle.IsStuck || vehicle.Passages[^1].Exit > stretch.Start))
        {
            var passages = vehicle.Passages.Select(passage => passage with { Cells = [.. passage.Cells.Select(Trimmed)] });
            yield return vehicle with { Passages = [.. passages] };
        }
    }

    private static SimulationOptions CutShort(SimulationOptions options, Demand demand)
    {
        double perHour = demand.Total + demand.People.Sum();
        if (perHour * (options.WarmUp + options.Duration).TotalHours <= MostArrivals)
        {
            return options;
        }

        var whole = TimeSpan.FromMinutes(Math.Floor(60 * MostArrivals / perHour));
        var warmUp = options.WarmUp < whole ? options.WarmUp : whole / 2;
        return options with { WarmUp = warmUp, Duration = whole - warmUp };
    }
}
