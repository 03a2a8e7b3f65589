using System.Numerics;

namespace CfiSim.Reports;

/// <summary>
/// A place on a whole map, in metres, with x to the east and y to the south. A <see cref="Vector2"/> is precise enough
/// only within one site.
/// </summary>
internal readonly record struct MapPoint(double X, double Y)
{
    public MapPoint Plus(Vector2 step) => new(X + step.X, Y + step.Y);

    /// <summary>Moves a drawing's origin here.</summary>
    public Html Place(Html drawing) =>
        this == default ? drawing : $"""<g transform="translate({X} {Y})">{drawing}</g>""";
}

/// <summary>A square of a map.</summary>
/// <param name="Middle">Where it lies.</param>
/// <param name="Radius">Half of its side, in metres.</param>
internal readonly record struct MapView(MapPoint Middle, double Radius)
{
    /// <summary>As viewer.js reads it.</summary>
    public Html Text => $"{Middle.X:0.#} {Middle.Y:0.#} {Radius:0.#}";
}
