namespace CfiSim.Model;

/// <summary>How drivers and people behave. Immutable: copy it with changes by <c>with</c>.</summary>
public sealed record Traffic
{
    /// <summary>A standing heavy vehicle takes up this many cars' jam spacings.</summary>
    internal const double HeavySpacings = 1.8;

    /// <summary>Speed factors are cut off this many standard deviations from their mean.</summary>
    internal const double SpeedCutOff = 2.5;

    /// <summary>A heavy vehicle takes this many cars' headways to leave a queue.</summary>
    internal const double HeavyHeadways = 2;

    /// <summary>People still step off in this many seconds of the flashing clearance.</summary>
    internal const double LateStart = 4;

    /// <summary>
    /// A driver does not cut in front of a person who is fewer seconds than this from the lane: one to drive over the
    /// crosswalk, and one to spare.
    /// </summary>
    internal const double AboutToStep = 2;

    /// <summary>The fastest people's speed over the slowest's. Speeds are spread evenly between the two.</summary>
    internal const double FastestPeople = 1.5;

    /// <summary>In cars per hour and lane, from 100 to 10,000; 1,900 unless set.</summary>
    public double SaturationFlow { get; init; } = 1900;

    /// <summary>In bays and displaced lanes; null for <see cref="SaturationFlow"/>.</summary>
    public double? TurnSaturationFlow { get; init; }

    /// <summary>The metres that a standing car takes up, from 1 to 50; 7.5 unless set.</summary>
    public double JamSpacing { get; init; } = 7.5;

    /// <summary>The seconds lost at the start of a green, up to 30; 2 unless set.</summary>
    public double StartUpLostTime { get; init; } = 2;

    /// <summary>The seconds of the yellow that traffic uses, up to 30; 2 unless set.</summary>
    public double GreenExtension { get; init; } = 2;

    /// <summary>The coefficient of variation of drivers' lognormal headways, up to 1; 0.2 unless set.</summary>
    public double HeadwayVariation { get; init; } = 0.2;

    /// <summary>
    /// The standard deviation of drivers' desired speeds, over the speed of the lane. Up to 0.3; 0.1 unless set.
    /// </summary>
    public double SpeedVariation { get; init; } = 0.1;

    /// <summary>The share of drivers who enter a junction with no room beyond it, from 0 to 1.</summary>
    public double BlockingShare { get; init; }

    /// <summary>The share of heavy vehicles where the demand gives none, from 0 to 1.</summary>
    public double HeavyShare { get; init; }

    /// <summary>Of the slowest pedestrian, in m/s, from 0.3 to 3; 3.5 ft/s unless set.</summary>
    public double WalkingSpeed { get; init; } = 1.0668;

    /// <summary>Of the slowest cyclist, in m/s, from 2 to 15; 14.7 ft/s unless set.</summary>
    public double CyclingSpeed { get; init; } = 4.48056;

    /// <summary>Of the pedestrians or cyclists who make a crossing, in m/s.</summary>
    internal double SlowestSpeedOf(Crossing crossing) => crossing.IsByBicycle() ? CyclingSpeed : WalkingSpeed;

    /// <inheritdoc cref="SlowestSpeedOf"/>
    internal double MeanSpeedOf(Crossing crossing) => SlowestSpeedOf(crossing) * (1 + FastestPeople) / 2;

    /// <summary>
    /// The cars that a length holds. The margin keeps 9 spaces from becoming 8 in a conversion from feet.
    /// </summary>
    internal int SpacesIn(double length) => (int)Math.Floor(length / JamSpacing + 1e-6);
}
