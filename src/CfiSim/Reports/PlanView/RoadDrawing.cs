using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The part of the plan view that never moves: pavement, markings and labels.</summary>
internal sealed class RoadDrawing(SiteMap map)
{
    private const float Half = (float)LegShape.LaneWidth / 2;

    private IReadOnlyList<SiteLink> Links => map.Site.Links;

    /// <summary>Islands and medians are simply what the lanes leave unpaved.</summary>
    public Html Pavement()
    {
        var turning = Links.Where(IsTurning).ToList();
        return $"""
            <path class="junction" d="{Compasses.All.Select(leg => Apron(map[leg]).Path)}"/>
            <path class="road" d="{Links.Except(turning).SelectMany(Paved)}"/>
            <path class="road turning" d="{turning.SelectMany(Paved)}"/>
            """;
    }

    /// <summary>Lane lines, arrows, and a dotted line along each turn through the main junction.</summary>
    public Html Markings()
    {
        var partings = Links
            .SelectMany(link => Enumerable.Range(0, link.Lanes - 1).Select(n => map[link.Leg].Lane(link.Kind, n + 0.5)))
            .Concat(Links.Where(link => link.Kind == LinkKind.SlipDeparture).Select(Beside));
        var guides =
            from route in map.Site.Routes
            where route.Kind == MovementKind.Turn
            let turn = route.Links.First(link => link.EndsAtCentre)
            from lane in Enumerable.Range(0, turn.Lanes)
            select map.JoinsFrom(turn, lane).First();
        return $"""
            <path class="parting" d="{partings.Select(line => line.Path)}"/>
            <path class="guide" d="{guides.Select(line => line.Path)}"/>
            <path class="arrows" d="{Links.SelectMany(link => map.Lanes(link).SelectMany(lane => Arrows(link, lane)))}"/>
            """;
    }

    /// <summary>A bar across a storage's lanes, just ahead of the first car's bumper.</summary>
    public Html StopLine(SiteLink link)
    {
        var (leg, lanes) = (map[link.Leg], map.Lanes(link));
        var (across, ahead) = (leg.Curbward * (link.Kind == LinkKind.Exit ? -Half : Half), leg.Heading(link.Kind) * 2.4f);
        return new Polyline(lanes[0].Points[^1] + ahead - across, lanes[^1].Points[^1] + ahead + across).Path;
    }

    public Html Labels() => $"""<g class="labels">{Compasses.All.Select(Labels)}</g>""";

    private static bool IsTurning(SiteLink link) => link.Kind is LinkKind.Bay or LinkKind.Displaced;

    private static Polyline Apron(LegShape leg) =>
        new(
            leg.At(-1, leg.InboundWidth),
            leg.At(leg.StopLine + 0.5, leg.InboundWidth),
            leg.At(leg.StopLine + 0.5, -leg.OutboundWidth),
            leg.At(-1, -leg.OutboundWidth)
        );

    private Html Labels(Compass side)
    {
        const double Clearance = LegShape.LaneWidth + 7;
        var (shape, leg, units) = (map[side], map.Site.Network[side], map.Site.Network.Units);
        Html Label(double distanceOut, int sense, string text)
        {
            // Along an east or west leg, the text runs outwards from clear of the corner.
            distanceOut = shape.Outward.X == 0 ? distanceOut : Math.Max(distanceOut - 35, shape.StopLine + 40);
            var point = shape.At(distanceOut, sense * ((sense > 0 ? shape.InboundWidth : shape.OutboundWidth) + Clearance));
            var away = shape.Curbward * sense;
            string anchor = away.X + shape.Outward.X > 0 ? "start" : "end";
            return $"""<text x="{point.X:0}" y="{point.Y:0}" dy="{0.35 + 0.4 * away.Y}em" text-anchor="{anchor}">{text}</text>""";
        }

        var crossover = leg.IsDisplaced
            ? Label((shape.CrossoverStart + shape.CrossoverEnd) / 2, -1, $"crossover at {units.ShowLength(leg.CrossoverDistance)}")
            : null;
        return $"{Label((shape.CrossoverEnd + shape.Mouth) / 2, 1, $"{side.Name()} bay {units.ShowLength(leg.BayLength)}")}{crossover}";
    }

    /// <summary>Each piece starts a little early, so that no hairline shows between it and the one before.</summary>
    private IEnumerable<Html> Paved(SiteLink link) =>
        map.Lanes(link)
            .Concat(map.JoinsInto(link).Where(join => join.Length > 0))
            .Select(line => new Polyline([line.Points[0] - line.FirstHeading, .. line.Points]).Path);

    /// <summary>The line between the exit lanes and a slip lane that has come alongside.</summary>
    private Polyline Beside(SiteLink slip) => new(map.Lanes(slip)[0].Points.TakeLast(2).Select(point => point + map[slip.Leg].Curbward * Half));

    private IEnumerable<Html> Arrows(SiteLink link, Polyline lane)
    {
        const int Length = 9,
            FromEnd = 14,
            LongLane = 110;
        double[] places =
            link.Signal is null ? [lane.Length * 0.45]
            : lane.Length > LongLane ? [lane.Length * 0.3, lane.Length - FromEnd]
            : [lane.Length - FromEnd];
        foreach (double place in places.Where(place => place > Length))
        {
            var (tail, tip) = (lane.At(place - Length), lane.At(place));
            var heading = Vector2.Normalize(tip - tail);
            Vector2[] shaft = [tail, tip];
            if (IsTurning(link))
            {
                var towards = -map[link.Leg].Curbward;
                shaft = [tail - towards * 1.4f, tip - heading * 3.4f - towards * 1.4f, tip + towards * 2];
                heading = Vector2.Normalize(heading + towards);
            }

            var (wing, back) = (new Vector2(-heading.Y, heading.X) * 1.5f, shaft[^1] - heading * 2.4f);
            yield return $"{new Polyline(shaft).Path}{new Polyline(back + wing, shaft[^1], back - wing).Path}";
        }
    }
}
