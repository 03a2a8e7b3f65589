using System.Numerics;

namespace CfiSim.Reports;

/// <summary>A path on the map, in metres, with x to the east and y to the south.</summary>
internal sealed class Polyline
{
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

    public Vector2 FirstHeading => Vector2.Normalize(Points.First(point => point != Points[0]) - Points[0]);

    /// <summary>As the d of an SVG path.</summary>
    public Html Path => PathFrom(default);

    /// <summary>The same, for points that are measured from a site's centre.</summary>
    public Html PathFrom(MapPoint centre) =>
        $"{Points.Select(centre.Plus).Select((at, i) => Html.Of($"{(i == 0 ? "M" : " ")}{at.X:0.#} {at.Y:0.#}"))}";

    /// <summary>The point this far along, or the nearer end.</summary>
    public Vector2 At(double distance)
    {
        int next = Array.FindIndex(distances, reached => reached > distance);
        if (next <= 0)
        {
            return next == 0 ? Points[0] : Points[^1];
        }

        double share = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
        return Vector2.Lerp(Points[next - 1], Points[next], (float)share);
    }
}
