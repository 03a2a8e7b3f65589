using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One vehicle on the map: its track, and how far along it the front bumper is.</summary>
internal sealed record Motion(Track Track, bool IsHeavy, Course Course)
{
    /// <summary>A vehicle makes up for a junction's drawn length within this many metres of it.</summary>
    private const double CatchUpLength = 120;

    /// <summary>Of the lane's speed. Any slower, and a car on a tight corner would be touched by the one behind.</summary>
    private const double SlowestShare = 0.75;

    /// <summary>
    /// The model puts a vehicle on its next lane the moment that it leaves the last. On the map it crosses the junction, faster than
    /// the lane's speed, until it has caught up with its simulated position. Joins into a link take about the same time,
    /// so vehicles keep their order, and each crosses its stop lines exactly when it was simulated to.
    /// </summary>
    public static Motion Of(SiteMap map, Trajectory vehicle)
    {
        var track = map.TrackOf(vehicle);
        var course = new Course();
        var approach = vehicle.Passages[0];
        foreach (var (time, distance) in Course.Corners(approach))
        {
            course.Add(time, (distance - map.Undrawn(approach.Link)) * map.Scale(approach.Link));
        }

        double laneStart = 0;
        for (int i = 1; i < vehicle.Passages.Count; i++)
        {
            laneStart += track.Pieces[2 * i - 2].Length + track.Pieces[2 * i - 1].Length;
            CatchUp(course, map, vehicle.Passages[i], track.Pieces[2 * i - 1].Length, laneStart);
        }

        return new Motion(track, vehicle.IsHeavy, course);
    }

    /// <summary>Bumper to bumper, leaving a quarter of a car's jam spacing as the gap.</summary>
    public static double Length(Traffic traffic, bool isHeavy) => traffic.JamSpacing * ((isHeavy ? Traffic.HeavySpacings : 1) - 0.25);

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

    private static void CatchUp(Course course, SiteMap map, LanePassage passage, double join, double laneStart)
    {
        var link = passage.Link;
        double scale = map.Scale(link),
            longest = map.LongestJoinInto(link);
        double speed = link.Speed * (scale + longest / Math.Min(link.Length, CatchUpLength));
        double onLane = passage.Entry + Math.Min(longest / speed, join / (SlowestShare * link.Speed));
        course.Add(onLane, laneStart);

        // How far the drawn vehicle is behind the simulated one, which only shrinks.
        var (lastTime, lag) = (passage.Entry, speed * (onLane - passage.Entry));
        foreach (var (time, distance) in Course.Corners(passage).Skip(1))
        {
            double now = lag > 0 ? distance * scale - speed * (time - onLane) : 0;
            if (lag > 0 && now <= 1e-3)
            {
                double caughtUp = double.Lerp(lastTime, time, now < 0 ? lag / (lag - now) : 1);
                course.Add(caughtUp, laneStart + speed * (caughtUp - onLane));
                now = 0;
            }

            if (now == 0)
            {
                course.Add(time, laneStart + distance * scale);
            }

            (lastTime, lag) = (time, now);
        }
    }
}
