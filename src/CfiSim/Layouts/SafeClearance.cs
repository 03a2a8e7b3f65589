using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>The yellow and all-red that a signal group needs, from its speed and the size of its junction.</summary>
internal static class SafeClearance
{
    private const double MetresPerFoot = 0.3048;

    private const double ReactionTime = 1;
    private const double Deceleration = 10 * MetresPerFoot;
    private const double ShortestYellow = 3;
    private const double LongestYellow = 6;

    private const double VehicleLength = 20 * MetresPerFoot;

    /// <summary>20 mph, in m/s.</summary>
    private const double TurningSpeed = 8.9408;

    /// <summary>The next green's first driver takes this long to move off.</summary>
    private const double StartUpDelay = 1;
    private const double ShortestAllRed = 1;

    public static Clearance Shortest => new(ShortestYellow, ShortestAllRed);

    public static Clearance Of(Site site, SiteGroup group)
    {
        double legSpeed = site.Network[group.Link.Leg].Speed / 3.6;
        double clearingSpeed = Turns(site, group) ? Math.Min(TurningSpeed, legSpeed) : legSpeed;
        return new Clearance(Yellow(legSpeed), AllRed(DistanceToClear(site, group), clearingSpeed));
    }

    /// <summary>The time to react and to stop from a speed in m/s.</summary>
    public static double Yellow(double speed) =>
        Math.Clamp(UpToTenth(ReactionTime + speed / (2 * Deceleration)), ShortestYellow, LongestYellow);

    /// <summary>The time for a vehicle that entered at the end of yellow to leave the junction.</summary>
    public static double AllRed(double distance, double speed) =>
        Math.Max(ShortestAllRed, UpToTenth((distance + VehicleLength) / speed - StartUpDelay));

    /// <summary>Traffic turns at the main signal, and out of a bay or a bypass. An exit runs straight.</summary>
    private static bool Turns(Site site, SiteGroup group) =>
        group.Movement is { } movement ? site[movement].Kind != MovementKind.Through : group.Link.Kind != LinkKind.Exit;

    /// <summary>The group's longest path as it would be built, even where junctions are simulated as points.</summary>
    private static double DistanceToClear(Site site, SiteGroup group)
    {
        var geometry = new SiteGeometry(site.Network);
        double longest = 0;
        foreach (var connector in site.Graph.Connectors.Where(connector => connector.Group == group))
        {
            var (from, to) = (site[connector.From], site[connector.To]);
            longest = Math.Max(longest, geometry.PathBetween(from, connector.FromLane, to, connector.ToLane).Length);
        }

        return longest;
    }

    private static double UpToTenth(double seconds) => Math.Ceiling(seconds * 10 - 1e-6) / 10;
}
