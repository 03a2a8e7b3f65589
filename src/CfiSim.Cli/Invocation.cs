using System.CommandLine;
using System.CommandLine.Parsing;
using CfiSim.Analysis;
using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Layouts;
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
    FailedWrites failedWrites,
    CancellationToken cancellation
)
{
    /// <summary>The defaults of the commands that estimate overflows.</summary>
    public static TimingOptions ForRareEvents =>
        new()
        {
            OverflowScope = OverflowScope.All,
            Simulation = new() { Replications = 50 },
        };

    public IReadOnlyList<string> Args => args;

    public string Command => parsed.CommandResult.Command.Name;

    public Options Options => options;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public bool Json => Get(options.Json);

    /// <summary>The demand. Of several peaks, it is the busiest.</summary>
    public CountReading Reading => Readings.MaxBy(reading => reading.Demand.Total)!;

    /// <summary>One for each peak that was asked for, or else the only one.</summary>
    public IReadOnlyList<CountReading> Readings => field ??= Load(ReadPeaks);

    public OutputFiles Outputs => field ??= new OutputFiles([.. Arguments], failedWrites);

    public CountSelection Counts =>
        new()
        {
            Intersection = Get(options.Intersection),
            Date = Get(options.Date),
            From = Get(options.From),
            To = Get(options.To),
            Peak = Get(options.Peak)?.FirstOrDefault(),
            Growth = Get(options.Growth) ?? 1,
            Columns = Get(options.Columns),
        };

    private TimeSpan? CountedPeriod => Reading.Demand.Profile is { } profile ? TimeSpan.FromMinutes(profile.Minutes) : null;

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

    public Site Site() => Layouts.Site.Of(Load(() => NetworkFile.Load(Get(options.Network))));

    /// <summary>A plan file that can carry the demand on the site.</summary>
    public Plan Plan(string path, Site site, Demand? demand = null)
    {
        var plan = Load(() => PlanFile.Load(path, site.Network));
        PlanFile.Check(path, plan, site, demand ?? Reading.Demand);
        return plan;
    }

    public SimulationOptions SimulationOptions(SimulationOptions? defaults = null) =>
        SimulationOptions(defaults ?? new(), CountedPeriod);

    /// <param name="defaults">For the options that were left out.</param>
    /// <param name="counted">The period that was counted in intervals, which is the default duration.</param>
    public SimulationOptions SimulationOptions(SimulationOptions defaults, TimeSpan? counted)
    {
        return new SimulationOptions
        {
            Replications = Get(options.Replications) ?? defaults.Replications,
            Precision = Get(options.Precision),
            Seed = Get(options.Seed) ?? defaults.Seed,
            Duration = Minutes("duration", 1, Get(options.Duration) ?? counted?.TotalMinutes)
                ?? defaults.Duration,
            GivenWarmUp = Minutes("warm-up", 0, Get(options.WarmUp)) ?? defaults.GivenWarmUp,
            Arrivals = Get(options.Arrivals) ?? defaults.Arrivals,
            Threads = Get(options.Threads) ?? defaults.Threads,
        };
    }

    public TimingOptions TimingOptions(TimingOptions? defaults = null) => TimingOptions(defaults ?? new(), CountedPeriod);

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

    /// <summary>One for each reading. They are named only where there are several.</summary>
    public IReadOnlyList<DesignPeriod> Periods(TimingOptions defaults) =>
        [
            .. from reading in Readings
            select new DesignPeriod(reading.Demand, TimingOptions(defaults), PeakOf(reading)) { Start = reading.Start },
        ];

    /// <summary>The report, with the warnings from reading the peaks other than the busiest.</summary>
    public ComparisonReport WithOtherReadings(ComparisonReport report)
    {
        var warnings =
            from reading in Readings
            from warning in reading.Warnings.Except(Reading.Warnings)
            select PeakText.About(PeakOf(reading), warning);
        return report with { Warnings = [.. warnings, .. report.Warnings] };
    }

    public Evaluator Evaluator(TimingOptions? defaults = null) =>
        new(Site(), Reading.Demand, TimingOptions(defaults), cancellation);

    public static string[] NamesOf(IReadOnlyList<string> paths) => FileNames.Distinct(paths);

    private string? PeakOf(CountReading reading) => Readings.Count > 1 ? reading.Peak!.Name : null;

    private CountReading[] ReadPeaks()
    {
        string path = Get(options.Demand);
        return Get(options.Peaks) is { Length: > 0 } peaks
            ? [.. peaks.Select(peak => DemandFile.Read(path, Counts with { Peak = peak, PeaksOfOneDay = peaks }))]
            : [DemandFile.Read(path, Counts)];
    }

    private static TimeSpan? Minutes(string option, double least, double? minutes)
    {
        InputException.UnlessWithin(option, minutes ?? least, least, Limits.MaxMinutes, " minutes");
        return minutes is { } given ? TimeSpan.FromMinutes(given) : null;
    }
}
