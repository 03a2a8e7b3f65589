using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>A way from one lane to the next. Lanes are numbered as SUMO does, from the curb.</summary>
internal sealed record SumoConnection(SiteLink From, int FromLane, SiteLink To, int ToLane, MovementKind Kind)
{
    /// <summary>Ordered by link and lane, which is how SUMO numbers the connections of a junction.</summary>
    public static IReadOnlyList<SumoConnection> Of(Site site) =>
        [
            .. site
                .Routes.SelectMany(route =>
                    route.Links.Zip(route.Links.Skip(1), (from, to) => Between(route.Kind, from, to)).SelectMany(each => each)
                )
                .DistinctBy(way => (way.From, way.FromLane, way.To, way.ToLane))
                .OrderBy(way => way.From.Index)
                .ThenBy(way => way.FromLane),
        ];

    /// <summary>Whether both lead into one lane and can be open at once.</summary>
    public bool MergesWith(SumoConnection other) =>
        other != this && (other.To, other.ToLane) == (To, ToLane) && other.From.GreenPhases.Intersect(From.GreenPhases).Any();

    /// <summary>SUMO's signals cannot make two streams take turns, so the one nearer the curb gives way.</summary>
    public bool GivesWayTo(SumoConnection other) =>
        MergesWith(other) && (From == other.From ? FromLane < other.FromLane : Kind == MovementKind.Curb);

    private static IEnumerable<SumoConnection> Between(MovementKind kind, SiteLink from, SiteLink to)
    {
        IEnumerable<(int From, int To)> lanes =
            to.Kind == LinkKind.Bay ? Enumerable.Range(0, to.Lanes).Select(lane => (from.Lanes - 1, lane))
            : to.Kind == LinkKind.Slip || (from.EndsAtCentre && kind == MovementKind.Curb) ? [(0, 0)]
            : Enumerable.Range(0, from.Lanes).Select(lane => (lane, SideBySide(lane)));
        return lanes.Select(pair => new SumoConnection(from, pair.From, to, pair.To, kind));

        // A turn keeps to the inner lanes of a wider road, and drivers spread out from there by changing lanes.
        int SideBySide(int lane) =>
            from.Lanes > to.Lanes ? lane * to.Lanes / from.Lanes
            : kind == MovementKind.Turn ? lane + to.Lanes - from.Lanes
            : lane;
    }
}
