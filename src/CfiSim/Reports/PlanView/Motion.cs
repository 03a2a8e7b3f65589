using System.Numerics;
using CfiSim.Graph;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One vehicle on the map: its track, and how far along it the front bumper is.</summary>
internal sealed record Motion(Track Track, bool IsHeavy, Course Course)
{
    /// <summary>A vehicle makes up for a junction's drawn length within this many metres of it.</summary>
    private const double CatchUpLength = 120;

    /// <summary>Of the lane's speed. A slower car on a tight corner would be touched by the one behind.</summary>
    private const double SlowestShare = 0.75;

    /// <summary>In metres. A waiting turn that veered further would stand in the way of opposing traffic.</summary>
    private const double WidestVeer = 3;

    /// <summary>A vehicle crosses each stop line on the map exactly when it was simulated to.</summary>
    public static Motion Of(SiteMap map, Trajectory vehicle, Vector2? entry = null)
    {
        var track = map.TrackOf(vehicle, entry);
        var straight = new Course();
        for (int step = 0; step < vehicle.Passages.Count; step++)
        {
            var passage = vehicle.Passages[step];
            if (step > 0 && vehicle.ConnectorAfter(step - 1) is { Length: 0 })
            {
                double join = track.JoinLengthAfter(step - 1);
                CatchUp(straight, map, vehicle.SpeedFactor, passage, join, track.StartOfLink(step));
            }
            else
            {
                if (step > 0 && map.BeyondCrosswalk(vehicle.ConnectorAfter(step - 1)!) is { } beyond)
                {
                    PassCrosswalk(straight, passage, beyond, track.StartOfLink(step));
                }
                foreach (var (time, position) in Course.Corners(passage))
                {
                    straight.Add(time, track.StartOfLink(step) + map.DrawnDistance(passage.Link, position));
                }
            }
            if (passage.WaitingPlace is { } place)
            {
                WaitForGap(straight, map, place, vehicle.ConnectorAfter(step)!, track.EndOfLink(step));
            }
            if (passage.Junction is { } junction)
            {
                double join = track.JoinLengthAfter(step);
                StandInJunction(straight, junction, track.EndOfLink(step), join, passage.Link.Speed);
            }
        }

        var course = new Course();
        foreach (var (time, distance) in straight.Points)
        {
            course.Add(time, track.WithLaneChanges(distance));
        }
        return new Motion(track, vehicle.IsHeavy, course);
    }

    /// <summary>Bumper to bumper, leaving a quarter of a car's jam spacing as the gap.</summary>
    public static double Length(Traffic traffic, bool isHeavy) =>
        traffic.JamSpacing * ((isHeavy ? Traffic.HeavySpacings : 1) - 0.25);

    /// <summary>From the rear bumper to the front one; null when the vehicle is off the map.</summary>
    public Polyline? BodyAt(double time, Traffic traffic)
    {
        if (time < Course.Points[0].Time || time >= Course.Points[^1].Time)
        {
            return null;
        }

        double front = Course.At(time);
        return new Polyline(Track.Line.At(front - Length(traffic, IsHeavy)), Track.Line.At(front));
    }

    /// <summary>
    /// A permitted turn takes no simulated time to reach its waiting place, and sets out again from the stop line. On
    /// the map it drives there, and stays until its simulated position has come as far.
    /// </summary>
    private static void WaitForGap(Course course, SiteMap map, CellPassage place, Connector connector, double joinStart)
    {
        var join = map.Join(connector);
        var curbward = map[map.Site[connector.From].Leg].Curbward;
        double front = Math.Min(place.End, join.Length / 2);
        while (front < join.Length / 2 && Vector2.Dot(join.Points[0] - join.At(front + 1), curbward) < WidestVeer)
        {
            front++;
        }

        double time = place.Entry;
        double distance = 0;
        foreach (var standstill in place.Standstills)
        {
            double wanted = Math.Max(distance, front - (place.End - standstill.Position));
            double reached = Math.Min(wanted, distance + connector.Speed * (standstill.Until - time));
            course.Add(time + (reached - distance) / connector.Speed, joinStart + reached);
            course.Add(standstill.Until + connector.TravelTime * reached / join.Length, joinStart + reached);
            time = standstill.Until;
            distance = reached;
        }
    }

    /// <summary>
    /// A turn is simulated to pass people at the very end of its path, but the map has road left beyond them. It takes
    /// that road at its next lane's speed, so as to reach the crosswalk as late as it can.
    /// </summary>
    private static void PassCrosswalk(Course course, LinkPassage next, double beyond, double laneStart)
    {
        var last = course.Points[^1];
        double distance = laneStart - beyond;
        if (distance > last.Distance)
        {
            double share = (distance - last.Distance) / (laneStart - last.Distance);
            double atSteadySpeed = double.Lerp(last.Time, next.Entry, share);
            course.Add(Math.Max(atSteadySpeed, next.Entry - beyond / next.Link.Speed), distance);
        }
    }

    /// <summary>The junction on the map is larger than the simulated one, which may be no more than a point.</summary>
    private static void StandInJunction(
        Course course,
        CellPassage junction,
        double joinStart,
        double joinLength,
        double speed
    )
    {
        if (junction.End == 0)
        {
            course.Add(Math.Min(junction.Entry + joinLength / speed, junction.Exit), joinStart + joinLength);
            course.Add(junction.Exit, joinStart + joinLength);
            return;
        }
        foreach (var (time, position) in Course.Corners(junction))
        {
            course.Add(time, joinStart + joinLength * position / junction.End);
        }
    }

    /// <summary>
    /// A connector of no length puts a vehicle on its next lane the moment that it leaves the last. On the map it
    /// drives along the join, faster than the lane's speed, until it has caught up with its simulated position. Joins
    /// into a link take about the same time, so vehicles keep their order.
    /// </summary>
    private static void CatchUp(
        Course course,
        SiteMap map,
        double speedFactor,
        LinkPassage passage,
        double join,
        double laneStart
    )
    {
        var link = passage.Link;
        double scale = map.Scale(link);
        double longest = map.LongestJoinInto(link);
        double speed = speedFactor * link.Speed * (scale + longest / Math.Min(link.Length, CatchUpLength));
        double onLane = passage.Entry + Math.Min(longest / speed, join / (SlowestShare * link.Speed));
        course.Add(onLane, laneStart);

        // How far the drawn vehicle is behind the simulated one, which only shrinks.
        var (lastTime, lag) = (passage.Entry, speed * (onLane - passage.Entry));
        foreach (var (time, distance) in Course.Corners(passage).Skip(1))
        {
            double lagNow = lag > 0 ? distance * scale - speed * (time - onLane) : 0;
            if (lag > 0 && lagNow <= 1e-3)
            {
                double caughtUp = double.Lerp(lastTime, time, lagNow < 0 ? lag / (lag - lagNow) : 1);
                course.Add(caughtUp, laneStart + speed * (caughtUp - onLane));
                lagNow = 0;
            }

            if (lagNow == 0)
            {
                course.Add(time, laneStart + distance * scale);
            }

            (lastTime, lag) = (time, lagNow);
        }
    }
}
