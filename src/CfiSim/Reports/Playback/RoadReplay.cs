using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>A few minutes of a corridor's first replication, with each vehicle followed from site to site.</summary>
internal sealed class RoadReplay
{
    /// <summary>
    /// In seconds before the stretch. It tells which lane a vehicle came by that still stands at a join.
    /// </summary>
    private const int Lookback = 120;

    private readonly Dictionary<Trajectory, (int Site, Trajectory Vehicle)> earlier =
        new(ReferenceEqualityComparer.Instance);

    public RoadReplay(CorridorEvaluation evaluation, CancellationToken cancellation)
    {
        var asked = evaluation.Options.Simulation;
        var options = Replay.CutShort(asked, evaluation.Layout.Demands.MaxBy(demand => demand.Total)!);
        var replicator = new CorridorReplicator(evaluation.Layout);
        PlanResult[] results = [.. evaluation.BySite.Select(site => site.Recommended)];
        Recording[] Record(Stretch stretch)
        {
            var kept = stretch with { Start = Math.Max(0, stretch.Start - Lookback) };
            var recordings = replicator.Record(evaluation.Plans, options, kept.End + 1, kept.Start, cancellation);
            return [.. recordings.Select(recording => Replay.During(kept, recording))];
        }

        // The first pass keeps no vehicle, and gives the queues alone.
        var reaches = replicator.Record(evaluation.Plans, options, arrivedBefore: 0, cancellation: cancellation);
        var spilling = evaluation.Result.Midblocks.Where(each => each.SpillbackShare.Mean > 0);
        Midblock = spilling.MaxBy(each => each.SpillbackShare.Mean);
        var worst = WorstQueue(evaluation.Corridor, results, reaches);
        var replay = Replay.Around(worst, results, (asked, options), Record);
        Site = Array.FindIndex(results, result => ReferenceEquals(result, worst.Result));
        Replay = AboutTheRoad(replay, worst);
        foreach (var midblock in evaluation.Layout.Midblocks)
        {
            Follow(midblock);
        }
    }

    /// <summary>It has a plan for each site, in the corridor's order.</summary>
    public Replay Replay { get; }

    /// <summary>The index of the site whose queue the minutes were chosen for.</summary>
    public int Site { get; }

    /// <summary>
    /// The road that the queue stands on, if that is the one that most often spills back into a site.
    /// </summary>
    public MidblockMeasures? Midblock { get; }

    /// <summary>The same vehicle at the site that it came from; null for one that did not come from a site.</summary>
    public (int Site, Trajectory Vehicle)? Before(Trajectory vehicle) =>
        earlier.TryGetValue(vehicle, out var before) ? before : null;

    /// <summary>A site's own worst moment may come on its side street, and the page is about the road.</summary>
    private Replay AboutTheRoad(Replay replay, Spillback worst)
    {
        if (Midblock is not null)
        {
            return replay with { Worst = worst, Instant = LongestQueue(replay, Midblock.Balance.Midblock) };
        }

        return replay.Worst.Storage == worst.Storage
            ? replay
            : replay with { Worst = worst, Instant = WorstMoment.At(replay.Plans[Site], worst, replay.Stretch).Time };
    }

    /// <summary>Just beyond the site that is most often spilled into, or else in any storage on the road.</summary>
    private Spillback WorstQueue(Corridor corridor, PlanResult[] results, IReadOnlyList<Recording> reaches)
    {
        if (Midblock?.Balance.Midblock is { BeyondJunction: { } link, From: var from }
            && Spillback.On(link, results[from], reaches[from]).MaxBy(queue => queue.Reach) is { } spilling)
        {
            return spilling;
        }

        bool IsOnRoad(SiteLink storage) =>
            storage.Leg == corridor.LegToNext || storage.Leg == corridor.LegToNext.Opposite();

        var all = results.Zip(reaches, Spillback.All).SelectMany(queues => queues);
        return all.MaxBy(queue => (IsOnRoad(queue.Storage), queue.Severity))!;
    }

    /// <summary>
    /// The second at which the most vehicles stand just beyond the site that is spilled into, or else before the next.
    /// </summary>
    private static int LongestQueue(Replay replay, Midblock midblock)
    {
        List<Standstill> StandstillsAt(int site, Func<SiteLink, bool> isOnRoad) =>
            [
                .. from vehicle in replay.Plans[site].Recording.Vehicles
                from passage in vehicle.Passages
                where isOnRoad((SiteLink)passage.Link)
                from standstill in passage.Standstills
                select standstill,
            ];

        static int Standing(List<Standstill> standstills, int second) =>
            standstills.Count(stood => stood.From <= second && second < stood.Until);

        var beyond = StandstillsAt(
            midblock.From,
            link => link is { Kind: LinkKind.BeforeMerge or LinkKind.Departure } && link.Leg == midblock.LeavesBy
        );
        var before = StandstillsAt(midblock.To, link => link.Leg == midblock.ArrivesBy && link.HasFullLengthLanes);
        var seconds = Enumerable.Range(replay.Stretch.Start, replay.Stretch.Length);
        return seconds.MaxBy(second => (Standing(beyond, second), Standing(before, second)));
    }

    /// <summary>
    /// A vehicle arrives at the instant at which it leaves. Those that cross abreast keep their order.
    /// </summary>
    private void Follow(Midblock midblock)
    {
        static bool LeavesTheRoad(CellPassage last) => last.End == last.Start;

        var leaving =
            from vehicle in Replay.Plans[midblock.From].Recording.Vehicles
            let last = vehicle.Passages[^1]
            where !vehicle.IsStuck && !LeavesTheRoad(last.Cells[^1])
            where midblock.Join?.Leaving.Contains(last.Link) == true
            orderby last.Cells[^1].Lane
            group vehicle by last.Exit;
        var arriving = Replay
            .Plans[midblock.To]
            .Recording.Vehicles.Where(vehicle => vehicle.Passages[0].Link == midblock.Join?.Entering)
            .OrderBy(vehicle => vehicle.Passages[0].Cells[0].Lane)
            .ToLookup(vehicle => vehicle.Arrival);
        foreach (var (before, after) in leaving.SelectMany(abreast => abreast.Zip(arriving[abreast.Key])))
        {
            earlier.Add(after, (midblock.From, before));
        }
    }
}
