using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;

namespace CfiSim.Workbench.Working;

/// <param name="Work">As it now stands.</param>
/// <param name="MayRetime">Whether a plan that no longer fits is to be made again.</param>
/// <param name="Pinned">Its site and plan are set against the work's, on the work's own demand and seed.</param>
/// <param name="Movement">Of the time-space diagram; null for the busiest.</param>
internal sealed record EvaluationRequest(Work Work, bool MayRetime, Work? Pinned, Movement? Movement);

/// <summary>Answers an edit: first with the figures and tables, and then with the slower pictures.</summary>
internal sealed class Evaluation
{
    /// <summary>Titles then read as in "Movements under this plan".</summary>
    private const string PlanName = "this plan";

    /// <summary>The pinned plan's latest result. Most edits leave it as it was.</summary>
    private PinnedResult? lastPinned;

    public async Task RunAsync(EvaluationRequest request, Func<object, Task> send, CancellationToken cancellation)
    {
        var work = WorkChecker.Check(request.Work, request.MayRetime);
        var comparison = Analyzer.Simulate(
            work.Network, work.Demand, [(PlanName, work.Plan)], work.Options, cancellation: cancellation);
        var parts = ReportParts.Of(Report.Of(comparison));
        var result = new
        {
            Figures = Figures.Of(comparison),
            Pinned = request.Pinned is { } pinned ? Compare(pinned, work, comparison, cancellation) : null,
            NewPlan = work.WasRetimed ? request.Work.With(work.Plan).Plan : null,
            parts.Warnings,
            Files = work.Texts,
            Command = work.Arguments("simulate", comparison.Options.Simulation.Replications, FileTexts.Plan),
            Markup = new { Movements = parts.Movements(), Queues = parts.Queues(), Timing = parts.Timing() },
        };
        await send(new { Result = result });

        var movement = MovementToDraw(request.Movement, work.Demand);
        var pictures = new
        {
            Traffic = parts.Traffic(cancellation),
            TimeSpace = movement is { } drawn ? parts.TimeSpace(drawn, cancellation) : "",
            Movement = movement?.ToString(),
        };
        await send(new { Pictures = pictures });
    }

    private static Movement? MovementToDraw(Movement? asked, Demand demand)
    {
        var movement = asked is { } chosen && demand[chosen] > 0
            ? chosen
            : Enum.GetValues<Movement>().MaxBy(each => demand[each]);
        return demand[movement] > 0 ? movement : null;
    }

    private object Compare(Work pinned, CheckedWork work, Comparison current, CancellationToken cancellation)
    {
        try
        {
            var comparison = Simulate(pinned, work, current, cancellation);
            var difference = Difference.Between(current.Recommended.Simulation, comparison.Recommended.Simulation);
            return new { Figures = Figures.Of(comparison), Difference = difference.Delay };
        }
        catch (Exception e) when (e is RefusedWorkException or InputException)
        {
            return new { Problem = e.Message };
        }
    }

    /// <summary>With the current result's options, its warm-up included, so that both meet the same vehicles.</summary>
    private Comparison Simulate(Work pinned, CheckedWork work, Comparison current, CancellationToken cancellation)
    {
        var inputs = new PinnedInputs(
            pinned.Network.ToJsonString(), pinned.Plan?.ToJsonString(), work.Edited.Csv, current.Options.Simulation);
        if (lastPinned is { } known && known.Inputs == inputs)
        {
            return known.Comparison;
        }

        var network = WorkChecker.ReadNetwork(pinned);
        var plan = WorkChecker.ReadPlan(pinned, network, work.Demand);
        var options = work.Options with { Simulation = current.Options.Simulation };
        var comparison = Analyzer.Simulate(network, work.Demand, [("pinned", plan)], options, null, cancellation);
        lastPinned = new PinnedResult(inputs, comparison);
        return comparison;
    }

    private sealed record PinnedInputs(string Network, string? Plan, string Demand, SimulationOptions Options);

    private sealed record PinnedResult(PinnedInputs Inputs, Comparison Comparison);
}
