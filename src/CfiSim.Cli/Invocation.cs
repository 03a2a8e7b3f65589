using System.CommandLine;
using System.CommandLine.Parsing;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Cli;

/// <summary>One call of the tool: its words, turned into the library's types.</summary>
internal sealed class Invocation(
    IReadOnlyList<string> args,
    ParseResult parsed,
    Options options,
    Terminal terminal,
    OutputFiles outputs,
    CancellationToken cancellation
)
{
    /// <summary>A week.</summary>
    private const double MaxMinutes = 10_080;

    public Options Options => options;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public bool Json => Get(options.Json);

    /// <summary>The demand. Of several peaks, it is the busiest.</summary>
    public CountedDemand Reading => Readings.MaxBy(reading => reading.Demand.Total)!;

    /// <summary>One for each peak that was asked for, or else the only one.</summary>
    public IReadOnlyList<CountedDemand> Readings => field ??= Load(ReadPeaks);

    /// <summary>Its inputs are the command's arguments that name files.</summary>
    public OutputFiles Outputs => field ??= WithInputs();

    /// <summary>What picks a demand from a count file.</summary>
    public CountOptions Counts
    {
        get
        {
            var counts = new CountOptions
            {
                Selection = new()
                {
                    Intersection = Get(options.Intersection),
                    Date = Get(options.Date),
                    From = Get(options.From),
                    To = Get(options.To),
                    Columns = Get(options.Columns),
                },
                Peak = Get(options.Peak)?.FirstOrDefault(),
            };
            return Get(options.Growth) is { } growth ? counts with { Growth = growth } : counts;
        }
    }

    /// <summary>One for each reading.</summary>
    public IReadOnlyList<DemandPeriod> Periods => [.. Readings.Select(reading => reading.Period)];

    /// <summary>The page is for passing on, so it names files without their folders.</summary>
    public ReportOptions PageOptions => options.Title.Read(this) with { Arguments = SharedCommand.Of(args) };

    /// <summary>For a command that reads one demand file.</summary>
    public ReportOptions ReportOptions => PageOptions with { Counts = Readings };

    private TimeSpan? CountedPeriod => Reading.Demand.CountedDuration;

    /// <summary>The command's words that are not options, as they were typed.</summary>
    private IEnumerable<string> Arguments =>
        from argument in parsed.CommandResult.Children.OfType<ArgumentResult>()
        from token in argument.Tokens
        select token.Value;

    /// <summary>An option's values as they were typed; none when it was left out.</summary>
    public IEnumerable<string> Typed(Option option) =>
        parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? [];

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument)
    {
        // The parser takes a mistyped option for a file's name wherever one could stand.
        var tokens = parsed.GetResult(argument)?.Tokens ?? [];
        if (tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } stray)
        {
            throw new InputException(Usage.UnknownOption(parsed.CommandResult.Command, stray.Value));
        }

        return parsed.GetValue(argument)!;
    }

    /// <summary>
    /// Loads on another thread, which Ctrl-C abandons. A large workbook or a stalled network drive would otherwise
    /// hold the user until the loading ended.
    /// </summary>
    public T Load<T>(Func<T> load)
    {
        var loading = Task.Factory.StartNew(load, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return loading.WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    public Network Network() => Load(() => NetworkFile.Load(Get(options.Network)));

    /// <summary>A plan file that can carry the demand on the network.</summary>
    public Plan Plan(string path, Network network, Demand? demand = null)
    {
        demand ??= Reading.Demand;
        return Load(() => PlanFile.Load(path, network, demand));
    }

    public SimulationOptions SimulationOptions() => SimulationOptions(new(), CountedPeriod);

    /// <param name="defaults">For the options that were left out.</param>
    /// <param name="counted">The period that was counted in intervals, which is the default duration.</param>
    public SimulationOptions SimulationOptions(SimulationOptions defaults, TimeSpan? counted)
    {
        var chosen = defaults with
        {
            Replications = Get(options.Replications) ?? defaults.Replications,
            Precision = Get(options.Precision),
            Seed = Get(options.Seed) ?? defaults.Seed,
            Duration = Minutes("duration", least: 1, Get(options.Duration) ?? counted?.TotalMinutes)
                ?? defaults.Duration,
            Arrivals = Get(options.Arrivals) ?? defaults.Arrivals,
            Threads = Get(options.Threads) ?? defaults.Threads,
        };

        // Setting a warm-up, even to its default, stops it from growing to cover the longest trip.
        var warmUp = Minutes("warm-up", least: 0, Get(options.WarmUp));
        return warmUp is { } given ? chosen with { WarmUp = given } : chosen;
    }

    public TimingOptions TimingOptions(TimingOptions? defaults = null) =>
        TimingOptions(defaults ?? new(), CountedPeriod);

    /// <inheritdoc cref="SimulationOptions(Simulation.SimulationOptions, TimeSpan?)"/>
    public TimingOptions TimingOptions(TimingOptions defaults, TimeSpan? counted)
    {
        return defaults with
        {
            Cycle = Get(options.Cycle),
            Control = Get(options.Control) ?? defaults.Control,
            PeopleWeight = Get(options.PeopleWeight) ?? defaults.PeopleWeight,
            MaxOverflow = Get(options.MaxOverflow) ?? defaults.MaxOverflow,
            OverflowScope = Get(options.OverflowScope) ?? defaults.OverflowScope,
            Simulation = SimulationOptions(defaults.Simulation, counted),
        };
    }

    /// <summary>Files' names without folder or extension, numbered where two are the same.</summary>
    public static string[] NamesOf(IEnumerable<string> paths)
    {
        List<string> names = [];
        foreach (string path in paths)
        {
            string stem = Path.GetFileNameWithoutExtension(path);
            string name = stem;
            for (int number = 2; names.Contains(name, StringComparer.OrdinalIgnoreCase); number++)
            {
                name = $"{stem}-{number}";
            }

            names.Add(name);
        }

        return [.. names];
    }

    /// <summary>The range is checked here, since a TimeSpan cannot hold every number that can be typed.</summary>
    private static TimeSpan? Minutes(string option, double least, double? minutes)
    {
        if (minutes < least || minutes > MaxMinutes)
        {
            throw new InputException(
                FormattableString.Invariant(
                    $"The option {option} is {minutes}; it takes from {least} to the limit of {MaxMinutes} minutes."
                )
            );
        }

        return minutes is { } given ? TimeSpan.FromMinutes(given) : null;
    }

    private IReadOnlyList<CountedDemand> ReadPeaks()
    {
        // A command in which the demand may be left out has an argument of its own, with the same name.
        var arguments = parsed.CommandResult.Command.Arguments.OfType<Argument<string>>();
        var file = CountFile.At(Get(arguments.First(argument => argument.Name == options.Demand.Name)));
        return Get(options.Peaks) is { Length: > 0 } peaks ? file.ReadPeaks(peaks, Counts) : [file.Read(Counts)];
    }

    private OutputFiles WithInputs()
    {
        outputs.AddInputs(Arguments);
        return outputs;
    }
}
