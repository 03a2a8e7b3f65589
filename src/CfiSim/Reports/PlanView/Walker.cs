using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One pedestrian or cyclist on the map, who waits at one crosswalk segment and then crosses it.</summary>
/// <param name="IsCyclist">Whether they ride.</param>
/// <param name="Points">Where they are at each time. They go straight from one to the next.</param>
internal sealed record Walker(bool IsCyclist, IReadOnlyList<(double Time, Vector2 Place)> Points)
{
    /// <summary>In metres, the most by which anybody keeps to one side of a crosswalk's middle.</summary>
    private const float Sideways = 2;

    /// <summary>In seconds, from a waiting spot to the edge of the road.</summary>
    private const double StepToEdge = 1;

    public static Walker Of(SiteMap map, SegmentPassage passage)
    {
        var crossing = (Crossing)passage.Flow;
        var shape = map.Crosswalks[passage.Segment.Index];

        // Those who begin at a leg's outbound side cross the bypass there towards its island.
        bool isReversed = shape.Segment.Kind == CrosswalkKind.AcrossBypass && shape.Segment.Leg != crossing.Leg();
        (double Share, Vector2 Point)[] marks = passage.IsForward != isReversed
            ? [.. shape.Marks]
            : [.. shape.Marks.Reverse().Select(mark => (1 - mark.Share, mark.Point))];

        // The digits of the time of arrival spread people out, the same way on every run.
        var heading = Vector2.Normalize(marks[^1].Point - marks[0].Point);
        float sideShare = (float)(passage.Reached * 7 % 1);
        float backShare = (float)(passage.Reached * 31 % 1);
        var aside = new Vector2(-heading.Y, heading.X) * Sideways * (2 * sideShare - 1);
        List<(double Time, Vector2 Place)> points = [];
        if (passage.Start - passage.Reached > StepToEdge)
        {
            var spot = marks[0].Point + aside - heading * (1.5f + 3 * backShare);
            points.Add((passage.Reached, spot));
            points.Add((passage.Start - StepToEdge, spot));
        }
        else if (passage.Start > passage.Reached)
        {
            points.Add((passage.Reached, marks[0].Point + aside));
        }
        foreach (var (share, point) in marks)
        {
            points.Add((double.Lerp(passage.Start, passage.End, share), point + aside));
        }

        // Times are rounded as the page holds them, so that its script shows the same people.
        var rounded = points.Select(point => (Math.Round(point.Time, 1), point.Place));
        return new Walker(crossing.IsByBicycle(), [.. rounded]);
    }

    public bool IsSeenDuring(Stretch stretch) => Points[0].Time <= stretch.End && Points[^1].Time > stretch.Start;

    /// <summary>Null before they come and after they have crossed.</summary>
    public Vector2? At(double time)
    {
        foreach (var (last, next) in Points.Zip(Points.Skip(1)))
        {
            if (time >= last.Time && time < next.Time)
            {
                return Vector2.Lerp(last.Place, next.Place, (float)((time - last.Time) / (next.Time - last.Time)));
            }
        }
        return null;
    }
}
