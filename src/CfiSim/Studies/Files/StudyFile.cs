using System.Globalization;
using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Studies;

/// <summary>Reads a study, with the files that it names, and checks that every scenario can run.</summary>
internal static class StudyFile
{
    public const string Paper = "paper";

    private const int Format = 1;

    private static readonly string[] Keys =
    [
        "network",
        "methods",
        "plans",
        "replications",
        "seed",
        "duration",
        "warmUp",
        "arrivals",
        "cycle",
        "maxOverflow",
        "overflowScope",
        "scenarios",
    ];

    /// <summary>A file of that name comes first.</summary>
    public static bool IsPaper(string pathOrName) =>
        !File.Exists(pathOrName) && pathOrName.Equals(Paper, StringComparison.OrdinalIgnoreCase);

    public static Study Load(string pathOrName, StudyOverrides? overrides = null)
    {
        overrides ??= new();
        if (IsPaper(pathOrName))
        {
            ScenarioReader.RefuseSelection(overrides.Counts, "the paper's study");
            var site = Site.Of(BuiltInNetwork(Paper));
            var options = Options(null, site, overrides, null);
            var methods = overrides.Methods ?? TimingMethods.All;
            return CheckScenarios(new Study(site, methods, [], options, PaperDesign.Scenarios(site)), []);
        }

        return Path.Exists(pathOrName)
            ? Read(JsonFile.Load(pathOrName, Format, Keys), overrides)
            : throw InputFile.Error(
                pathOrName,
                $"there is no such file. Give a study file, such as \"cfisim init\" writes, or {Paper}."
            );
    }

    /// <summary>
    /// The study to run into a folder. Where an earlier version began that folder and read the study in another way,
    /// it continues as it was begun.
    /// </summary>
    public static Study LoadFor(string folder, string pathOrName, StudyOverrides overrides)
    {
        var study = Load(pathOrName, overrides);
        if (!IsPaper(pathOrName))
        {
            return WithHeavySharesAsBegun(study, folder);
        }

        return overrides.Methods is null ? WithMethodsAsBegun(study, folder) : study;
    }

    /// <summary>
    /// The file that an entry names, from the study's folder; or else the name of a built-in, where one will do.
    /// </summary>
    public static string PathOf(JsonEntry entry, bool orBuiltIn) => NamedFile.PathOf(entry, orBuiltIn, "study");

    /// <summary>Earlier versions began the paper's study with fewer methods.</summary>
    private static Study WithMethodsAsBegun(Study study, string folder)
    {
        TimingMethod[] lastMethods = [TimingMethod.Refined, TimingMethod.Progression];
        Study UpTo(TimingMethod last) => study with { Methods = [.. study.Methods.Where(method => method <= last)] };
        return lastMethods.Select(UpTo).FirstOrDefault(begun => StudyStore.Holds(folder, begun), study);
    }

    /// <summary>Version 0.1.0 did not read a row or a column such as "% Heavy".</summary>
    private static Study WithHeavySharesAsBegun(Study study, string folder)
    {
        if (!StudyStore.IsOfFirstRelease(folder) || StudyStore.Holds(folder, study))
        {
            return study;
        }

        Scenario WithoutShares(int number)
        {
            var scenario = study.Scenarios.At(number);
            return scenario with { Demand = scenario.Demand.WithoutHeavyShares() };
        }

        const string Warning =
            "Version 0.1.0 began this study without the heavy shares in its count file, so it continues with the "
            + "network's heavyShare. To use the file's shares, give another folder to -o.";
        var begun = study with { Scenarios = study.Scenarios with { At = WithoutShares } };
        return StudyStore.Holds(folder, begun) ? begun with { Warnings = [.. study.Warnings, Warning] } : study;
    }

    private static Network BuiltInNetwork(string name) =>
        NetworkFile.Parse(BuiltIn.Text($"networks/{name}.json"), name);

    private static Study Read(JsonEntry root, StudyOverrides overrides)
    {
        string networkPath = PathOf(root.Required("network", "a network's file or built-in name"), orBuiltIn: true);
        var site = Site.Of(NetworkFile.Load(networkPath));
        var listed = Methods(root["methods"]);
        var methods = overrides.Methods ?? listed;
        var planEntries = root["plans"]?.Items() ?? [];
        if (methods.Count + planEntries.Count == 0)
        {
            throw root.Error(
                "the study has nothing to simulate; "
                    + "give \"methods\", such as [\"practice\", \"two-step\"], or \"plans\", or both."
            );
        }

        if (planEntries.Count > Study.MaxPlans)
        {
            throw root["plans"]!.Error($"plans has {planEntries.Count} files; the limit is {Study.MaxPlans}.");
        }

        string[] paths = [.. planEntries.Select(entry => PathOf(entry, orBuiltIn: false))];
        var plans = FileNames
            .Distinct(paths.Select(SafeText.ForTerminal), methods.Select(method => method.Name()))
            .Zip(paths.Select(path => PlanFile.Load(path, site.Network)))
            .ToList();
        long seed = Seed(root["seed"]);
        var (scenarios, reading, countWarnings) = ScenarioReader.Read(
            root.Required("scenarios", "one of \"monteCarlo\", \"table\" and \"scale\""),
            overrides.Seed ?? seed,
            overrides.Counts
        );
        var options = Options(root, site, overrides with { Seed = overrides.Seed ?? seed }, reading?.Demand.Profile);
        var planWarnings =
            from plan in plans
            from warning in PlanRules.Warnings(site, scenarios.At(1).Demand, plan.Second)
            select $"{plan.First}: {warning}";
        var shortWarmUp = WarningFinder.ShortWarmUp(options.Simulation.For(site), site.LongestFreeTrip);
        return CheckScenarios(
            new Study(site, methods, plans, options, scenarios)
            {
                Source = reading is { Demand.HasPeakHourFactors: true }
                    ? $"{reading.Summary} {StoredNotes.ArrivalProfile(reading.Demand)}"
                    : reading?.Summary,
                InputFiles = [root.File, networkPath, ScenarioReader.FileOf(root["scenarios"]!), .. paths],
                Warnings =
                [
                    .. countWarnings,
                    .. NetworkWarnings.Of(site),
                    .. WarningFinder.NoCrosswalk(site, scenarios.At(1).Demand).Select(StoredNotes.NoCrosswalk),
                    .. shortWarmUp.Select(StoredNotes.WarmUpTooShort),
                    .. planWarnings,
                ],
            },
            paths,
            root["scenarios"]
        );
    }

    private static List<TimingMethod> Methods(JsonEntry? list)
    {
        List<TimingMethod> methods = [];
        foreach (var item in list?.Items() ?? [])
        {
            string name = item.Choice([.. TimingMethods.All.Select(known => known.Name())]);
            var method = TimingMethods.Named(name)!.Value;
            if (methods.Contains(method))
            {
                throw item.Error($"methods has {item.Shown} twice; keep one.");
            }

            methods.Add(method);
        }

        return methods;
    }

    private static long Seed(JsonEntry? entry)
    {
        if (entry is null)
        {
            return new SimulationOptions().Seed;
        }

        bool isNumber = entry.Token == JsonTokenType.Number;
        return isNumber && long.TryParse(entry.Raw, NumberStyles.Float, CultureInfo.InvariantCulture, out long seed)
            ? seed
            : throw entry.Expected("a whole number of up to 18 digits, without quotes");
    }

    private static TimingOptions Options(JsonEntry? root, Site site, StudyOverrides given, DemandProfile? profile)
    {
        var usual = new TimingOptions();
        TimeSpan? Minutes(string key, string option, double? minutes, double least)
        {
            minutes ??= root?[key]?.Number(least, Limits.MaxMinutes, "minutes");
            InputException.UnlessWithin(option, minutes ?? least, least, Limits.MaxMinutes, " minutes");
            return minutes is null ? null : TimeSpan.FromMinutes(minutes.Value);
        }

        var counted = profile is null ? usual.Simulation.Duration : TimeSpan.FromMinutes(profile.Minutes);
        return new TimingOptions
        {
            Cycle = given.Cycle
                ?? root?["cycle"]?.Whole(site.MinCycle, site.MaxCycle, "s, as the network allows")
                ?? site.Network.Signals.Cycle,
            MaxOverflow = given.MaxOverflow ?? root?["maxOverflow"]?.Number(0, 1) ?? usual.MaxOverflow,
            OverflowScope = given.OverflowScope
                ?? root?["overflowScope"]?.Choice<OverflowScope>()
                ?? usual.OverflowScope,
            Simulation = new SimulationOptions
            {
                Replications = given.Replications
                    ?? root?["replications"]?.Whole(1, Limits.MaxReplications)
                    ?? usual.Simulation.Replications,
                Precision = given.Precision,
                Seed = given.Seed ?? usual.Simulation.Seed,
                Duration = Minutes("duration", "duration", given.Duration, 1) ?? counted,
                GivenWarmUp = Minutes("warmUp", "warm-up", given.WarmUp, 0),
                Arrivals = given.Arrivals ?? root?["arrivals"]?.Choice<Arrivals>() ?? usual.Simulation.Arrivals,
                Threads = given.Threads ?? usual.Simulation.Threads,
            },
        };
    }

    /// <summary>Checks every scenario now, so that a bad one does not stop the study hours later.</summary>
    private static Study CheckScenarios(Study study, string[] planPaths, JsonEntry? scenarios = null)
    {
        study.Options.Check(study.Site, new Demand(_ => 0));
        TimingMethods.Check(study.Site, study.Methods);
        var simulation = study.Options.Simulation.For(study.Site);
        double[] mostVehicles = new double[Movements.Count];
        double[] mostPeople = new double[Crossings.Count];
        for (int number = 1; number <= study.Scenarios.Count; number++)
        {
            Demand demand;
            try
            {
                demand = study.Scenarios.At(number).Demand;
                simulation.Check(demand);
                DemandRules.Check(study.Site, demand);
            }
            catch (InputException e) when (scenarios is not null)
            {
                throw scenarios.Error($"in scenario {number}, {e.Message}");
            }

            for (int i = 0; i < mostPeople.Length; i++)
            {
                mostPeople[i] = Math.Max(mostPeople[i], demand.People[i]);
            }

            for (int i = 0; i < mostVehicles.Length; i++)
            {
                mostVehicles[i] = Math.Max(mostVehicles[i], demand[(Movement)i]);
            }
        }

        // A fixed plan must serve every movement and crossing that any scenario has.
        var busiest = new Demand(movement => mostVehicles[(int)movement]) { People = [.. mostPeople] };
        foreach (var ((_, plan), path) in study.Plans.Zip(planPaths))
        {
            PlanFile.Check(path, plan, study.Site, busiest);
        }

        return study;
    }
}
