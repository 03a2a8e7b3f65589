using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One plan's recorded vehicles, and what they tell of its storages.</summary>
internal sealed class PlanReplay
{
    /// <summary>In seconds. A shorter break between two hold-ups would only make the picture flicker.</summary>
    private const int LongestBreak = 3;

    public PlanReplay(PlanResult result, Recording recording)
    {
        (Result, Recording) = (result, recording);
        Lights = new ShownLights(result.Plan, recording);
        var roomWaits = new RoomWaits(result, recording, Lights);
        var waits = (
            from vehicle in recording.Vehicles
            from step in Enumerable.Range(0, Math.Min(vehicle.Passages.Count, vehicle.Route.Links.Count - 1))
            let next = result.Site[vehicle.Route.Links[step + 1]]
            where next.Signal is not null
            from wait in roomWaits.Of(vehicle, step)
            where !Fitted(next, wait.From) || !Fitted(next, wait.Until)
            select (Storage: next, Span: new Stretch((int)wait.From, (int)Math.Ceiling(wait.Until)))
        ).ToLookup(wait => wait.Storage, wait => wait.Span);
        Holdups = result.Site.Storages.ToDictionary(link => link, link => Merged(waits[link]));
    }

    public PlanResult Result { get; }

    public Recording Recording { get; }

    public ShownLights Lights { get; }

    /// <summary>
    /// When each storage was holding traffic back: a vehicle bound for it stood at its entrance, and no red, gap or
    /// person was the cause.
    /// </summary>
    public IReadOnlyDictionary<SiteLink, IReadOnlyList<Stretch>> Holdups { get; }

    /// <summary>The second at which a vehicle stops furthest back in a storage.</summary>
    public int Fullest(SiteLink storage, Stretch cycle) =>
        (
            from vehicle in Recording.Vehicles
            from passage in vehicle.Passages
            where passage.Link == storage
            from standstill in passage.Standstills
            where cycle.Contains(standstill.From)
            orderby standstill.Position
            select (int)Math.Ceiling(standstill.From)
        ).FirstOrDefault(cycle.Start);

    private static IReadOnlyList<Stretch> Merged(IEnumerable<Stretch> waits)
    {
        List<Stretch> merged = [];
        foreach (var wait in waits.OrderBy(wait => wait.Start))
        {
            if (merged.Count > 0 && wait.Start <= merged[^1].End + LongestBreak)
            {
                merged[^1] = merged[^1] with { End = Math.Max(merged[^1].End, wait.End) };
            }
            else
            {
                merged.Add(wait);
            }
        }

        return [.. merged];
    }

    /// <summary>Whether the reach is known to have stayed within the storage in the cycle of this time.</summary>
    private bool Fitted(SiteLink storage, double time) => Recording.Reaches[storage.Name].At(time) <= storage.Spaces;
}
