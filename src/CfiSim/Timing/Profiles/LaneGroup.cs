using CfiSim.Layouts;

namespace CfiSim.Timing;

/// <summary>
/// The traffic of one storage, before there is a plan. Its busiest lane stands for all its lanes. Flows are means over
/// the period, and a heavy vehicle counts as two cars.
/// </summary>
internal sealed class LaneGroup
{
    /// <summary>The place in <see cref="LaneGroups.All"/>.</summary>
    public required int Index { get; init; }

    public required SiteLink Link { get; init; }

    /// <summary>In cars a second, in the busiest lane.</summary>
    public required double LaneFlow { get; init; }

    /// <summary>In cars a second, of one lane with right of way.</summary>
    public required double SaturationFlow { get; init; }

    /// <summary>Vehicles a second in all the lanes.</summary>
    public required double Vehicles { get; init; }

    /// <summary>Those of them that spread themselves over the busiest lane and its neighbours.</summary>
    public required double VehiclesSharingLane { get; init; }

    /// <summary>
    /// The car spaces that one car of flow takes in a queue. A heavy vehicle is shorter than two cars.
    /// </summary>
    public required double SpacesPerCar { get; init; }

    /// <summary>The variance of the rate of arrivals over the period, as a share of the mean rate squared.</summary>
    public required double RateVariance { get; init; }

    /// <summary>The busiest quarter of an hour's rate over the mean rate.</summary>
    public required double PeakFactor { get; init; }

    /// <summary>The flow that the reported degree of saturation is for, over <see cref="LaneFlow"/>.</summary>
    public required double DesignFactor { get; init; }

    /// <summary>The stop lines that its traffic comes from. None where it arrives at random.</summary>
    public required Feed[] Feeds { get; init; }

    /// <summary>The cars that one vehicle more adds to the busiest lane.</summary>
    public double CarsPerVehicle => LaneFlow / VehiclesSharingLane;
}

/// <summary>Traffic that leaves one stop line for the next.</summary>
/// <param name="From">The earlier stop line.</param>
/// <param name="Share">The cars that reach the later one's busiest lane, for each from the earlier one's.</param>
/// <param name="TravelTime">In seconds.</param>
/// <param name="TravelTimeVariance">In seconds squared.</param>
internal sealed record Feed(LaneGroup From, double Share, double TravelTime, double TravelTimeVariance);
