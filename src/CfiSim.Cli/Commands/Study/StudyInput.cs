using System.CommandLine;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Studies;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

/// <summary>The words that name a study and its folder, which "study run" and "study submit" share.</summary>
internal sealed class StudyInput(Options options)
{
    private readonly Argument<string> study = new("STUDY") { Description = $"A study file, or {StudyFile.Paper}." };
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
    public Study Load(Invocation call, int? defaultThreads = null)
    {
        var loaded = call.Load(() => Read(call, defaultThreads));
        OutputFiles.SpareInputs(
            loaded.InputFiles,
            Path.Combine(Folder(call), StudyCsv.Results),
            Path.Combine(Folder(call), StudyPage.FileName),
            call.Get(options.Report)
        );
        return loaded;
    }

    private Study Read(Invocation call, int? defaultThreads) =>
        StudyFile.LoadFor(
            Folder(call),
            call.Get(study),
            new StudyOverrides
            {
                Methods = call.Get(methods) is { Length: > 0 } named ? named : null,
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
                Counts = call.Counts,
            }
        ) with
        {
            Arguments = [call.Get(study), .. Typed(call)],
        };

    /// <summary>The words that name the same study from any working folder.</summary>
    public IEnumerable<string> Again(Invocation call) =>
        [
            StudyFile.IsPaper(call.Get(study)) ? StudyFile.Paper : Path.GetFullPath(call.Get(study)),
            "-o",
            Path.GetFullPath(Folder(call)),
            .. Typed(call),
        ];

    private IEnumerable<string> Typed(Invocation call) =>
        Settings.SelectMany(option => call.Typed(option).SelectMany(value => (string[])[option.Name, value]));
}
