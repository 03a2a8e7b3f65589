using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>One direction in which a corridor's whole road can be driven.</summary>
/// <param name="Name">As in "EB".</param>
/// <param name="Steps">One for each site, in the order of travel.</param>
internal sealed record RoadDirection(string Name, IReadOnlyList<RoadStep> Steps);

/// <summary>How a vehicle that drives the whole road passes one site.</summary>
/// <param name="Site">The site's index in the corridor.</param>
/// <param name="Movements">
/// The through movement. Where the road itself begins or ends at the site, they are the turns into it or out of it.
/// </param>
/// <param name="Before">The road from the site before; null at the first.</param>
internal sealed record RoadStep(int Site, IReadOnlyList<Movement> Movements, Midblock? Before);
