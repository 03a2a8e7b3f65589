using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The way over one leg at the main signal: a sidewalk, one or two of SUMO's crossings and another sidewalk, with a
/// walking area between each and the next. No footpath joins another, so nobody can take a different way round.
/// </summary>
/// <param name="Leg">The leg that is crossed.</param>
/// <param name="Segments">From the leg's outbound side to its inbound side.</param>
internal sealed record SumoFootpath(Compass Leg, IReadOnlyList<SiteCrosswalk> Segments)
{
    public string FirstSidewalk => $"{Leg.Name()}.sidewalk.out";

    public string LastSidewalk => $"{Leg.Name()}.sidewalk.in";

    /// <summary>There are none where junctions are points, since a crossing lies inside its junction.</summary>
    public static IReadOnlyList<SumoFootpath> Of(Site site)
    {
        if (!site.Network.JunctionInteriors)
        {
            return [];
        }
        return
        [
            .. from leg in Compasses.All
            where site.Footpaths.ContainsKey(leg)
            select new SumoFootpath(leg, [.. site.Footpaths[leg].Where(segment => segment.Signal == site.Main)]),
        ];
    }

    /// <summary>SUMO reads the junction's name from this form.</summary>
    public static string CrossingEdge(SiteCrosswalk segment) =>
        FormattableString.Invariant($":{Signal.MainName}_c{segment.Index}");

    /// <summary>The walking area that leads onto a segment.</summary>
    public static string AreaBefore(SiteCrosswalk segment) => Area(2 * segment.Index);

    /// <summary>The island after a segment, or else the far corner.</summary>
    public string AreaAfter(SiteCrosswalk segment) =>
        segment == Segments[^1] ? Area(2 * segment.Index + 1) : AreaBefore(Segments[^1]);

    private static string Area(int number) => FormattableString.Invariant($":{Signal.MainName}_w{number}");
}
