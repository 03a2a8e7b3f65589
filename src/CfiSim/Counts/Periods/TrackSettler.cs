using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// Settles which tracks are added up, by holding each against those beside it. A name that is not known
/// may be a class or a total, a class may be the sum of others, and a numbered turn may be a lane or a fifth leg.
/// </summary>
internal sealed class TrackSettler
{
    private readonly IEnumerable<IEnumerable<CountRow>> intervals;

    /// <summary>Each series as it was read, with its sum and what it has been settled to be.</summary>
    private readonly Dictionary<Track, Entry> entries = new(ReferenceEqualityComparer.Instance);

    private TrackSettler(IEnumerable<IEnumerable<CountRow>> intervals)
    {
        this.intervals = intervals;
        foreach (var count in intervals.SelectMany(rows => rows).SelectMany(row => row.Counts))
        {
            if (!entries.ContainsKey(count.Track))
            {
                entries[count.Track] = new Entry { Track = count.Track };
            }
        }

        foreach (var count in intervals.SelectMany(Numbers))
        {
            entries[count.Track].Sum += count.Cell.Value;
        }
    }

    /// <summary>Gives the rows' counts their settled tracks.</summary>
    /// <param name="intervals">The rows of each interval.</param>
    public static void Settle(IEnumerable<IEnumerable<CountRow>> intervals)
    {
        var series = new TrackSettler(intervals);
        series.SettleCarUnits();
        series.SettleUnknownClasses();
        series.SettleSubtotals();
        series.SettleParts();

        // Series that turn out to be the same must be the same object.
        Dictionary<Track, Track> settled = [];
        foreach (var entry in series.entries.Values)
        {
            entry.Track = settled.TryAdd(entry.Track, entry.Track) ? entry.Track : settled[entry.Track];
        }

        foreach (var counts in intervals.SelectMany(rows => rows).Select(row => row.Counts))
        {
            for (int i = 0; i < counts.Length; i++)
            {
                counts[i] = counts[i] with { Track = series.entries[counts[i].Track].Track };
            }
        }
    }

    /// <summary>An interval's counts that are numbers, without repeats.</summary>
    public static IEnumerable<Count> Numbers(IEnumerable<CountRow> rows) =>
        rows.SelectMany(row => row.Counts)
            .Where(count => count.Cell.Kind == CellKind.Number)
            .DistinctBy(count => count.Track, ReferenceEqualityComparer.Instance);

    private static void Reclass(IEnumerable<Entry> some, ClassKind kind, string? doubt = null)
    {
        foreach (var entry in some)
        {
            var (track, name) = (entry.Track, entry.Track.Class.Name);
            entry.Track = track with
            {
                Class = kind == ClassKind.All ? VehicleClass.All : new VehicleClass(kind, name),
                Doubt = doubt is null ? null : (doubt, SafeText.Quote(name)),
            };
        }
    }

    private IEnumerable<Entry> Of(ClassKind kind) => entries.Values.Where(entry => entry.Track.Class.Kind == kind);

    private void SettleCarUnits()
    {
        if (!entries.Keys.Any(track => track.IsMotor))
        {
            Reclass(
                Of(ClassKind.Derived),
                ClassKind.All,
                "The file has only passenger-car units, which are taken as vehicles"
            );
        }
    }

    private void SettleUnknownClasses()
    {
        var unknown = Of(ClassKind.Unknown).Concat(Of(ClassKind.UnknownTitle)).ToLookup(entry => entry.Track.Class);
        bool hasKnown = entries.Keys.Any(track => track.Class.Kind <= ClassKind.Heavy);
        var evidence = unknown.Count > 0 && hasKnown ? Evidence.Gather(intervals) : [];
        bool hasVehicles = entries.Values.Any(entry => entry.Track.IsMotor && entry.Sum > 0);
        foreach (var same in unknown)
        {
            var seen = evidence.GetValueOrDefault(same.Key) ?? new Evidence();
            var (kind, doubt) = seen switch
            {
                _ when hasVehicles && same.All(entry => entry.Sum == 0) => (ClassKind.Derived, null),
                { IsSumOfClasses: true } => (ClassKind.Derived, null),
                { IsNearSumOfClasses: true } => (
                    ClassKind.Derived,
                    "Counts near the sum of the classes beside them are taken for totals, and left out"
                ),
                _ when same.Key.Kind == ClassKind.Unknown || seen.Light > 0 || seen.Own < seen.Heavy && seen.All == 0 =>
                    (ClassKind.Light, "Classes that are not known to be heavy or unmotorised are counted as cars"),
                _ when seen.Own < seen.All / 2 => (
                    ClassKind.Derived,
                    "Counts that may be a class are taken to be in the total beside them, and left out"
                ),
                _ => (ClassKind.All, (string?)null),
            };
            Reclass(same, kind, doubt);
        }
    }

    /// <summary>"Heavy" is dropped when it equals the buses and trucks beside it, movement by movement.</summary>
    private void SettleSubtotals()
    {
        const int MostCandidates = 20;
        static double[] ByMovement(IEnumerable<Entry> some) =>
            [
                .. Enumerable
                    .Range(0, Movements.Count)
                    .Select(slot => some.Where(entry => entry.Track.Slot == slot).Sum(entry => entry.Sum)),
            ];
        var classes = Of(ClassKind.Light).Concat(Of(ClassKind.Heavy)).ToLookup(entry => entry.Track.Class);
        foreach (var candidate in classes.Where(same => same.Key.MayBeSubtotal).Take(MostCandidates))
        {
            Entry[] others = [.. Of(candidate.Key.Kind).Where(entry => entry.Track.Class != candidate.Key)];
            double[] own = ByMovement(candidate);
            bool isNoChance = others.DistinctBy(entry => entry.Track.Class).Count() > 1 || own.Distinct().Count() > 3;
            if (isNoChance && own.Zip(ByMovement(others)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6))
            {
                Reclass(candidate, ClassKind.Derived);
            }
        }
    }

    private void SettleParts()
    {
        var modelled = entries.Values.Where(entry => entry.Track.IsModelled);
        foreach (var same in modelled.GroupBy(entry => (entry.Track.Slot, entry.Track.Class)))
        {
            Entry[] whole = [.. same.Where(entry => entry.Track.Part.Length == 0)];
            Entry[] parts = [.. same.Except(whole)];
            if (parts.Length > 1 && whole is [{ Sum: > 0 } total] && total.Sum == parts.Sum(part => part.Sum))
            {
                Reclass(whole, ClassKind.Derived);
            }

            foreach (var part in parts)
            {
                // Beside NBL, Synchro's NBL2 is the turn into a fifth leg.
                var track = part.Track;
                bool isFifth =
                    track.Part == "2" && whole.Length > 0 && parts.Length == 1 && track.Slot % 3 != (int)Turn.Through;
                string? doubt =
                    track.Part.StartsWith(Label.SharedLane, StringComparison.Ordinal)
                        ? "Lanes shared with a turn are counted as through traffic, since the file does not divide them"
                    : track.Part.StartsWith(Label.OnRed, StringComparison.Ordinal)
                        ? "Turns on red have their own counts, which are added to the other right turns"
                    : track.Part.StartsWith(Label.Slip, StringComparison.Ordinal) && same.Count() > 1
                        ? "Slip lanes have their own counts, which are added to those of their turns"
                    : track.Part is [>= '0' and <= '9'] && same.Count() > 1
                        ? "Numbered counts of one movement are taken as its lanes, and added"
                    : null;
                part.Track =
                    isFifth ? track with { Slot = Track.FifthLeg, Part = $"{track.Slot}" }
                    : doubt is null ? track
                    : track with { Doubt = (doubt, $"{(Movement)track.Slot}") };
            }
        }
    }

    private sealed class Entry
    {
        public required Track Track { get; set; }

        public double Sum { get; set; }
    }

    /// <summary>An unknown class's counts beside the known ones of the same interval and movement.</summary>
    private sealed class Evidence
    {
        private int cells;
        private int equal;
        private int near;

        public double Own { get; private set; }

        public double All { get; private set; }

        public double Light { get; private set; }

        public double Heavy { get; private set; }

        public bool IsSumOfClasses => Light > 0 && cells > 2 && equal == cells;

        /// <summary>As passenger-car units are, or a total with bicycles in it.</summary>
        public bool IsNearSumOfClasses => Light > 0 && cells > 3 && near >= 0.9 * cells;

        public static Dictionary<VehicleClass, Evidence> Gather(IEnumerable<IEnumerable<CountRow>> intervals)
        {
            Dictionary<VehicleClass, Evidence> found = [];
            foreach (var counts in intervals.SelectMany(rows => Numbers(rows).GroupBy(count => count.Track.Slot)))
            {
                var sums = counts.ToLookup(count => count.Track.Class.Kind, count => count.Cell.Value);
                double unknown = sums[ClassKind.Unknown].Sum() + sums[ClassKind.UnknownTitle].Sum();
                var (all, light, heavy) = (
                    sums[ClassKind.All].Sum(),
                    sums[ClassKind.Light].Sum(),
                    sums[ClassKind.Heavy].Sum()
                );
                var ofUnknown = counts.Where(count => count.Track.Class.Kind >= ClassKind.Unknown);
                foreach (var same in ofUnknown.GroupBy(count => count.Track.Class))
                {
                    double own = same.Sum(count => count.Cell.Value);
                    found.TryAdd(same.Key, new Evidence());
                    found[same.Key].Add(own, all, light, heavy, unknown - own);
                }
            }

            return found;
        }

        private void Add(double own, double all, double light, double heavy, double otherUnknown)
        {
            (Own, All, Light, Heavy) = (Own + own, All + all, Light + light, Heavy + heavy);
            if (light + heavy > 0)
            {
                cells++;
                equal += own == light + heavy || own == light + heavy + otherUnknown ? 1 : 0;

                // In passenger-car units, a heavy vehicle counts for up to three and a half cars.
                double most = 1.15 * light + 3.5 * heavy + Math.Min(otherUnknown, light / 2) + 2;
                near += own >= 0.9 * (light + heavy) && own <= most ? 1 : 0;
            }
        }
    }
}
