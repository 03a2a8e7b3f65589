using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// The same few minutes of the first replication under each plan, or at each site of a corridor. They are chosen to
/// take in the worst spillback of one of them.
/// </summary>
/// <param name="Stretch">Those minutes.</param>
/// <param name="Worst">That spillback, or the fullest storage when none overflows.</param>
/// <param name="Instant">When it looks worst.</param>
/// <param name="Plans">For each of them, the vehicles on the site or waiting outside during the stretch.</param>
/// <param name="Searched">How much of the run was looked through; null when all of it was.</param>
internal sealed record Replay(
    Stretch Stretch,
    Spillback Worst,
    int Instant,
    IReadOnlyList<PlanReplay> Plans,
    TimeSpan? Searched
)
{
    /// <summary>
    /// A recording holds every vehicle and person since the start of the run, so a very long or very heavy one is cut
    /// short here.
    /// </summary>
    private const int MostArrivals = 20_000;

    /// <summary>In seconds. A replay shows three cycles, but no less than this.</summary>
    private const int Shortest = 240;

    /// <summary>In seconds. It shows no more than this, unless the worst queue's own cycle is very long.</summary>
    private const int Longest = 450;

    /// <summary>Where the worst queue was looked for, as in "the first replication".</summary>
    public string SearchedInWords =>
        Searched is { } part
            ? $"the first {part.TotalMinutes.Show("0")} minutes of the first replication"
            : "the first replication";

    /// <summary>Chooses the stretch for <paramref name="featured"/>, which is one of the results.</summary>
    public static Replay Of(
        IReadOnlyList<PlanResult> results,
        PlanResult featured,
        Demand demand,
        SimulationOptions asked,
        CancellationToken cancellation
    )
    {
        var options = CutShort(asked, demand);
        var replicators = results.Select(result => new Replicator(result.Site)).ToArray();
        Recording[] Record(Stretch part)
        {
            var recordings = new Recording[results.Count];
            Parallel.For(0, results.Count, options.Parallelism(cancellation), i =>
            {
                var recording = replicators[i].Record(demand, results[i].Plan, options, arrivedBefore: part.End);
                recordings[i] = During(part, recording);
            });
            return recordings;
        }

        // The first pass keeps no vehicle, and gives the reaches alone.
        int place = results.Index().First(pair => ReferenceEquals(pair.Item, featured)).Index;
        var reaches = replicators[place].Record(demand, featured.Plan, options, arrivedBefore: 0);
        var worst = Spillback.All(featured, reaches).MaxBy(spillback => spillback.Severity)!;
        return Around(worst, results, (asked, options), Record);
    }

    /// <summary>The minutes round one queue.</summary>
    /// <param name="worst">It belongs to one of the results.</param>
    /// <param name="results">What is replayed.</param>
    /// <param name="run">As it was asked for, and as it was cut short for the search.</param>
    /// <param name="record">Gives each result's vehicles during a stretch.</param>
    public static Replay Around(
        Spillback worst,
        IReadOnlyList<PlanResult> results,
        (SimulationOptions Asked, SimulationOptions Searched) run,
        Func<Stretch, IReadOnlyList<Recording>> record
    )
    {
        var (asked, options) = run;
        var end = options.WarmUp + options.Duration;
        var measured = new Stretch((int)options.WarmUp.TotalSeconds, (int)end.TotalSeconds);
        int threeCycles = Math.Clamp(3 * results.Max(result => result.Plan.Cycle), Shortest, Longest);
        int length = Math.Max(threeCycles, 2 * Math.Min(worst.Cycle.Length, Limits.MaxCycle));
        var stretch = measured.Around((worst.Cycle.Start + worst.Cycle.End) / 2, length);
        var recordings = record(stretch);
        PlanReplay[] plans = [.. results.Zip(recordings, (result, recording) => new PlanReplay(result, recording))];
        var featured = plans.First(plan => ReferenceEquals(plan.Result, worst.Result));
        var (shown, instant) = WorstMoment.SeenOverflow(featured, stretch) ?? WorstMoment.At(featured, worst, stretch);
        var searched = options == asked ? (TimeSpan?)null : end;
        return new Replay(stretch, shown, instant, plans, searched);
    }

    /// <summary>Without the vehicles and people that have gone before a stretch.</summary>
    public static Recording During(Stretch stretch, Recording recording) =>
        recording with
        {
            Vehicles = [.. During(stretch, recording.Vehicles)],
            People = [.. recording.People.Where(passage => passage.End > stretch.Start)],
        };

    /// <summary>
    /// In a jam a vehicle stops hundreds of times. Those in the stretch, and one on each side, are enough to place it
    /// there.
    /// </summary>
    private static IEnumerable<Trajectory> During(Stretch stretch, IEnumerable<Trajectory> vehicles)
    {
        CellPassage Trimmed(CellPassage cell)
        {
            var all = cell.Standstills;
            bool IsNear(Standstill _, int i)
            {
                bool nextIsAlsoBefore = i < all.Count - 1 && all[i + 1].From <= stretch.Start;
                bool previousIsAlsoAfter = i > 0 && all[i - 1].Until >= stretch.End + 1;
                return !nextIsAlsoBefore && !previousIsAlsoAfter;
            }

            return all.Count <= 2 ? cell : cell with { Standstills = [.. all.Where(IsNear)] };
        }

        foreach (var vehicle in vehicles.Where(vehicle => vehicle.IsStuck || vehicle.Passages[^1].Exit > stretch.Start))
        {
            var passages = vehicle.Passages.Select(each => each with { Cells = [.. each.Cells.Select(Trimmed)] });
            yield return vehicle with { Passages = [.. passages] };
        }
    }

    /// <summary>The options, with a run short enough that a recording of it fits in memory.</summary>
    public static SimulationOptions CutShort(SimulationOptions options, Demand demand)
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
