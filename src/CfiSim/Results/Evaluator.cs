using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>Times and simulates plans for one site and demand.</summary>
internal sealed class Evaluator
{
    private readonly Replicator replicator;
    private readonly Planner planner;
    private readonly CancellationToken cancellation;

    public Evaluator(Site site, Demand demand, TimingOptions options, CancellationToken cancellation = default)
    {
        options = options.For(site).WithCycleOf(site.Network);
        options.Check(site, demand);
        (Demand, Options, this.cancellation) = (demand, options, cancellation);
        replicator = new Replicator(site);
        planner = new Planner(replicator, demand, options);
    }

    public Site Site => replicator.Site;

    public Demand Demand { get; }

    public TimingOptions Options { get; }

    /// <summary>The main job: each method's plan, all on the same vehicles.</summary>
    public Comparison Run(IReadOnlyList<TimingMethod> methods, IProgress<double>? progress = null)
    {
        TimingMethods.Check(Site, methods);
        PlanResult[] results = [.. methods.Select((method, i) => Evaluate(method, ProgressSlice.Part(progress, i, methods.Count)))];
        var practice = results.FirstOrDefault(result => result.Method == TimingMethod.Practice) ?? Evaluate(TimingMethod.Practice);
        return Comparison.Of(
            Demand,
            Options,
            [.. results.Select(result => result with { Warnings = [.. result.Warnings, .. Cautions.WorseThanPractice(result, practice)] })]
        );
    }

    public Comparison Simulate(IReadOnlyList<(string Name, Plan Plan)> plans, IProgress<double>? progress = null) =>
        Comparison.Of(
            Demand,
            Options,
            [.. plans.Select((plan, i) => Evaluate(plan.Name, plan.Plan, ProgressSlice.Part(progress, i, plans.Count)))]
        );

    public PlanResult Evaluate(TimingMethod method, IProgress<double>? progress = null)
    {
        var timed = planner.Time(method, new ProgressSlice(progress, 0, 0.9), cancellation);
        return Evaluate(method.Name(), timed.Plan, new ProgressSlice(progress, 0.9, 1)) with { Method = method, Warnings = timed.Warnings };
    }

    public PlanResult Evaluate(string name, Plan plan, IProgress<double>? progress = null)
    {
        var simulation = replicator.Simulate(Demand, plan, Options.Simulation, progress, cancellation);
        return new PlanResult(name, Site, plan, PaperModel.Score(Site, Demand, plan), simulation, PlanRules.Warnings(Site, plan));
    }
}
