using CfiSim.Cli.Views;
using CfiSim.Files;

namespace CfiSim.Cli.Commands;

internal sealed class CountsCommand : ToolCommand
{
    public CountsCommand(Options options)
        : base(
            "counts",
            "Shows what is read from a count file, and what is left out.",
            "cfisim counts city.xlsx --intersection \"Oak & Mill\""
        ) => Takes([options.Demand, .. options.ForCounts, options.Json]);

    public override int Execute(Invocation call)
    {
        var reading = call.Reading;
        string[] warnings = [.. reading.Warnings.Append(reading.Uncounted).OfType<string>().Distinct()];
        if (call.Json)
        {
            call.Terminal.Output.Write(CountsJson.ToJson(reading, warnings));
        }
        else
        {
            CountTables.Print(call.Terminal, reading);
        }

        call.Terminal.Warn(warnings);
        return ExitCode.Done;
    }
}
