using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// SUMO's Krauss car, set to discharge at a link's saturation flow. Its headway is h = τ + d/v plus what dawdling adds.
/// The equations are pinned to SUMO's default car at 50 km/h, which discharges at 1,977 veh/h and loses 1.6 s of each green.
/// </summary>
/// <param name="Spacing">d, in metres.</param>
/// <param name="Speed">v, in m/s.</param>
/// <param name="Step">SUMO's time step, in seconds.</param>
/// <param name="Tau">The reaction time τ. Cars collide if it is less than a step.</param>
/// <param name="Sigma">σ: each step, the driver gives up a random share, up to this, of a step's acceleration.</param>
internal sealed record SumoCar(double Spacing, double Speed, double Step, double Tau, double Sigma)
{
    private const double Acceleration = 2.6;
    private const double Deceleration = 4.5;
    private const double DefaultHeadway = 3600 / 1977.0;
    private const double DefaultGreenLost = 1.6;

    private static readonly double[] Steps = [1, 0.5, 0.25, 0.1];
    private static readonly SumoCar Default = new(7.5, 50 / 3.6, 1, 1, 0.5);

    /// <summary>The green shown less the effective green, in seconds.</summary>
    public double GreenLost => IdealGreenLost + (DefaultGreenLost - Default.IdealGreenLost) * Shortfall / Default.Shortfall;

    /// <summary>Long enough for a driver who is too close to stop to reach the line.</summary>
    public int LeastYellow => (int)Math.Ceiling(Speed / (2 * Deceleration));

    /// <summary>ε, the mean speed given up by dawdling.</summary>
    private double Shortfall => Math.Min(Sigma * Acceleration * Step, Speed) / 2;

    /// <summary>The road runs ε slower, and the gap must be one that is safe at ε more than the car's speed.</summary>
    private double IdealHeadway => Tau + (Spacing + Shortfall * Tau) / (Speed - Shortfall) + Shortfall / Deceleration;

    /// <summary>The default car needs 0.06 s more than that. Measured, the excess is gone once τ is a step and a half.</summary>
    private double Headway =>
        IdealHeadway + (DefaultHeadway - Default.IdealHeadway) * Shortfall / Default.Shortfall * Math.Max(0, 3 - 2 * Tau / Step);

    /// <summary>
    /// Time lost in speeding up, less the yellow used by those who cannot stop, less the half headway that the first car gains.
    /// </summary>
    private double IdealGreenLost => Speed / (2 * Acceleration * (1 - Sigma / 2)) - Speed / (2 * Deceleration) - Headway / 2;

    /// <summary>One second, unless the saturation flow needs drivers who react faster than that.</summary>
    public static double StepFor(Site site)
    {
        double reaction = site.Storages.Min(link => 1 / link.SaturationFlow - site.Network.Traffic.JamSpacing / link.Speed);
        return Steps.FirstOrDefault(step => step <= reaction + 1e-9, Steps[^1]);
    }

    /// <summary>Drivers dawdle as SUMO's do by default, and less only where the shortest reaction time would still be too slow.</summary>
    public static SumoCar On(Site site, SiteLink link, bool heavy = false)
    {
        double step = StepFor(site),
            headway = (heavy ? Traffic.HeavyHeadways : 1) / link.SaturationFlow;
        var quickest = new SumoCar(
            site.Network.Traffic.JamSpacing * (heavy ? Traffic.HeavySpacings : 1),
            link.Speed,
            step,
            step,
            Default.Sigma
        );
        return quickest.Headway <= headway + 1e-9
            ? Nearest(headway, step, headway, tau => quickest with { Tau = tau })
            : Nearest(headway, 0, Default.Sigma, sigma => quickest with { Sigma = sigma });
    }

    /// <summary>A car keeps one setting for its whole trip: the one for the link on which it reaches the centre.</summary>
    public static SumoCar On(Site site, SiteRoute route, bool heavy = false) => On(site, route.Links.First(link => link.EndsAtCentre), heavy);

    /// <summary>The car whose lost time decides a group's green.</summary>
    public static SumoCar At(Site site, SiteGroup group) =>
        group.Link.Kind == LinkKind.Bay ? On(site, site.RoutesThrough(group.Link).First()) : On(site, group.Link);

    /// <summary>A third of the spacing is the gap, as for SUMO's default car.</summary>
    public XElement Type(string id) =>
        Xml.Element(
            "vType",
            ("id", id),
            ("length", Spacing * 2 / 3),
            ("minGap", Spacing / 3),
            ("tau", Tau),
            ("sigma", Sigma),
            ("speedDev", 0)
        );

    private static SumoCar Nearest(double headway, double low, double high, Func<double, SumoCar> carWith)
    {
        while (high - low > 1e-5)
        {
            double middle = (low + high) / 2;
            (low, high) = carWith(middle).Headway < headway ? (middle, high) : (low, middle);
        }

        return carWith(Math.Round(low, 3));
    }
}
