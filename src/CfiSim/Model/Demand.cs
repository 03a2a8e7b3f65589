using System.Collections.Immutable;

namespace CfiSim.Model;

/// <summary>
/// The twelve movements' volumes and the people who cross, with heavy shares and a course over time where a count gives
/// them. It is immutable, and may be shared between threads. A value beyond its bounds is refused as it is given.
/// </summary>
public sealed class Demand
{
    private readonly double[] volumes;

    /// <summary>A steady demand. A movement left out is 0.</summary>
    /// <param name="volumes">In veh/h, from 0 to 50,000.</param>
    /// <exception cref="InputException">A volume is negative or beyond the limit.</exception>
    public Demand(IReadOnlyDictionary<Movement, double> volumes)
        : this((volumes ?? throw new ArgumentNullException(nameof(volumes))).GetValueOrDefault) { }

    internal Demand(Func<Movement, double> volumeOf)
    {
        volumes = [.. Movements.All.Select(volumeOf)];
        Fault[] faults = [.. Movements.All.Where(m => this[m] is not (>= 0 and <= Limits.MaxVolume)).Select(FaultOf)];
        if (faults.Length > 0)
        {
            throw new InputException(faults[0].Message).WithFaults(faults);
        }
    }

    private Demand(Demand other)
    {
        (volumes, HeavyShares, People) = (other.volumes, other.HeavyShares, other.People);
        (Profile, PeakHourFactors) = (other.Profile, other.PeakHourFactors);
    }

    /// <summary>How long the counted intervals last; null for volumes without intervals.</summary>
    public TimeSpan? CountedDuration => Profile is null ? null : TimeSpan.FromMinutes(Profile.Minutes);

    /// <summary>All movements together, in veh/h.</summary>
    public double Total => volumes.Sum();

    /// <summary>Indexed by movement; null where the network's share applies.</summary>
    internal ImmutableArray<double?> HeavyShares { get; init; } = [.. new double?[Movements.Count]];

    /// <summary>Indexed by <see cref="Crossing"/>, in people per hour.</summary>
    internal ImmutableArray<double> People { get; init; } = [.. new double[Crossings.Count]];

    /// <summary>The crossings that anybody makes.</summary>
    internal IEnumerable<Crossing> PresentCrossings => Crossings.All.Where(crossing => PeopleOn(crossing) > 0);

    /// <summary>The counted intervals; null where the count has none.</summary>
    internal DemandProfile? Profile { get; init; }

    /// <summary>
    /// Indexed by movement: the hour's volume over its busiest quarter's rate, where a file states that.
    /// </summary>
    internal ImmutableArray<double?> PeakHourFactors { get; init; } = [.. new double?[Movements.Count]];

    /// <summary>Whether a peak-hour factor raises the rate of any movement.</summary>
    internal bool HasPeakHourFactors => Present.Any(movement => PeakHourFactors[(int)movement] < 1);

    /// <summary>
    /// The course that arrivals follow: as counted, or as the peak-hour factors imply. Null for a steady demand.
    /// </summary>
    internal DemandProfile? ArrivalProfile =>
        Profile ?? (HasPeakHourFactors ? DemandProfile.Peaking(PeakHourFactors) : null);

    /// <summary>The movements that have any traffic.</summary>
    internal IEnumerable<Movement> Present => Movements.All.Where(m => this[m] > 0);

    /// <summary>A movement's volume, in veh/h.</summary>
    public double this[Movement movement] => volumes[(int)movement];

    /// <summary>This demand with every volume multiplied by one factor.</summary>
    public Demand Scale(double factor) => Scale(_ => factor);

    /// <summary>This demand with each volume multiplied by its own factor.</summary>
    public Demand Scale(Func<Movement, double> factorOf) =>
        WithVolumes(movement => this[movement] * factorOf(movement));

    /// <summary>In people per hour, both ways together.</summary>
    public double PeopleOn(Crossing crossing) => People[(int)crossing];

    /// <summary>The share of a movement's vehicles that are heavy; null where the network's share applies.</summary>
    public double? HeavyShareOf(Movement movement) => HeavyShares[(int)movement];

    /// <summary>This demand with one other volume, which follows the same course over time.</summary>
    /// <param name="movement">Whose volume it is.</param>
    /// <param name="volume">In veh/h, from 0 to 50,000.</param>
    /// <exception cref="InputException">The volume is beyond those bounds.</exception>
    public Demand WithVolume(Movement movement, double volume)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)movement, (uint)Movements.Count, nameof(movement));
        return WithVolumes(each => each == movement ? volume : this[each]);
    }

    /// <summary>This demand with one other heavy share.</summary>
    /// <param name="movement">Whose share it is.</param>
    /// <param name="share">From 0 to 1; null for the network's.</param>
    /// <exception cref="InputException">The share is beyond those bounds.</exception>
    public Demand WithHeavyShare(Movement movement, double? share)
    {
        Require($"{movement}.heavyShare", share, Bounds.Share);
        return new Demand(this) { HeavyShares = HeavyShares.SetItem((int)movement, share) };
    }

    /// <summary>This demand with other people on one crossing.</summary>
    /// <param name="crossing">Who they are, and which leg they cross.</param>
    /// <param name="people">Per hour, both ways together, from 0 to 20,000.</param>
    /// <exception cref="InputException">The number is beyond those bounds.</exception>
    public Demand WithPeople(Crossing crossing, double people)
    {
        Require($"{crossing}", people, Bounds.People);
        return new Demand(this) { People = People.SetItem((int)crossing, people) };
    }

    /// <summary>Pedestrians and cyclists together, per hour.</summary>
    internal double PeopleOn(Compass leg) => PeopleOn(Crossings.OnFoot(leg)) + PeopleOn(Crossings.ByBicycle(leg));

    /// <summary>Other volumes of vehicles, with the same people, heavy shares and course over time.</summary>
    internal Demand WithVolumes(Func<Movement, double> volumeOf) =>
        new(volumeOf)
        {
            HeavyShares = HeavyShares,
            People = People,
            Profile = Profile,
            PeakHourFactors = PeakHourFactors,
        };

    /// <summary>The same demand, with the network's heavy share for every movement.</summary>
    internal Demand WithoutHeavyShares() => new(this) { HeavyShares = [.. new double?[Movements.Count]] };

    /// <summary>The same traffic and people, at their mean rates throughout.</summary>
    internal Demand Steady() => new(movement => this[movement]) { HeavyShares = HeavyShares, People = People };

    /// <summary>
    /// The rates of the busiest run of steps that lasts a quarter of an hour or more; null for a steady demand.
    /// </summary>
    internal Demand? BusiestQuarter() => Profile?.Quarters().Select(During).MaxBy(quarter => quarter.Total);

    internal double HeavyShare(Movement movement, Traffic traffic) => HeavyShares[(int)movement] ?? traffic.HeavyShare;

    private static void Require(string path, double? value, Bounds bounds)
    {
        var faults = new FaultList();
        faults.Number(path, value, bounds);
        InputException.ThrowIfAny("", faults.All);
    }

    /// <summary>A steady demand at the mean rates of some steps of the profile.</summary>
    private Demand During(ProfileStep[] steps)
    {
        double minutes = steps.Sum(step => step.Minutes);
        double RateOf(Movement movement)
        {
            double weightedFactors = steps.Sum(step => step.Minutes * step.Factors[(int)movement]);
            return Math.Min(Limits.MaxVolume, this[movement] * weightedFactors / minutes);
        }

        return new Demand(RateOf) { HeavyShares = HeavyShares, People = People };
    }

    private Fault FaultOf(Movement movement) =>
        new(
            $"{movement}",
            FormattableString.Invariant(
                $"{movement} is {this[movement]} veh/h; a volume is from 0 to the limit of {Limits.MaxVolume} veh/h."
            )
        );
}
