using System.Xml.Linq;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// SUMO's Krauss car, and the headway and lost time that it gives. Its headway is h = τ + d/v plus what dawdling adds.
/// The equations are pinned to SUMO's default car at 50 km/h, which discharges at 1,977 veh/h and loses 1.6 s of each
/// green.
/// </summary>
/// <param name="Spacing">d, in metres.</param>
/// <param name="Speed">v, an average driver's desired speed beyond the stop line, in m/s.</param>
/// <param name="SpeedVariation">The standard deviation of desired speeds, over their mean.</param>
/// <param name="Step">SUMO's time step, in seconds.</param>
/// <param name="Tau">The reaction time τ. Cars collide if it is less than a step.</param>
/// <param name="Sigma">σ: each step, the driver gives up a random share, up to this, of a step's acceleration.</param>
internal sealed record SumoCar(
    double Spacing,
    double Speed,
    double SpeedVariation,
    double Step,
    double Tau,
    double Sigma
)
{
    private const double Acceleration = 2.6;
    private const double Deceleration = 4.5;
    private const double DefaultHeadway = 3600 / 1977.0;
    private const double DefaultGreenLost = 1.6;

    /// <summary>Gaps open ahead of slow drivers. Measured, a spread of 0.1 adds 0.1 s to a headway.</summary>
    private const double HeadwayPerSpeedVariation = 1;

    private static readonly SumoCar Default = new(7.5, 50 / 3.6, 0, 1, 1, 0.5);

    public SumoCorrection Correction { get; init; }

    /// <summary>The green shown less the effective green, in seconds.</summary>
    public double GreenLost =>
        IdealGreenLost
        + (DefaultGreenLost - Default.IdealGreenLost) * Shortfall / Default.Shortfall
        + Correction.GreenLost;

    /// <summary>
    /// In seconds. The default car needs 0.06 s more than the ideal. Measured, the excess is gone once τ is a step and
    /// a half.
    /// </summary>
    public double Headway =>
        IdealHeadway
        + (DefaultHeadway - Default.IdealHeadway) * Shortfall / Default.Shortfall * Math.Max(0, 3 - 2 * Tau / Step)
        + Correction.Headway;

    /// <summary>ε, the mean speed given up by dawdling.</summary>
    private double Shortfall => Math.Min(Sigma * Acceleration * Step, Speed) / 2;

    /// <summary>The road runs ε slower, and the gap must be safe at ε more than the car's speed.</summary>
    private double IdealHeadway =>
        Tau
        + (Spacing + Shortfall * Tau) / (Speed - Shortfall)
        + Shortfall / Deceleration
        + HeadwayPerSpeedVariation * SpeedVariation;

    /// <summary>
    /// Time lost in speeding up, less the yellow used by those who cannot stop, less the half headway that the first
    /// car gains.
    /// </summary>
    private double IdealGreenLost =>
        Speed / (2 * Acceleration * (1 - Sigma / 2)) - Speed / (2 * Deceleration) - Headway / 2;

    /// <summary>The τ that gives a headway when drivers do not dawdle.</summary>
    public static double ReactionTime(double headway, double spacing, double speed, double speedVariation) =>
        headway - spacing / speed - HeadwayPerSpeedVariation * speedVariation;

    /// <summary>In seconds: long enough for the fastest driver, if too close to stop, to reach the line.</summary>
    public static int LeastYellow(double speed, double speedVariation) =>
        (int)Math.Ceiling(speed * (1 + Traffic.SpeedCutOff * speedVariation) / (2 * Deceleration));

    /// <summary>A car that dawdles as SUMO's does by default, and reacts within one step.</summary>
    public static SumoCar Quickest(double spacing, double speed, double speedVariation, double step) =>
        new(spacing, speed, speedVariation, step, Tau: step, Default.Sigma);

    /// <summary>This car, as near to a headway as it can come. It reacts more slowly, or else dawdles less.</summary>
    public SumoCar WithHeadway(double headway) =>
        Headway <= headway + 1e-9
            ? Nearest(headway, Tau, headway, tau => this with { Tau = tau })
            : Nearest(headway, 0, Sigma, sigma => this with { Sigma = sigma });

    /// <summary>A third of the spacing is the gap, as for SUMO's default car.</summary>
    public XElement Type(string id)
    {
        double furthest = Traffic.SpeedCutOff * SpeedVariation;
        string spread = FormattableString.Invariant(
            $"normc(1,{SpeedVariation:0.######},{1 - furthest:0.######},{1 + furthest:0.######})"
        );
        return Xml.Element(
            "vType",
            ("id", id),
            ("length", Spacing * 2 / 3),
            ("minGap", Spacing / 3),
            ("tau", Tau),
            ("sigma", Sigma),
            SpeedVariation > 0 ? ("speedFactor", spread) : ("speedDev", 0)
        );
    }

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
