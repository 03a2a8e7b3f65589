using System.Globalization;
using System.Text.RegularExpressions;
using CfiSim.Files;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Studies;

/// <summary>Reads a study that scales one demand as a curve for each plan.</summary>
internal static partial class GrowthCurves
{
    /// <summary>Empty unless the study scales a demand, and two levels of it have finished.</summary>
    /// <param name="store">The results.</param>
    /// <param name="totals">Of its finished scenarios, in veh/h.</param>
    public static IReadOnlyList<GrowthCurve> Of(StudyStore store, IReadOnlyList<double> totals)
    {
        var header = store.Header;
        bool hasLevels = header.Kind == StudyKind.Scale && totals.Distinct().Count() > 1;
        if (!hasLevels || BaseTotal(header, totals) is not { } basis)
        {
            return [];
        }

        List<GrowthLevel>[] levels = [.. header.Plans.Select(_ => new List<GrowthLevel>())];
        foreach (var scenario in store.Records())
        {
            foreach (var (plan, record) in scenario.Plans.Index())
            {
                levels[plan].Add(LevelOf(header, record, Math.Round(scenario.Total / basis, 6), scenario.Total));
            }
        }

        var inOrder = levels.Select(own => own.OrderBy(level => level.Factor));
        return [.. header.Plans.Zip(inOrder, (plan, own) => new GrowthCurve(plan, [.. own]))];
    }

    /// <summary>Whether bays and through lanes are held to the overflow limit too.</summary>
    public static bool LimitsAllStorages(StudyHeader header) =>
        header.Setting("overflowScope") == JsonFile.Word(OverflowScope.All);

    /// <summary>
    /// A store of version 0.1.0 gives only its largest factor, so its demand is known once every level has finished.
    /// </summary>
    private static double? BaseTotal(StudyHeader header, IReadOnlyList<double> totals)
    {
        if (header.LaterSettings?.FirstOrDefault(setting => setting.Name == StudyIdentity.BaseTotal) is { } stored)
        {
            return double.Parse(stored.Value, CultureInfo.InvariantCulture);
        }

        var largest = LargestFactor().Match(header.Setting("scenarios"));
        return largest.Success && totals.Count == header.Count
            ? totals.Max() / double.Parse(largest.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;
    }

    private static GrowthLevel LevelOf(StudyHeader header, PlanRecord record, double factor, double total)
    {
        FullestStorage? Fullest(bool joinsSignals) =>
            header.Storages
                .Zip(record.Storages)
                .Where(pair => pair.First.JoinsSignals == joinsSignals)
                .Select(pair =>
                    new FullestStorage(pair.First.Name, pair.Second.OverflowShare, header.Overflows(pair.Second)))
                .MaxBy(storage => storage.OverflowShare);

        var (junction, approach) = (Fullest(joinsSignals: true), Fullest(joinsSignals: false));
        bool overflows =
            junction is { BreaksLimit: true } || (approach is { BreaksLimit: true } && LimitsAllStorages(header));
        var delay = new Estimate(record.Delay, record.DelayHalfWidth);
        double degree = record.DegreeOfSaturation;
        return new GrowthLevel(factor, total, delay, record.LevelOfService, degree, junction, approach)
        {
            Failure = record.GridlockShare > 0 ? GrowthFailure.Gridlock
                : record.IsOverCapacity ? GrowthFailure.OverCapacity
                : overflows ? GrowthFailure.Overflow
                : record.LevelOfService == "F" ? GrowthFailure.Delay
                : null,
        };
    }

    [GeneratedRegex(@" to ([0-9.E+-]+) times$")]
    private static partial Regex LargestFactor();
}
