using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>A layout that a site cannot have, and why.</summary>
internal abstract record LeftOutLayout(string Name)
{
    /// <summary>No turn from this leg's road has traffic that crosses oncoming traffic.</summary>
    public sealed record NoTurnToDisplace(string Name, Compass Leg) : LeftOutLayout(Name);

    /// <summary>A leg has more lanes for one movement than a displaced leg can.</summary>
    public sealed record TooManyLanes(string Name, Compass Leg) : LeftOutLayout(Name);

    /// <summary>The phases and crossings need a longer cycle than is allowed. Both are in seconds.</summary>
    public sealed record CycleTooShort(string Name, int Allowed, int Needed) : LeftOutLayout(Name);
}
