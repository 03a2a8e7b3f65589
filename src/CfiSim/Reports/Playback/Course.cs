using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>Distance against time, straight between its points. Neither ever goes back.</summary>
internal sealed class Course
{
    /// <summary>A point this near to a line, in metres, lies on it.</summary>
    private const double Straightness = 1e-3;

    private readonly List<(double Time, double Distance)> points = [];

    public IReadOnlyList<(double Time, double Distance)> Points => points;

    /// <summary>The corners of a vehicle's trajectory on one link, in metres from the link's start.</summary>
    public static IEnumerable<(double Time, double Distance)> Corners(LinkPassage passage) =>
        passage.Cells.SelectMany(Corners);

    public static IEnumerable<(double Time, double Distance)> Corners(CellPassage passage)
    {
        yield return (passage.Entry, passage.Start);
        foreach (var standstill in passage.Standstills)
        {
            yield return (standstill.From, standstill.Position);
            yield return (standstill.Until, standstill.Position);
        }
        yield return (passage.Exit, passage.End);
    }

    /// <summary>A point that only carries on the last straight piece replaces that piece's end.</summary>
    public void Add(double time, double distance)
    {
        if (points.Count > 0)
        {
            time = Math.Max(time, points[^1].Time);
            distance = Math.Max(distance, points[^1].Distance);
            if ((time, distance) == points[^1])
            {
                return;
            }
        }
        if (points is [.., var before, var last] && time > before.Time)
        {
            double onLine = double.Lerp(before.Distance, distance, (last.Time - before.Time) / (time - before.Time));
            if (Math.Abs(onLine - last.Distance) < Straightness)
            {
                points.RemoveAt(points.Count - 1);
            }
        }
        points.Add((time, distance));
    }

    public double At(double time) => Interpolate(time, point => point.Time, point => point.Distance);

    /// <summary>When the vehicle goes beyond a distance.</summary>
    public double TimeOf(double distance) => Interpolate(distance, point => point.Distance, point => point.Time);

    /// <summary>The part that lies in a stretch of time and between two distances; null when none does.</summary>
    public Course? Within(Stretch stretch, double near, double far)
    {
        double from = Math.Max(stretch.Start, TimeOf(near));
        double until = Math.Min(stretch.End, TimeOf(far));
        if (from >= until)
        {
            return null;
        }

        var part = new Course();
        part.Add(from, At(from));
        part.points.AddRange(points.Where(point => point.Time > from && point.Time < until));
        part.Add(until, At(until));
        return part;
    }

    private double Interpolate(
        double given,
        Func<(double Time, double Distance), double> known,
        Func<(double Time, double Distance), double> wanted
    )
    {
        int next = points.FindIndex(point => known(point) > given);
        if (next == 0)
        {
            return wanted(points[0]);
        }

        if (next < 0)
        {
            return wanted(points[^1]);
        }

        var (a, b) = (points[next - 1], points[next]);
        return double.Lerp(wanted(a), wanted(b), (given - known(a)) / (known(b) - known(a)));
    }
}
