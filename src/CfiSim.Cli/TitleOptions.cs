using System.CommandLine;
using CfiSim.Reports;

namespace CfiSim.Cli;

/// <summary>The options that fill in the head of a report.</summary>
internal sealed class TitleOptions
{
    private readonly Option<string?> project = Options.Text("--project", "TEXT", "The project, for the report's head.");

    private readonly Option<string?> author = Options.Text("--author", "TEXT", "Who prepared the report.");

    private readonly Option<string?> date =
        Options.Text("--report-date", "TEXT", "The date to print on the report.");

    public IEnumerable<Option> All => [project, author, date];

    public ReportOptions Read(Invocation call) =>
        new() { Project = call.Get(project), Author = call.Get(author), Date = call.Get(date) };
}
