using System.CommandLine;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

/// <summary>The words that name a study and its folder, which "study run" and "study submit" share.</summary>
internal sealed class StudyInput(Options options)
{
    private readonly Argument<string> study = new("STUDY") { Description = "A study file, or paper." };
    private readonly Option<string?> folder = Options.Output(
        "DIR",
        "Where the results are kept. The same command carries on from what is there."
    );
    private readonly Option<TimingMethod[]> methods = Options.Methods("A,B", "These methods, in place of the study's.");

    public IEnumerable<Symbol> Symbols => [study, folder, .. Settings, options.Threads, options.Json];

    /// <summary>Those that take the place of the study file's own.</summary>
    private IEnumerable<Option> Settings =>
        [
            methods,
            options.Replications,
            options.Precision,
            .. options.ForVehicles,
            options.Cycle,
            options.MaxOverflow,
            options.OverflowScope,
        ];

    public string Folder(Invocation call) =>
        call.Get(folder) is { } given && !string.IsNullOrWhiteSpace(given)
            ? given
            : throw new InputException("A study needs a folder for its results: add -o DIR.");

    /// <summary>Reads the study, and refuses it if its output would replace one of its own files.</summary>
    /// <param name="call">Names the study.</param>
    /// <param name="defaultThreads">The threads without --threads; null for all cores.</param>
    public StudyJob Load(Invocation call, int? defaultThreads = null)
    {
        var loaded = call.Load(() => Read(call, defaultThreads));
        var guard = new OutputFiles();
        guard.AddInputs(loaded.InputFiles);
        guard.CheckNotInputs([.. ReportPaths(call), call.Get(options.Report)]);
        return loaded;
    }

    /// <summary>The table and the page in the study's folder.</summary>
    public IEnumerable<string> ReportPaths(Invocation call) =>
        StudyReport.FileNames.Select(name => Path.Combine(Folder(call), name));

    private StudyJob Read(Invocation call, int? defaultThreads) =>
        StudyJob.Load(
            call.Get(study),
            Folder(call),
            new StudyOverrides
            {
                Methods = call.Get(methods),
                Replications = call.Get(options.Replications),
                Precision = call.Get(options.Precision),
                Seed = call.Get(options.Seed),
                Duration = call.Get(options.Duration),
                WarmUp = call.Get(options.WarmUp),
                Arrivals = call.Get(options.Arrivals),
                Threads = call.Get(options.Threads) ?? defaultThreads,
                Cycle = call.Get(options.Cycle),
                MaxOverflow = call.Get(options.MaxOverflow),
                OverflowScope = call.Get(options.OverflowScope),
                CountOptions = call.Counts,
                Arguments = [.. Typed(call)],
            }
        );

    private IEnumerable<string> Typed(Invocation call) =>
        Settings.SelectMany(option => call.Typed(option).SelectMany(value => (string[])[option.Name, value]));
}
