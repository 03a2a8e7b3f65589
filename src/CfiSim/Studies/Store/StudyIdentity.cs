using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>
/// A study's identity is a digest of all that decides its results, and begins the name of each file in its store.
/// Paths, comments, the layout of its files and the number of threads are no part of it.
/// </summary>
internal static class StudyIdentity
{
    /// <summary>Hexadecimal digits.</summary>
    public const int Length = 16;

    public const string WarmUpUsed = "the warm-up used";

    /// <summary>A setting only of a study that asks for it, so that other studies keep their identity.</summary>
    public const string Precision = "precision";

    /// <summary>In veh/h: the demand that a growth study scales.</summary>
    public const string BaseTotal = "the demand that is scaled";

    public static StudySetting[] Settings(Study study)
    {
        var options = study.Options;
        var simulation = study.Options.Simulation;
        return
        [
            new("the network", Digest([NetworkFile.ToJson(study.Site.Network)]), true),
            new("the demands", Digest(Demands(study.Scenarios)), true),
            .. study.Plans.Select(plan =>
                new StudySetting($"the plan {plan.Name}", Digest([PlanFile.ToJson(plan.Plan)]), true)
            ),
            Plain("scenarios", study.Scenarios.Description),
            Plain("plans", string.Join(", ", study.PlanNames)),
            Plain("replications", simulation.Replications),
            Plain("seed", simulation.Seed),
            Plain("duration", simulation.Duration.TotalMinutes),
            Plain("warmUp", simulation.WarmUp.TotalMinutes),
            Plain("arrivals", JsonFile.Word(simulation.Arrivals)),
            Plain("cycle", options.Cycle ?? (object)"free"),
            Plain("maxOverflow", options.MaxOverflow),
            Plain("overflowScope", JsonFile.Word(options.OverflowScope)),
            .. simulation.Precision is { } share ? [Plain(Precision, share)] : Array.Empty<StudySetting>(),
        ];
    }

    /// <summary>
    /// What version 0.1.0 took no account of. These are no part of the identity, so that its stores still resume.
    /// They are compared with those of a store that has them.
    /// </summary>
    public static StudySetting[] LaterSettings(Study study)
    {
        // All scenarios come from one count, or else from a table, which has no peak-hour factors.
        var factors = study.Scenarios.At(1).Demand.PeakHourFactors;
        return
        [
            new("the peak-hour factors", Digest([Line(factors)]), true),
            new("the pedestrians and cyclists", Digest(People(study.Scenarios)), true),
            Plain(WarmUpUsed, study.Options.Simulation.For(study.Site).WarmUp.TotalMinutes),
            .. study.Scenarios.BaseTotal is { } total ? [Plain(BaseTotal, total)] : Array.Empty<StudySetting>(),
        ];
    }

    public static string Of(StudyHeader header) =>
        Digest(header.Settings.Select(setting => $"{setting.Name}={setting.Value}"));

    /// <summary>What has changed, in phrases.</summary>
    public static IEnumerable<string> Changes(StudyHeader before, StudyHeader now) =>
        HasPrecision(before) == HasPrecision(now)
            ? ChangedValues(before, now)
            : ChangedValues(before, now).Append($"{Precision} (was {(HasPrecision(before) ? "" : "not ")}asked for)");

    private static bool HasPrecision(StudyHeader header) => header.Settings.Any(setting => setting.Name == Precision);

    private static IEnumerable<string> ChangedValues(StudyHeader before, StudyHeader now) =>
        from old in before.Settings.Concat(before.LaterSettings ?? [])
        join setting in now.Settings.Concat(now.LaterSettings ?? []) on old.Name equals setting.Name
        where old.Value != setting.Value
        select old.IsDigest ? old.Name : $"{old.Name} (was \"{old.Value}\", is \"{setting.Value}\")";

    private static StudySetting Plain(string name, object value) =>
        new(name, Convert.ToString(value, CultureInfo.InvariantCulture)!, false);

    private static string Line(IEnumerable<double?> values) =>
        string.Join(',', values.Select(value => value?.ToString(CultureInfo.InvariantCulture)));

    private static IEnumerable<string> Demands(ScenarioSet scenarios)
    {
        DemandProfile? last = null;
        for (int number = 1; number <= scenarios.Count; number++)
        {
            var demand = scenarios.At(number).Demand;
            yield return Line([.. Movements.All.Select(movement => demand[movement]), .. demand.HeavyShares]);

            // Scenarios made from one count share its profile, which may be a day long.
            if (!ReferenceEquals(demand.Profile, last))
            {
                last = demand.Profile;
                yield return string.Join(';', last?.Steps.Select(step => Line([step.Minutes, .. step.Factors])) ?? []);
            }
        }
    }

    /// <summary>Each row of a table has its own people. Other scenarios share those of their one demand.</summary>
    private static IEnumerable<string> People(ScenarioSet scenarios)
    {
        int distinct = scenarios.Kind == StudyKind.Table ? scenarios.Count : 1;
        for (int number = 1; number <= distinct; number++)
        {
            yield return Line([.. scenarios.At(number).Demand.People]);
        }
    }

    private static string Digest(IEnumerable<string> lines)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string line in lines)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(line + "\n"));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..Length];
    }
}
