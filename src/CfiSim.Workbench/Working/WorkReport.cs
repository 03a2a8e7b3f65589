using System.Text.Json.Nodes;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;

namespace CfiSim.Workbench.Working;

/// <param name="Work">What is reported.</param>
/// <param name="Pinned">Its plan is reported too, if it is another plan for the same site.</param>
internal sealed record ReportRequest(Work Work, Work? Pinned);

/// <summary>The page that is passed on. It gives the command that makes it again from the saved files.</summary>
internal static class WorkReport
{
    public static string Of(ReportRequest request, CancellationToken cancellation)
    {
        var work = WorkChecker.Check(request.Work, mayRetime: false);
        List<(string Name, Plan Plan)> plans = [("plan", work.Plan)];
        if (PinnedPlan(request, work) is { } pinned)
        {
            plans.Add(("pinned", pinned));
        }

        var comparison = Analyzer.Simulate(work.Network, work.Demand, plans, work.Options, null, cancellation);
        var files = plans.Select(plan => $"{plan.Name}.json");
        var arguments = work.Arguments("simulate", comparison.Options.Simulation.Replications, files);
        return Report.Of(comparison, OptionsFor(work, arguments)).ToHtml(cancellation);
    }

    /// <summary>The report cites the saved demand, and says which count that came from.</summary>
    public static ReportOptions OptionsFor(CheckedWork work, IReadOnlyList<string> arguments)
    {
        // A report cuts a file's name at its last slash, so as to leave out folders.
        string source = work.Work.Demand.Source;
        int endOfName = Math.Max(0, source.IndexOf(": ", StringComparison.Ordinal));
        int startOfName = source.AsSpan(0, endOfName).LastIndexOfAny('/', '\\') + 1;
        source = source[startOfName..].Replace('/', '-').Replace('\\', '-');

        string name = $"{FileTexts.Demand} ({(work.Edited.IsChanged ? "edited from" : "from")} {source})";
        var counted = WorkChecker.ReadCsv(work.Edited.Csv, work.Work.Demand, name);
        return new ReportOptions { Counts = [counted], Arguments = arguments };
    }

    private static Plan? PinnedPlan(ReportRequest request, CheckedWork work)
    {
        if (request.Pinned is not { } pinned
            || !JsonNode.DeepEquals(pinned.Network, request.Work.Network)
            || JsonNode.DeepEquals(pinned.Plan, request.Work.Plan))
        {
            return null;
        }

        try
        {
            return WorkChecker.ReadPlan(pinned, work.Network, work.Demand);
        }
        catch (RefusedWorkException)
        {
            // It cannot carry this demand, as the workbench already says.
            return null;
        }
    }
}
