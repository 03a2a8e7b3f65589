using System.Numerics;

namespace CfiSim.Layouts;

/// <summary>A path across a junction, as points joined by straight pieces. In metres.</summary>
internal sealed class Curve
{
    private const int Pieces = 10;

    /// <summary>A smaller shift sideways than this is a straight line.</summary>
    private const double SmallestShift = 0.2;

    private Curve(Vector2[] points)
    {
        Points = points;
        for (int i = 1; i < points.Length; i++)
        {
            Length += Vector2.Distance(points[i - 1], points[i]);
        }
    }

    public IReadOnlyList<Vector2> Points { get; }
    public double Length { get; }

    /// <summary>
    /// A cubic Bézier: a shift sideways when the two headings are the same, and otherwise a quarter turn.
    /// </summary>
    /// <param name="from">The start.</param>
    /// <param name="leaving">The heading there.</param>
    /// <param name="to">The end.</param>
    /// <param name="arriving">The heading there.</param>
    /// <param name="bulge">How far the control points go towards the corner; 0.55 makes a circle's arc.</param>
    public static Curve Between(Vector2 from, Vector2 leaving, Vector2 to, Vector2 arriving, float bulge)
    {
        var chord = to - from;
        if (Math.Abs(Cross(chord, leaving)) < SmallestShift)
        {
            return new Curve([from, to]);
        }
        var first = from + leaving * Vector2.Dot(chord, leaving) * bulge;
        var second = to - arriving * Vector2.Dot(chord, arriving) * bulge;
        var points = new Vector2[Pieces + 1];
        for (int i = 0; i <= Pieces; i++)
        {
            float t = (float)i / Pieces;
            float u = 1 - t;
            points[i] = u * u * u * from + 3 * u * u * t * first + 3 * u * t * t * second + t * t * t * to;
        }
        return new Curve(points);
    }

    /// <summary>
    /// The length over the angle turned through, left and right together. Infinite for a straight line.
    /// </summary>
    public double MeanRadius()
    {
        double angle = 0;
        for (int i = 2; i < Points.Count; i++)
        {
            var before = Points[i - 1] - Points[i - 2];
            var after = Points[i] - Points[i - 1];
            angle += Math.Abs(Math.Atan2(Cross(before, after), Vector2.Dot(before, after)));
        }
        return angle > 0 ? Length / angle : double.PositiveInfinity;
    }

    /// <summary>Where the two first cross, as a share of each one's length; null when they do not.</summary>
    public (double Own, double Other)? Crossing(Curve other)
    {
        double ownDistance = 0;
        for (int i = 1; i < Points.Count; i++)
        {
            var own = Points[i] - Points[i - 1];
            double otherDistance = 0;
            for (int j = 1; j < other.Points.Count; j++)
            {
                var theirs = other.Points[j] - other.Points[j - 1];
                var apart = other.Points[j - 1] - Points[i - 1];
                // Parallel pieces divide by zero, and the infinite or undefined shares fail the test below.
                double ownShare = Cross(apart, theirs) / Cross(own, theirs);
                double otherShare = Cross(apart, own) / Cross(own, theirs);
                if (ownShare is >= 0 and <= 1 && otherShare is >= 0 and <= 1)
                {
                    return (
                        (ownDistance + ownShare * own.Length()) / Length,
                        (otherDistance + otherShare * theirs.Length()) / other.Length
                    );
                }
                otherDistance += theirs.Length();
            }
            ownDistance += own.Length();
        }
        return null;
    }

    private static double Cross(Vector2 a, Vector2 b) => (double)a.X * b.Y - (double)a.Y * b.X;
}
