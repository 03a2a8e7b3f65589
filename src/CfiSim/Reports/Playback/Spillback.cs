using CfiSim.Model;
using CfiSim.Results;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One storage's queue in one cycle of a recorded replication.</summary>
/// <param name="Result">Under which plan.</param>
/// <param name="Storage">Whose queue.</param>
/// <param name="Cycle">From the start of effective red.</param>
/// <param name="Reach">In car spaces.</param>
internal sealed record Spillback(PlanResult Result, Link Storage, Stretch Cycle, int Reach)
{
    public bool Overflows => Reach > Storage.Spaces;

    /// <summary>Overflows rank by the cars that did not fit, and above any queue that fits; those rank by how full the storage was.</summary>
    public double Severity => Overflows ? 1 + Reach - Storage.Spaces : (double)Reach / Storage.Spaces;

    public static IEnumerable<Spillback> All(PlanResult result, Recording recording) =>
        from link in result.Site.Storages
        let reaches = recording.Reaches[link.Name]
        from cycle in reaches.Reach.Index()
        let start = (int)reaches.Start + cycle.Index * result.Plan.Cycle
        select new Spillback(result, link, new Stretch(start, start + result.Plan.Cycle), cycle.Item);

    /// <summary>When a storage was holding traffic back: a vehicle bound for it stood at its entrance, and no red was the cause.</summary>
    public static IReadOnlyList<Stretch> Holdups(PlanResult result, Link storage, Recording recording)
    {
        // Shorter breaks would only make the picture flicker.
        const int LongestBreak = 3;
        var reaches = recording.Reaches[storage.Name];
        bool Fitted(double time) =>
            (int)Math.Floor((time - reaches.Start) / result.Plan.Cycle) is >= 0 and var i && i < reaches.Reach.Count && reaches.Reach[i] <= storage.Spaces;
        var waits =
            from vehicle in recording.Vehicles
            from pair in vehicle.Passages.Zip(vehicle.Passages.Skip(1))
            where pair.Second.Link == storage
            from wait in WaitsForRoom(result, pair.First)
            where !Fitted(wait.From) || !Fitted(wait.Until)
            orderby wait.From
            select new Stretch((int)wait.From, (int)Math.Ceiling(wait.Until));

        List<Stretch> holdups = [];
        foreach (var wait in waits)
        {
            if (holdups.Count > 0 && wait.Start <= holdups[^1].End + LongestBreak)
            {
                holdups[^1] = holdups[^1] with { End = Math.Max(holdups[^1].End, wait.End) };
            }
            else
            {
                holdups.Add(wait);
            }
        }

        return holdups;
    }

    /// <summary>The second of the cycle at which the queue looks worst.</summary>
    public int Instant(Recording recording)
    {
        var holdups = Holdups(Result, Storage, recording).Where(holdup => Overflows && Cycle.Overlaps(holdup.Start, holdup.End));
        var longest = holdups.Select(holdup => new Stretch(Math.Max(holdup.Start, Cycle.Start), Math.Min(holdup.End, Cycle.End)))
            .OrderByDescending(holdup => holdup.Length).Select(holdup => holdup.End - 1);
        var furthest =
            from vehicle in recording.Vehicles
            from passage in vehicle.Passages
            where passage.Link == Storage
            from standstill in passage.Standstills
            where Cycle.Contains(standstill.From)
            orderby standstill.Position
            select (int)Math.Ceiling(standstill.From);
        return longest.Concat(furthest).FirstOrDefault(Cycle.Start);
    }

    private static IEnumerable<(double From, double Until)> WaitsForRoom(PlanResult result, LanePassage passage)
    {
        if (passage.Standstills is not [.., var last] || last.Position < passage.Link.Length - 1e-6)
        {
            return [];
        }

        double startUp = result.Site.Network.Traffic.StartUpLostTime;
        IEnumerable<(double From, double Until)> waits = passage.Link.Signal is null
            ? [(last.From, last.Until)]
            : from window in GreenWindow.Of(result.Plan, passage.Link)
              from start in Light.Repeats(window.Start + startUp, result.Plan.Cycle, last.From, last.Until)
              select (Math.Max(start, last.From), Math.Min(start + window.EffectiveGreen, last.Until));

        // The first in a queue always waits half a headway of its green.
        return waits.Where(wait => wait.Until - wait.From > 0.6 * passage.Headway);
    }
}
