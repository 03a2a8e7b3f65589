using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The arrows painted on lanes. Before the main signal, they show the turns that a lane allows.</summary>
internal static class LaneArrows
{
    private const int Length = 9;
    private const int FromEnd = 14;
    private const int LongLane = 110;

    /// <summary>On a longer storage, the first arrow is no further than this from the stop line.</summary>
    private const int FurthestBack = 160;

    /// <summary>As the d of an SVG path.</summary>
    public static IEnumerable<Html> Of(SiteMap map, SiteLink link)
    {
        foreach (var (index, lane) in map.Lanes(link).Index())
        {
            double farBack = Math.Max(lane.Length * 0.3, lane.Length - FurthestBack);
            double[] places =
                link.Signal is null ? [lane.Length * 0.45]
                : lane.Length > LongLane ? [farBack, lane.Length - FromEnd]
                : [lane.Length - FromEnd];
            foreach (double place in places.Where(place => place > Length))
            {
                var turns = TurnsOf(map, link, index);
                yield return $"{Arrow(lane.At(place - Length), lane.At(place), map[link.Leg].Curbward, turns)}";
            }
        }
    }

    private static LaneTurns TurnsOf(SiteMap map, SiteLink link, int lane) =>
        link.Kind switch
        {
            LinkKind.Bay or LinkKind.Displaced => LaneTurns.Turn,
            LinkKind.CurbBay => LaneTurns.Curb,
            LinkKind.Through => map[link.Leg].Lanes.AtStopLine[lane],
            _ => LaneTurns.Through,
        };

    private static IEnumerable<Html> Arrow(Vector2 tail, Vector2 tip, Vector2 curbward, LaneTurns turns)
    {
        var heading = Vector2.Normalize(tip - tail);
        int lean = (turns.Allows(MovementKind.Curb) ? 1 : 0) - (turns.Allows(MovementKind.Turn) ? 1 : 0);
        var shift = -curbward * 1.2f * lean;
        bool goesThrough = turns.Allows(MovementKind.Through);
        if (goesThrough)
        {
            yield return WithHead(tail + shift, tip + shift);
        }
        var fork = tip + shift - heading * (goesThrough ? 6.5f : 3.4f);
        float reach = lean == 0 ? 2.8f : 3.4f;
        if (turns.Allows(MovementKind.Turn))
        {
            yield return WithHead(tail + shift, fork, fork + (heading - curbward) * reach);
        }
        if (turns.Allows(MovementKind.Curb))
        {
            yield return WithHead(tail + shift, fork, fork + (heading + curbward) * reach);
        }
    }

    private static Html WithHead(params Vector2[] shaft)
    {
        var heading = Vector2.Normalize(shaft[^1] - shaft[^2]);
        var wing = new Vector2(-heading.Y, heading.X) * 1.3f;
        var neck = shaft[^1] - heading * 2.1f;
        return $"{new Polyline(shaft).Path}{new Polyline(neck + wing, shaft[^1], neck - wing).Path}";
    }
}
