using System.Numerics;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The part of the plan view that never moves: pavement, islands, markings and labels.</summary>
internal sealed class RoadDrawing(SiteMap map)
{
    private const float Half = (float)LegShape.LaneWidth / 2;

    private const double LabelClearance = LegShape.LaneWidth + 7;

    /// <summary>As a share of the view's radius, on paper, where the map is smallest.</summary>
    private const double TwoLinesOfText = 0.19;

    private IReadOnlyList<SiteLink> Links => map.Site.Links;

    /// <summary>Medians are simply what the lanes leave unpaved.</summary>
    public Html Pavement()
    {
        var turning = Links.Where(link => link.Kind is LinkKind.Bay or LinkKind.Displaced or LinkKind.CurbBay).ToList();
        var shapes = map.Legs.Select(side => map[side]).ToList();
        var corners = map.Site.Crosswalks.Where(segment => segment.Kind == CrosswalkKind.AcrossBypass);
        return $"""
            <path class="island" d="{corners.Select(segment => CornerIsland(map[segment.Leg]).Path)}"/>
            <path class="junction" d="{shapes.Select(leg => Apron(leg).Path)}"/>
            <path class="road" d="{Links.Except(turning).SelectMany(Paved)}"/>
            <path class="road turning" d="{turning.SelectMany(Paved)}"/>
            <path class="island" d="{shapes.Where(leg => leg.HasIsland).Select(leg => Refuge(leg).Path)}"/>
            """;
    }

    /// <summary>Lane lines, arrows, yield marks, and a dotted line along each turn through the main junction.</summary>
    public Html Markings()
    {
        var bypassEnds = Links.Where(link => link.Kind == LinkKind.SlipDeparture);
        var partings = Links
            .SelectMany(link => Enumerable.Range(0, link.Lanes - 1).Select(n => map[link.Leg].Lane(link.Kind, n + 0.5)))
            .Concat(bypassEnds.Where(link => !map[link.Leg].IsJoinedByBypass).Select(Beside));
        var guides =
            from route in map.Site.Routes
            where route.Kind == MovementKind.Turn
            from variant in route.Variants
            let step = variant.StepOf(variant.AtMainSignal!)
            from connector in variant.Connectors[step].DistinctBy(each => each.FromLane)
            select map.Join(connector);
        return $"""
            <path class="parting" d="{partings.Select(line => line.Path)}"/>
            <path class="guide" d="{guides.Select(line => line.Path)}"/>
            <path class="arrows" d="{Links.SelectMany(link => LaneArrows.Of(map, link))}"/>
            <path class="yield" d="{Links.Where(HasYieldMark).Select(YieldMark)}"/>
            """;
    }

    /// <summary>
    /// A bar across each lane that a group lets go, just ahead of the first car's bumper. Groups that share a lane
    /// share its bar, each on the side that it turns to.
    /// </summary>
    public IEnumerable<Polyline> StopLine(SiteGroup group)
    {
        var signalled = map.Site.Graph.Connectors.Where(connector => connector.Group is not null);
        foreach (var lane in signalled.GroupBy(connector => (Link: map.Site[connector.From], connector.FromLane)))
        {
            List<SiteGroup> sharing = [.. lane.Select(each => (SiteGroup)each.Group!).Distinct().OrderBy(TurnsOf)];
            int place = sharing.IndexOf(group);
            if (place >= 0)
            {
                var (link, number) = lane.Key;
                var leg = map[link.Leg];
                var inner = map.Lanes(link)[number].Points[^1] + leg.Heading(link.Kind) * 2.4f - leg.Curbward * Half;
                var part = leg.Curbward * 2 * Half / sharing.Count;
                yield return new Polyline(inner + part * place, inner + part * (place + 1));
            }
        }
    }

    public bool HasYieldMark(SiteLink link) =>
        link is { Kind: LinkKind.SlipDeparture, Signal: null } && map[link.Leg].IsJoinedByBypass;

    /// <param name="radius">Of the view. Text has a fixed size, so it covers more ground in a wider one.</param>
    public Html Labels(double radius) =>
        $"""<g class="labels">{map.Legs.Select(side => Labels(side, radius))}</g>""";

    /// <summary>Beside the outbound lanes of each named leg, near the edge of a view of this radius.</summary>
    public IEnumerable<Html> StreetNames(double radius)
    {
        foreach (var side in map.Legs)
        {
            if (map.Site.Network[side].Name is not { } name)
            {
                continue;
            }

            // Along an east or west leg, the name runs inwards from the edge, a line clear of the crossover's label.
            var shape = map[side];
            bool isUpright = shape.Outward.X == 0;
            var point = shape.At(Math.Min(0.94 * radius, shape.Edge), -(shape.OutboundWidth + LabelClearance));
            var away = -shape.Curbward;
            string anchor = (isUpright ? away.X : -shape.Outward.X) > 0 ? "start" : "end";
            double lines = map.Site.Network[side].IsDisplaced ? 1.6 : 0.4;
            yield return $"""
                <text class="street" x="{point.X:0}" y="{point.Y:0}" dy="{0.35 + lines * away.Y}em"
                 text-anchor="{anchor}">{SafeText.Shorten(name)}</text>
                """;
        }
    }

    private static Polyline Apron(LegShape leg) =>
        new(
            leg.At(-1, leg.InboundWidth),
            leg.At(leg.StopLine + 0.5, leg.InboundWidth),
            leg.At(leg.StopLine + 0.5, -leg.OutboundWidth),
            leg.At(-1, -leg.OutboundWidth)
        );

    /// <summary>Between the junction and a leg's bypass. The roads are drawn over its edges.</summary>
    private static Polyline CornerIsland(LegShape leg) =>
        new(
            [
                leg.At(leg.CurbSide.OutboundWidth, leg.InboundWidth),
                leg.At(Vector2.Dot(leg.Corner()[0], leg.Outward), leg.InboundWidth),
                .. leg.Corner(),
                leg.CurbSide.At(Vector2.Dot(leg.Corner()[^1], leg.CurbSide.Outward), -leg.CurbSide.OutboundWidth),
            ]
        );

    /// <summary>The island of a staged crosswalk, between a leg's exit and its displaced lanes.</summary>
    private static Polyline Refuge(LegShape leg)
    {
        double nose = leg.TurnSide.InboundWidth;
        double end = Math.Min(leg.StopLine + 12, leg.CrossoverStart);
        return new(
            leg.At(nose, -leg.ToDisplacedLanes),
            leg.At(end, -leg.ToDisplacedLanes),
            leg.At(end, -leg.ExitWidth),
            leg.At(nose + 2, -leg.ExitWidth),
            leg.At(nose, -leg.ExitWidth - 2)
        );
    }

    private LaneTurns TurnsOf(SiteGroup group) =>
        group.Movement?.Kind(map.Site.Network.DrivingSide).Only() ?? LaneTurns.Through;

    private Html Labels(Compass side, double radius)
    {
        var (shape, leg, units) = (map[side], map.Site.Network[side], map.Site.Network.Units);
        Html Label(double distanceOut, int sense, string text)
        {
            // Along an east or west leg, the text runs outwards from clear of the corner. Beside a north or south
            // leg, it keeps clear of the two lines that those legs can have.
            distanceOut = shape.Outward.X == 0
                ? Math.Max(distanceOut, shape.CrossRoad + LabelClearance + TwoLinesOfText * radius)
                : Math.Max(distanceOut - 35, shape.StopLine + 40);
            double width = sense > 0 ? shape.InboundWidth : shape.OutboundWidth;
            var point = shape.At(distanceOut, sense * (width + LabelClearance));
            var away = shape.Curbward * sense;
            string anchor = away.X + shape.Outward.X > 0 ? "start" : "end";
            return $"""
                <text x="{point.X:0}" y="{point.Y:0}" dy="{0.35 + 0.4 * away.Y}em" text-anchor="{anchor}">{text}</text>
                """;
        }

        double crossoverMiddle = (shape.CrossoverStart + shape.CrossoverEnd) / 2;
        var crossover = leg.IsDisplaced
            ? Label(crossoverMiddle, -1, $"crossover at {units.ShowLength(leg.CrossoverDistance)}")
            : null;
        var turn = Movements.Of(side, MovementKind.Turn, map.Site.Network.DrivingSide);
        var name = shape.Lanes.TurnBay > 0
            ? Label((shape.CrossoverEnd + shape.Mouth) / 2, 1, $"{turn} bay {units.ShowLength(leg.BayLength)}")
            : Label(shape.StopLine + 50, 1, side.Inbound());
        return $"{name}{crossover}";
    }

    /// <summary>Each piece starts a little early, so that no hairline shows between it and the one before.</summary>
    private IEnumerable<Html> Paved(SiteLink link) =>
        map.Lanes(link)
            .Concat(map.JoinsInto(link).Where(join => join.Length > 0))
            .Select(line => new Polyline([line.Points[0] - line.FirstHeading, .. line.Points]).Path);

    /// <summary>The line between the exit lanes and a slip lane that has come alongside.</summary>
    private Polyline Beside(SiteLink slip) =>
        new(map.Lanes(slip)[0].Points.TakeLast(2).Select(point => point + map[slip.Leg].Curbward * Half));

    /// <summary>A triangle that points at the driver, just ahead of where a bypass's first car waits.</summary>
    private Html YieldMark(SiteLink slip)
    {
        var leg = map[slip.Leg];
        var point = map.Lanes(slip)[0].Points[^1] + leg.Outward * 0.8f;
        var middleOfBase = point + leg.Outward * 5 + leg.Curbward * 0.8f;
        var halfBase = leg.Curbward * 2.3f;
        return $"{new Polyline(point, middleOfBase + halfBase, middleOfBase - halfBase).Path}z";
    }
}
