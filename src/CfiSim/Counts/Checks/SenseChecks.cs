using CfiSim.Input;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Counts;

/// <summary>Holds a period against what traffic can do, whatever the file's words said.</summary>
/// <param name="period">That is used.</param>
/// <param name="intervals">All that were counted, earliest first.</param>
/// <param name="findings">Takes the warnings.</param>
internal sealed class SenseChecks(CountedPeriod period, IReadOnlyList<Interval> intervals, Findings findings)
{
    /// <summary>Busy urban hours are mostly above this.</summary>
    private const double LowPeakHourFactor = 0.85;

    /// <summary>
    /// In veh/h: what eight lanes pass at saturation flow for 60% of the time. Few signals carry more.
    /// </summary>
    public const double BusiestIntersection = 9000;

    /// <summary>In veh/h: four such lanes.</summary>
    private const double BusiestMovement = 4500;

    /// <summary>Among this many vehicles an interval, an interval with none is not chance.</summary>
    private const double SteadyCount = 15;

    private readonly Interval first = period.Intervals[0];

    private double Total => Movements.All.Sum(period.Volume);

    /// <summary>A typed demand may be meant to overload the site, and has twice the room.</summary>
    private bool IsBeyondAnyRoad =>
        Math.Max(Total / BusiestIntersection, Movements.All.Max(period.Volume) / BusiestMovement)
        > (first.First.Table.IsPlain ? 2 : 1);

    /// <summary>
    /// Whether many different counts are all multiples of the intervals in an hour, and not just round.
    /// </summary>
    public static bool LookLikeRates(IEnumerable<double> counts, int perHour)
    {
        double[] different = [.. counts.Distinct()];
        bool AreMultiplesOf(int number) => different.All(count => count % number == 0);
        return perHour > 3 && different.Length > 12 && AreMultiplesOf(perHour) && !AreMultiplesOf(5 * perHour);
    }

    /// <exception cref="InputException">The counts are running totals.</exception>
    public void Run()
    {
        Interval[] day =
        [
            .. intervals.Where(interval => interval.Start / Stamp.Day == first.Start / Stamp.Day || IsUsed(interval)),
        ];
        var run = UnbrokenRunAroundPeriod(day);
        CheckRising(run);
        CheckSize(run);
        CheckZeros(day);
        CheckThrough();
        if (period.PeakHourFactor < LowPeakHourFactor)
        {
            findings.Warn(
                Invariant($"The peak-hour factor is only {period.PeakHourFactor:0.00}. ")
                    + "Check the busiest quarter for a miscount; if it is right, a plan for the hour's volumes will "
                    + "be short of green then"
            );
        }
    }

    private bool IsUsed(Interval interval) =>
        interval.Start >= first.Start && interval.Start < first.Start + period.Minutes;

    private Interval[] UnbrokenRunAroundPeriod(Interval[] day)
    {
        bool Continues(int i) =>
            i > 0 && i < day.Length && day[i].Start - day[i - 1].Start == period.Length && day[i].Total > 0;
        int start = Array.IndexOf(day, first);
        int end = start + 1;
        while (Continues(start))
        {
            start--;
        }

        while (Continues(end))
        {
            end++;
        }

        return day[start..end];
    }

    /// <summary>A tally board that is never reset gives series that only rise.</summary>
    private void CheckRising(Interval[] run)
    {
        int[] slots =
        [
            .. Enumerable.Range(0, Movements.Count).Where(slot => run.Any(interval => interval.Vehicles[slot] > 0)),
        ];
        int steps = slots.Length * (run.Length - 1);
        int falls = run.Zip(run.Skip(1))
            .Sum(pair => slots.Count(slot => pair.Second.Vehicles[slot] < pair.First.Vehicles[slot]));
        bool onlyRise =
            steps >= 20
            && run.Length > 3
            && falls <= steps / 50
            && run.Zip(run.Skip(1)).All(pair => pair.Second.Total > pair.First.Total);

        // Running totals that start from nothing end near the first interval's count times the number of intervals.
        bool fromNothing = run[^1].Total >= 0.6 * run.Length * run[0].Total;
        string? title = first.First.Table.Remarks.Cumulative;
        if ((title is not null && steps > 0 && falls <= steps * 0.3) || (onlyRise && (fromNothing || IsBeyondAnyRoad)))
        {
            string asTitled = title is null ? "" : $", as the title {SafeText.Quote(title)} says";
            throw run[0].First.Error(
                $"the counts rise from {Findings.Show(run[0].Total)} here to {Findings.Show(run[^1].Total)} on "
                    + $"{run[^1].First.Place}, so they are cumulative{asTitled}. "
                    + "Take each running total from the next, to give the count of each interval."
            );
        }

        if (onlyRise)
        {
            findings.Warn(
                "Every movement rises from each interval to the next. If the counts are cumulative, only "
                    + $"{Findings.Show(run[^1].Total - run[0].Total)} vehicles came after the first interval"
            );
        }
    }

    private void CheckSize(Interval[] run)
    {
        int perHour = 60 / period.Length;
        bool areCounts = perHour > 1 && !first.First.HasRates;
        string otherwise =
            $"are veh/h, or sums of overlapping hours, the volumes are {perHour} times too high. Then put "
            + "\"veh/h\" or \"Rolling hour\" in a title above them";
        if (IsBeyondAnyRoad)
        {
            findings.Warn(
                $"{Findings.Show(Total)} veh/h, with {Findings.Show(Movements.All.Max(period.Volume))} in one "
                    + "movement, is more than an intersection is likely to carry. "
                    + (
                        areCounts
                            ? $"If the rows {otherwise}"
                            : "Check that the numbers are of one hour, and not of a longer count or a day"
                    )
            );
        }
        else if (areCounts && LookLikeRates(period.Intervals.SelectMany(interval => interval.Vehicles), perHour))
        {
            findings.Warn($"Every count is a multiple of {perHour}. If they {otherwise}");
        }
        else if (areCounts && perHour >= 4 && OverlappingSums.AreLikely(period, run))
        {
            findings.Warn(
                "The numbers change less from row to row than counts of traffic do. If each row is the sum of an "
                    + $"hour that overlaps the next, the volumes are {perHour} times too high. Then put "
                    + "\"Rolling hour\" in a title above them"
            );
        }
    }

    /// <summary>A detector that is down writes zeros, which push the peak hour aside or lower it.</summary>
    private void CheckZeros(Interval[] day)
    {
        foreach (var (i, interval) in day.Index().Where(at => at.Item.Gap is null))
        {
            var dead = Movements
                .All.ToDictionary(movement => movement, movement => VehiclesMissed(day, i, (int)movement))
                .Where(each => each.Value > 0)
                .ToDictionary();
            if (dead.Count > 0)
            {
                string what = interval.Total == 0 ? "every movement" : Wording.List(dead.Keys, "and");
                findings.Warn(
                    "Zeros among busy intervals are taken as counts, and may move or lower the peak. If nothing was "
                        + "counted then, write *",
                    $"{what} at {Stamp.Show(interval.Start)} (about {Findings.Show(Math.Round(dead.Values.Sum()))} "
                        + "vehicles short)"
                );
            }
        }
    }

    /// <summary>
    /// For a count of 0 near the peak, the mean of the steady counts on either side of it. Otherwise 0.
    /// </summary>
    private double VehiclesMissed(Interval[] day, int i, int slot)
    {
        if (day[i].Vehicles[slot] > 0)
        {
            return 0;
        }

        bool IsCounted(Interval other) => other.Vehicles[slot] > 0;
        int reach = 120 / period.Length;
        Interval?[] nearest =
        [
            day[Math.Max(0, i - reach)..i].LastOrDefault(IsCounted),
            day.Skip(i).Take(reach + 1).FirstOrDefault(IsCounted),
        ];
        Interval[] sides = [.. nearest.OfType<Interval>().Where(side => Math.Abs(side.Start - day[i].Start) <= 120)];

        // More than an hour of nothing at all is the pause between two counts.
        bool isShort = sides is [var before, var after] && after.Start - before.Start <= 60 + period.Length;
        bool isDead =
            (IsUsed(day[i]) ? sides.Length > 0 : isShort || (sides.Length == 2 && day[i].Total > 0))
            && sides.All(side => side.Vehicles[slot] >= SteadyCount)
            && sides.Any(side => side.Total >= 0.5 * period.Intervals.Average(interval => interval.Total));
        return isDead ? sides.Average(side => side.Vehicles[slot]) : 0;
    }

    /// <summary>An approach with both turns, facing a leg that is in use, nearly always has through traffic.</summary>
    private void CheckThrough()
    {
        if (first.First.Table.IsPlain)
        {
            return;
        }

        foreach (var through in Movements.All.Where(movement => (int)movement % 3 == (int)Turn.Through))
        {
            var (left, right) = (period.Volume(through - 1), period.Volume(through + 1));
            bool legIsUsed = Movements.All.Any(other => other.To() == through.To() && period.Volume(other) > 0);
            if (period.Volume(through) == 0 && Math.Min(left, right) >= SteadyCount && legIsUsed)
            {
                findings.Warn(
                    "Approaches have turns but no through traffic, though the leg ahead is in use. Check "
                        + "their headings",
                    $"{through} beside {Findings.Show(left + right)} veh/h that turn"
                );
            }
        }
    }
}
