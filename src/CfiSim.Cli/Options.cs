using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Cli;

/// <summary>The arguments and options that mean the same in every command that has them.</summary>
internal sealed class Options
{
    public Argument<string> Network { get; } =
        new("NETWORK") { Description = $"A network file, or {Words.List(NetworkFile.BuiltInNames, "or")}." };

    public Argument<string> Demand { get; } =
        new("DEMAND") { Description = "A count file, a CSV of veh/h, or a built-in network's name for its sample." };

    public Option<int?> Replications { get; } =
        Whole<int>("--replications", "N", "Independent runs. [default: 5; 50 in audit, size and alternatives]");

    public Option<double?> Precision { get; } =
        Parsed<double>(
            "--precision",
            "SHARE",
            "Adds replications, up to 1000, until the interval of mean delay is within this share of it.",
            "a share above 0 and below 1, such as 0.05 for 5%",
            text => NumberIn(text) is > 0 and < 1 and var share ? share : null
        );

    public Option<long?> Seed { get; } = Whole<long>("--seed", "N", "Chooses the vehicles. [default: 1]");

    public Option<double?> Duration { get; } =
        Number("--duration", "MINUTES", "The measured period. [default: 60, or from --from to --to]");

    public Option<double?> WarmUp { get; } =
        Number("--warm-up", "MINUTES", "Run before the measured period. [default: 5, or the longest free trip]");

    public Option<Arrivals?> Arrivals { get; } =
        OneOf<Arrivals>("--arrivals", "How arrivals are spaced. [default: random]");

    public Option<int?> Threads { get; } = Whole<int>("--threads", "N", "Never changes a result. [default: all cores]");

    public Option<int?> Cycle { get; } = Whole<int>("--cycle", "SECONDS", "Holds the cycle to this length.");

    public Option<ControlKind?> Control { get; } =
        OneOf<ControlKind>("--control", "The kind of plan that refined makes. [default: fixed]");

    public Option<double?> PeopleWeight { get; } =
        Number("--people-weight", "W", "The vehicles that refined counts one person as. [default: 1]");

    public Option<double?> MaxOverflow { get; } =
        Number("--max-overflow", "SHARE", "The share of cycles in which a storage may overflow. [default: 0.05]");

    public Option<OverflowScope?> OverflowScope { get; } =
        OneOf<OverflowScope>(
            "--overflow-scope",
            "The storages held to that share: displaced and exit, or all. [default: junction; all in audit and size]"
        );

    public Option<string?> Intersection { get; } =
        Text("--intersection", "ID_OR_NAME", "Which intersection of the count file.");

    public Option<string?> Date { get; } = Text("--date", "DATE", "Which day of the count file, as 2026-03-24.");

    public Option<TimeOnly?> From { get; } =
        Time("--from", "The start of the counted period. [default: the peak hour]");

    public Option<TimeOnly?> To { get; } = Time("--to", "Its end.");

    public Option<Peak[]> Peak { get; } =
        PeakOption("Takes the busiest hour of that part of the day.", takesSeveral: false);

    /// <summary>In place of <see cref="Peak"/>, in the commands that design one site for several peaks.</summary>
    public Option<Peak[]> Peaks { get; } =
        PeakOption("Takes the busiest hour of that part of the day. Give several as am,pm.", takesSeveral: true);

    public Option<double?> Growth { get; } =
        Parsed<double>(
            "--growth",
            "FACTOR",
            "Multiplies the vehicles, as 1.2 does for 20% more.",
            $"a factor above 0 and up to {CountOptions.MaxGrowth}, such as 1.2 for 20% more traffic",
            text => NumberIn(text) is > 0 and var factor && factor <= CountOptions.MaxGrowth ? factor : null
        );

    public Option<string?> Columns { get; } =
        Text("--columns", "NAMES", "Names the count table's columns, as \"Time,NBL,NBT,-\". A - skips one.");

    public Option<bool> Json { get; } = new("--json") { Description = "Prints one JSON document in place of tables." };

    public Option<string?> Folder { get; } = Output("DIR", "Keeps the plans, CSV tables and report in this folder.");

    public Option<string?> Report { get; } = ReportOption();

    public TitleOptions Title { get; } = new();

    /// <summary>What decides the plans that the methods make.</summary>
    public IEnumerable<Option> ForPlans => [Cycle, Control, PeopleWeight];

    /// <summary>What picks a demand from a count file.</summary>
    public IEnumerable<Option> ForCounts => [Intersection, Date, From, To, Peak, Growth, Columns];

    /// <summary>What decides the vehicles of a replication.</summary>
    public IEnumerable<Option> ForVehicles => [Seed, Duration, WarmUp, Arrivals, .. ForCounts];

    /// <summary>What every command that prints a comparison takes.</summary>
    public IEnumerable<Option> ForResults =>
        [Replications, Precision, .. ForVehicles, MaxOverflow, OverflowScope, Threads, Report, .. Title.All, Json];

    /// <summary>The same, for a command that takes several peaks.</summary>
    public IEnumerable<Option> ForResultsOfPeaks => ForResults.Select(option => option == Peak ? Peaks : option);

    public static IEnumerable<string> MethodNames => Enum.GetValues<TimingMethod>().Select(Analyzer.NameOf);

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string?> Output(string value, string description) =>
        new("--output", "-o") { HelpName = value, Description = description };

    public static Option<T?> Whole<T>(string name, string value, string description)
        where T : struct, System.Numerics.IBinaryInteger<T> =>
        Parsed<T>(name, value, description, "a whole number within its limits", text =>
            T.TryParse(text, CultureInfo.InvariantCulture, out T number) ? number : null
        );

    public static Option<double?> Number(string name, string value, string description) =>
        Parsed<double>(name, value, description, "a number such as 5 or 0.05", NumberIn);

    public static Option<TimingMethod[]> Methods(string value, string description)
    {
        string[] names = [.. MethodNames];
        var option = new Option<TimingMethod[]>("--method") { HelpName = value, Description = description };
        option.CompletionSources.Add(names);
        option.CustomParser = result =>
        {
            string[] words = [.. result.Tokens.SelectMany(token => token.Value.Split(','))];
            foreach (string word in words.Where(word => MethodNamed(word) is null))
            {
                result.AddError($"--method has no \"{word}\". {Words.Suggest(word, names)}");
            }

            return [.. words.Select(MethodNamed).OfType<TimingMethod>().Distinct()];
        };
        return option;
    }

    private static TimingMethod? MethodNamed(string word)
    {
        bool IsNamed(TimingMethod method) =>
            Analyzer.NameOf(method).Equals(word.Trim(), StringComparison.OrdinalIgnoreCase);
        return Enum.GetValues<TimingMethod>().Where(IsNamed).Cast<TimingMethod?>().FirstOrDefault();
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    private static Option<Peak[]> PeakOption(string description, bool takesSeveral)
    {
        var option = new Option<Peak[]>("--peak")
        {
            HelpName = "am|midday|pm|HH:MM-HH:MM",
            Description = description,
        };
        option.CompletionSources.Add([.. Files.Peak.Named.Select(window => window.Name)]);
        option.CustomParser = result =>
        {
            string[] words = [.. result.Tokens.SelectMany(token => token.Value.Split(','))];
            foreach (string word in words.Where(word => Files.Peak.Parse(word) is null))
            {
                result.AddError(
                    $"--peak is \"{word}\"; it takes am, midday, pm, "
                        + "or a window of an hour or more such as 07:00-09:30."
                );
            }

            Peak[] windows = [.. words.Select(Files.Peak.Parse).OfType<Peak>().DistinctBy(peak => peak.Name)];
            if (windows.Length > 1 && !takesSeveral)
            {
                result.AddError($"--peak names {windows.Length} peaks. Only size and alternatives take several.");
            }

            return windows;
        };
        return option;
    }

    private static Option<string?> ReportOption()
    {
        var option = Text(
            "--report",
            "FILE.html",
            "Writes a page with the charts and the traffic moving, which opens offline."
        );

        // With its value left out, the option takes the next word, which may be an input file.
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [{ Value: var path }]
                && File.Exists(path)
                && new FileInfo(path).Length > 0
                && Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM")
            )
            {
                result.AddError(
                    $"--report would overwrite \"{path}\", which is not a page; give a name that ends in .html."
                );
            }
        });
        return option;
    }

    private static Option<TimeOnly?> Time(string name, string description) =>
        Parsed<TimeOnly>(name, "HH:MM", description, "a time such as 16:30", TimeIn);

    private static TimeOnly? TimeIn(string text)
    {
        if (text == "24:00")
        {
            return TimeOnly.MinValue;
        }

        return TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out var time) ? time : null;
    }

    private static Option<T?> OneOf<T>(string name, string description)
        where T : struct, Enum
    {
        string[] words = [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())];
        var option = Parsed<T>(name, string.Join('|', words), description, Words.List(words, "or"), text =>
            words.Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true) : null
        );
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }

    /// <summary>An option with one value. It is null when left out, so each command can have its own default.</summary>
    /// <param name="name">As in "--cycle".</param>
    /// <param name="value">What the help calls its value, as in "SECONDS".</param>
    /// <param name="description">For the help.</param>
    /// <param name="accepted">Completes "it takes" in an error.</param>
    /// <param name="parse">Gives null for a text that is not accepted.</param>
    private static Option<T?> Parsed<T>(
        string name,
        string value,
        string description,
        string accepted,
        Func<string, T?> parse
    )
        where T : struct
    {
        T? Parse(ArgumentResult result)
        {
            var parsed = parse(result.Tokens[0].Value);
            if (parsed is null)
            {
                result.AddError($"{name} is \"{result.Tokens[0].Value}\"; it takes {accepted}.");
            }

            return parsed;
        }

        return new(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = Parse,
            Arity = ArgumentArity.ExactlyOne,
        };
    }
}
