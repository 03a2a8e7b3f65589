using CfiSim.Reports;

namespace CfiSim.Cli.Views;

/// <summary>Prints a corridor's results, and saves its files, in the way that the options ask for.</summary>
internal static class CorridorView
{
    public static void Present(Invocation call, CorridorReport report)
    {
        var terminal = call.Terminal;
        if (call.Get(call.Options.Folder) is { } folder)
        {
            report.SaveFolder(folder, call.Outputs, call.Cancellation);
        }

        if (call.Get(call.Options.Report) is { } page)
        {
            call.Outputs.TryWrite(page, path => report.SavePage(path, call.Cancellation));
        }

        if (call.Json)
        {
            terminal.Warn(report.Warnings);
            terminal.Output.Write(report.ToJson());
            return;
        }

        terminal.Say(report.Description);
        foreach (var table in report.Tables)
        {
            terminal.Table(table);
        }

        terminal.Warn(report.Warnings);
        terminal.Say(report.Conclusion, bold: true);
    }
}
