using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>Something that an engineer should know before trusting a result. Each kind holds its own figures.</summary>
internal abstract record Warning
{
    /// <summary>The plan or layout that it concerns; null when it concerns the whole comparison.</summary>
    public string? ResultName { get; init; }

    /// <summary>Every volume of the demand is 0.</summary>
    public sealed record NoTraffic : Warning;

    /// <summary>The simulation ends before the counted period does.</summary>
    public sealed record PeriodCutShort(double SimulatedMinutes, double CountedMinutes) : Warning;

    /// <summary>These movements have demand, but none of their vehicles came in any replication.</summary>
    public sealed record NoVehiclesArrived(IReadOnlyList<Movement> Movements) : Warning;

    /// <summary>These people have no crosswalk, and are left out.</summary>
    public sealed record NoCrosswalk(IReadOnlyList<Crossing> Crossings) : Warning;

    /// <summary>Measuring begins before traffic has had time to cross the site.</summary>
    public sealed record WarmUpTooShort(TimeSpan WarmUp, double LongestFreeTripSeconds) : Warning;

    /// <summary>The interval of the mean delay is too wide, and needs this many replications.</summary>
    public sealed record WideInterval(Estimate Delay, int Needed) : Warning;

    /// <summary>The cycle that was asked for cannot carry the demand, and another cycle can.</summary>
    /// <param name="Shortfall">At the cycle that was asked for.</param>
    /// <param name="Cycle">The cycle that was asked for, in seconds.</param>
    /// <param name="NearestCycle">The nearest cycle that carries the demand.</param>
    public sealed record CycleLacksCapacity(CapacityShortfall Shortfall, int Cycle, int NearestCycle) : Warning;

    /// <summary>No timing can carry the demand.</summary>
    /// <param name="Shortfall">Under the best timing.</param>
    /// <param name="Changes">The lanes to add, the most useful first. Empty when none would help.</param>
    /// <param name="ChangesAreEnough">Whether the site carries the demand with all of these changes.</param>
    public sealed record SiteLacksCapacity(
        CapacityShortfall Shortfall,
        IReadOnlyList<LaneChange> Changes,
        bool ChangesAreEnough
    ) : Warning;

    /// <summary>A turn's volume, in veh/h, is more than the one approach lane that feeds it can carry.</summary>
    public sealed record ApproachLaneOverCapacity(Movement Movement, double Volume, Compass Leg) : Warning;

    /// <summary>A link is so short or slow that it carries only this share of its saturation flow at times.</summary>
    public sealed record SaturationFlowOutOfReach(SiteLink Link, double Share) : Warning;

    /// <summary>A plan leaves these movements with a degree of saturation above 1.</summary>
    public sealed record OverCapacity(
        IReadOnlyList<(Movement Movement, double DegreeOfSaturation)> Movements,
        bool UsesPeakHourFactors,
        bool HasHeavyVehicles
    ) : Warning;

    /// <summary>This share of the replications locked, so the result's delays and queues are lower bounds.</summary>
    public sealed record Gridlock(double Share) : Warning;

    /// <summary>These storages overflow in a larger share of cycles than the limit allows.</summary>
    public sealed record StorageOverflow(
        IReadOnlyList<(SiteLink Storage, double Share)> Storages,
        bool BlocksJunction,
        double Limit
    ) : Warning;

    /// <summary>A plan delays these movements much more than practice does. Delays are in s/veh.</summary>
    public sealed record WorseThanPractice(
        IReadOnlyList<(Movement Movement, double Delay, double PracticeDelay)> Movements
    ) : Warning;

    /// <summary>A layout's approaches were lengthened to match those of the layouts it is compared with.</summary>
    public sealed record ApproachesMatched : Warning;

    /// <summary>Sizing lengthened an approach to hold its bay.</summary>
    public sealed record ApproachLengthened(Compass Leg, double Metres, Units Units) : Warning;

    /// <summary>A message from the check of a network, passed on unchanged.</summary>
    public sealed record NetworkMessage(string Text) : Warning;

    /// <summary>A message from a timing method or from the check of a plan, passed on unchanged.</summary>
    public sealed record PlanMessage(string Text) : Warning;
}
