using CfiSim.Reports;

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
        var report = CountReport.Of(call.Reading);
        if (call.Json)
        {
            call.Terminal.Output.Write(report.ToJson());
        }
        else
        {
            Print(call.Terminal, report, call.Reading.LeftOut);
        }

        call.Terminal.Warn(report.Warnings);
        return ExitCode.Done;
    }

    private static void Print(Terminal terminal, CountReport report, IReadOnlyList<string> leftOut)
    {
        terminal.Say(report.Title, bold: true);
        terminal.SayEach(report.Description);
        terminal.Output.WriteLine($"\n{report.Diagram}\n");
        terminal.Tables(report.Tables);
        if (leftOut.Count > 0)
        {
            terminal.Say("Left out", bold: true);
            terminal.SayEach(leftOut.Select(sentence => $"- {sentence}"));
        }
    }
}
