using System.Numerics;

namespace CfiSim.Reports;

/// <summary>A path on the map, in metres, with x to the east and y to the south.</summary>
internal sealed class Polyline
{
    private const int CurveSteps = 10;

    private readonly double[] distances;

    public Polyline(params IEnumerable<Vector2> points)
    {
        // Rounded as the page holds them, so that its script measures the same lengths.
        Points = [.. points.Select(point => Vector2.Round(point * 10) / 10)];
        distances = new double[Points.Count];
        for (int i = 1; i < Points.Count; i++)
        {
            distances[i] = distances[i - 1] + Vector2.Distance(Points[i - 1], Points[i]);
        }
    }

    public IReadOnlyList<Vector2> Points { get; }

    public double Length => distances[^1];

    public Vector2 FirstHeading => Vector2.Normalize(Points[1] - Points[0]);

    /// <summary>As the d of an SVG path.</summary>
    public Html Path => $"{Points.Select((point, i) => Html.Of($"{(i == 0 ? "M" : " ")}{point.X:0.#} {point.Y:0.#}"))}";

    /// <summary>
    /// A cubic Bézier from one heading to another: a shift sideways when they are the same, and otherwise a quarter turn.
    /// </summary>
    /// <param name="from">The start.</param>
    /// <param name="leaving">The heading there.</param>
    /// <param name="to">The end.</param>
    /// <param name="arriving">The heading there.</param>
    /// <param name="bulge">How far the control points go towards the corner; 0.55 makes a circle's arc.</param>
    public static IEnumerable<Vector2> Curve(Vector2 from, Vector2 leaving, Vector2 to, Vector2 arriving, float bulge)
    {
        var chord = to - from;
        if (Math.Abs(chord.X * leaving.Y - chord.Y * leaving.X) < 0.2)
        {
            return [from, to];
        }

        var first = from + leaving * Vector2.Dot(chord, leaving) * bulge;
        var second = to - arriving * Vector2.Dot(chord, arriving) * bulge;
        return Enumerable
            .Range(0, CurveSteps + 1)
            .Select(step =>
            {
                float t = (float)step / CurveSteps,
                    u = 1 - t;
                return u * u * u * from + 3 * u * u * t * first + 3 * u * t * t * second + t * t * t * to;
            });
    }

    /// <summary>The point this far along, or the nearer end.</summary>
    public Vector2 At(double distance)
    {
        int next = Array.FindIndex(distances, reached => reached > distance);
        return next <= 0 ? Points[next == 0 ? 0 : ^1] : Vector2.Lerp(Points[next - 1], Points[next], (float)Share(next, distance));
    }

    private double Share(int next, double distance) => (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
}
