using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>An unbroken run of intervals, as a demand.</summary>
/// <param name="Intervals">In order.</param>
/// <param name="Length">Of each, in minutes.</param>
internal sealed record CountedPeriod(Interval[] Intervals, int Length)
{
    /// <summary>
    /// Shorter intervals are mostly chance, and the simulator's random arrivals would add that a second time.
    /// </summary>
    private const int ShortestStep = 5;

    public int Minutes => Intervals.Length * Length;

    /// <summary>
    /// The hour over four times its busiest quarter; null unless the period is an hour that divides into quarters.
    /// </summary>
    public double? PeakHourFactor =>
        Minutes == 60 && 15 % Length == 0 && Intervals.Sum(interval => interval.Total) is > 0 and var total
            ? total / (4 * Intervals.Chunk(15 / Length).Max(quarter => quarter.Sum(interval => interval.Total)))
            : null;

    public double Vehicles(int slot) => Intervals.Sum(interval => interval.Vehicles[slot]);

    /// <summary>In veh/h.</summary>
    public double Volume(Movement movement) =>
        Minutes == 60 ? Vehicles((int)movement) : Vehicles((int)movement) * 60 / Minutes;

    public double? HeavyShare(Movement movement) =>
        Vehicles((int)movement) is > 0 and var all
            ? Intervals.Sum(interval => interval.Heavy?[(int)movement] ?? 0) / all
            : null;

    public void WarnOfUnmodelled(Findings findings)
    {
        (int Slot, string What)[] unmodelled =
        [
            (Track.UTurns, "U-turns are left out, since the model has none"),
            (Track.FifthLeg, "Vehicles on diagonal approaches or a fifth leg are left out, since the model has none"),
            (Track.Unassigned, "Vehicles that are unassigned to an approach or a turn are left out"),
        ];
        foreach (var (slot, what) in unmodelled.Where(each => Vehicles(each.Slot) > 0))
        {
            findings.Warn(what, $"{Findings.Show(Vehicles(slot))} in the period used");
        }
    }

    /// <summary>Null for one interval of an hour, which is a steady demand.</summary>
    public DemandProfile? Profile()
    {
        double[] volumes = [.. Movements.All.Select(Volume)];
        var steps = Intervals
            .Chunk((ShortestStep + Length - 1) / Length)
            .Select(pooled => new CountedPeriod(pooled, Length));
        return Length == 60 && Intervals.Length == 1
            ? null
            : new DemandProfile([
                .. steps.Select(step => new ProfileStep(
                    step.Minutes,
                    [.. Movements.All.Select(m => volumes[(int)m] > 0 ? step.Volume(m) / volumes[(int)m] : 1)]
                )),
            ]);
    }
}
