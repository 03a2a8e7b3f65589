using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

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
        Demand = demand;
        Options = options;
        this.cancellation = cancellation;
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
        TimingMethods.Check(Options.Control, methods);
        List<PlanResult> results = [];
        foreach (var (index, method) in methods.Index())
        {
            results.Add(Evaluate(method, ProgressSlice.Part(progress, index, methods.Count)));
        }

        // Every plan is checked against practice, even when practice was not asked for.
        var practice = results.Find(result => result.Method == TimingMethod.Practice);
        practice ??= Evaluate(TimingMethod.Practice);
        PlanResult WithWarnings(PlanResult result) =>
            result with { Warnings = [.. result.Warnings, .. WarningFinder.WorseThanPractice(result, practice)] };

        return Comparison.Of(Demand, Options, [.. WithPrecision(results).Select(WithWarnings)]);
    }

    public Comparison Simulate(IReadOnlyList<(string Name, Plan Plan)> plans, IProgress<double>? progress = null)
    {
        List<PlanResult> results = [];
        foreach (var (index, (name, plan)) in plans.Index())
        {
            results.Add(Evaluate(name, plan, ProgressSlice.Part(progress, index, plans.Count)));
        }

        return Comparison.Of(Demand, Options, WithPrecision(results));
    }

    public PlanResult Evaluate(TimingMethod method, IProgress<double>? progress = null)
    {
        var timed = planner.Time(method, new ProgressSlice(progress, 0, 0.9), cancellation);
        var result = Evaluate(method.Name(), timed.Plan, new ProgressSlice(progress, 0.9, 1));
        return result with { Method = method, Warnings = AsWarnings(timed.Warnings) };
    }

    public PlanResult Evaluate(string name, Plan plan, IProgress<double>? progress = null)
    {
        var simulation = replicator.Simulate(Demand, plan, Options.Simulation, progress, cancellation);
        var result = PlanResult.Of(name, Site, Demand, plan, simulation, Options.Simulation);
        return WithPrecision([result])[0];
    }

    private IReadOnlyList<PlanResult> WithPrecision(IReadOnlyList<PlanResult> results) =>
        Precision.Meet(results, Demand, Options.Simulation, cancellation);

    private static Warning[] AsWarnings(IEnumerable<string> messages) =>
        [.. messages.Select(message => new Warning.PlanMessage(message))];
}
