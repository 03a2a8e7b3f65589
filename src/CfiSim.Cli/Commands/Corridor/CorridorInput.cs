using System.CommandLine;
using CfiSim.Files;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

/// <summary>The file and the options that the commands on a corridor share.</summary>
internal sealed class CorridorInput
{
    public Argument<string> File { get; } = new("FILE") { Description = "A corridor file." };

    /// <summary>Each site's intersection and columns are its own, so the corridor's file gives them.</summary>
    public static IEnumerable<Option> ForResults(Options options) =>
        options.ForResults.Except([options.Intersection, options.Columns]);

    public static TimingOptions TimingOptions(Invocation call, CorridorReading reading) =>
        call.TimingOptions(new TimingOptions(), reading.CountedDuration);

    public static CorridorReading Read(Invocation call, string path, bool needsPlans)
    {
        var reading = call.Load(() => CorridorFile.Read(path, call.Counts, needsPlans));
        call.Outputs.AddInputs(reading.Paths);
        return reading;
    }

    public CorridorReading Read(Invocation call, bool needsPlans) => Read(call, call.Get(File), needsPlans);
}
