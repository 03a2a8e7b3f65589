namespace CfiSim.Model;

/// <summary>How drivers behave. Flows are in veh/h per lane, lengths in metres and times in seconds.</summary>
internal sealed record Traffic
{
    public const double HeavySpacings = 1.8;

    /// <summary>Speed factors are cut off this many standard deviations from their mean.</summary>
    internal const double SpeedCutOff = 2.5;

    public const double HeavyHeadways = 2;

    /// <summary>People still step off in this many seconds of the flashing clearance.</summary>
    public const double LateStart = 4;

    /// <summary>
    /// A driver does not cut in front of a person who is fewer seconds than this from the lane: one to drive over the
    /// crosswalk, and one to spare.
    /// </summary>
    public const double AboutToStep = 2;

    /// <summary>The fastest people's speed over the slowest's. Speeds are spread evenly between the two.</summary>
    public const double FastestPeople = 1.5;

    public double SaturationFlow { get; init; } = 1900;

    /// <summary>In bays and displaced lanes; null for <see cref="SaturationFlow"/>.</summary>
    public double? TurnSaturationFlow { get; init; }

    public double JamSpacing { get; init; } = 7.5;

    public double StartUpLostTime { get; init; } = 2;

    public double GreenExtension { get; init; } = 2;

    /// <summary>The coefficient of variation of drivers' lognormal headways.</summary>
    public double HeadwayVariation { get; init; } = 0.2;

    /// <summary>The standard deviation of drivers' desired speeds, over the speed of the lane.</summary>
    public double SpeedVariation { get; init; }

    /// <summary>The share of drivers who enter a junction with no room beyond it.</summary>
    public double BlockingShare { get; init; }

    public double HeavyShare { get; init; }

    /// <summary>Of the slowest pedestrian, in m/s: 3.5 ft/s.</summary>
    public double WalkingSpeed { get; init; } = 1.0668;

    /// <summary>Of the slowest cyclist, in m/s: 14.7 ft/s.</summary>
    public double CyclingSpeed { get; init; } = 4.48056;

    /// <summary>Of the pedestrians or cyclists who make a crossing, in m/s.</summary>
    public double SlowestSpeedOf(Crossing crossing) => crossing.IsByBicycle() ? CyclingSpeed : WalkingSpeed;

    /// <inheritdoc cref="SlowestSpeedOf"/>
    public double MeanSpeedOf(Crossing crossing) => SlowestSpeedOf(crossing) * (1 + FastestPeople) / 2;

    /// <summary>
    /// The cars that a length holds. The margin keeps 9 spaces from becoming 8 in a conversion from feet.
    /// </summary>
    public int SpacesIn(double length) => (int)Math.Floor(length / JamSpacing + 1e-6);
}
