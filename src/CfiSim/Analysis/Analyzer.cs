using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// A call for each command that times or evaluates a site. Each returns data, which <c>Report</c> puts into words.
/// </summary>
/// <remarks>
/// Calls may run at the same time on any threads, and the same inputs give the same results. Each checks its inputs
/// before it starts, and throws <see cref="InputException"/> with their faults. Its <c>progress</c> is told the share
/// that is done, from 0 to 1, on any thread. Its <c>cancellation</c> ends it with
/// <see cref="OperationCanceledException"/>. Without options, a counted demand is simulated for as long as was counted.
/// </remarks>
public static class Analyzer
{
    /// <summary>The methods that <see cref="Run"/> uses unless it is given others.</summary>
    public static IReadOnlyList<TimingMethod> UsualMethods => TimingMethods.Usual;

    /// <summary>
    /// The defaults of <see cref="Audit"/> and <see cref="Size"/>: 50 replications, since an overflow is a rare event,
    /// and every storage held to the limit.
    /// </summary>
    public static TimingOptions StorageDefaults =>
        new() { OverflowScope = OverflowScope.All, Simulation = new() { Replications = 50 } };

    /// <summary>
    /// The defaults of <see cref="FindAlternatives"/>. Through queues pass the mouths of today's bays at most sites, so
    /// only the junctions are held to the limit.
    /// </summary>
    public static TimingOptions AlternativesDefaults => StorageDefaults with { OverflowScope = OverflowScope.Junction };

    /// <summary>A method's name in results, files and the command line, such as "two-step".</summary>
    public static string NameOf(TimingMethod method) => method.Name();

    /// <summary>
    /// Times a site by each method, simulates the plans on the same vehicles, and recommends one. No methods means the
    /// usual ones.
    /// </summary>
    /// <exception cref="InputException">An input has faults, or the site cannot have one of the methods.</exception>
    public static Comparison Run(
        Network network,
        Demand demand,
        IEnumerable<TimingMethod>? methods = null,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        TimingMethod[] named = [.. methods?.Distinct() ?? []];
        CallChecks.Methods(named);
        var evaluator = EvaluatorOf(network, demand, options ?? DefaultsFor(demand), cancellation);
        var comparison = evaluator.Run(named.Length > 0 ? named : UsualMethods, progress);
        return comparison with { NamesMethods = named.Length > 0 };
    }

    /// <summary>Makes one plan, and simulates it. It is the comparison's recommended result.</summary>
    /// <exception cref="InputException">An input has faults, or an option does not suit the method.</exception>
    public static Comparison Optimize(
        Network network,
        Demand demand,
        TimingMethod method = TimingMethods.Best,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        CallChecks.Methods([method]);
        var evaluator = EvaluatorOf(network, demand, options ?? DefaultsFor(demand), cancellation);
        if (evaluator.Options.Variation > 0 && method != TimingMethod.Refined)
        {
            throw InputException.About(
                "variation",
                $"--variation needs --method refined; {method.Name()} times one demand only."
            );
        }

        return evaluator.Run([method], progress) with { NamesMethods = method != TimingMethods.Best };
    }

    /// <summary>
    /// Adds its <see cref="Comparison.Robustness"/> to the result of <see cref="Optimize"/> for uncertain demand.
    /// </summary>
    /// <exception cref="InputException">Its options have no <see cref="TimingOptions.Variation"/>.</exception>
    public static Comparison MeasureRobustness(
        Comparison optimized,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(optimized);
        var options = optimized.Options;
        if (options.Variation == 0)
        {
            throw InputException.About("variation", "The option variation is 0, so there are no random days to try.");
        }

        var robustness = Robustness.Of(optimized.Recommended, optimized.Demand, options, progress, cancellation);
        return optimized with { Robustness = robustness };
    }

    /// <summary>Simulates one or more plans, each with a name of its own, on the same vehicles.</summary>
    /// <exception cref="InputException">An input has faults.</exception>
    public static Comparison Simulate(
        Network network,
        Demand demand,
        IEnumerable<(string Name, Plan Plan)> plans,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plans);
        var evaluator = EvaluatorOf(network, demand, options ?? DefaultsFor(demand), cancellation);
        return evaluator.Simulate(CheckedPlans(evaluator, plans), progress);
    }

    /// <summary>
    /// Sets the paper's storage constraints beside the simulation of a plan, or else of the two-step plan. The one
    /// result has its <see cref="PlanResult.Audit"/>.
    /// </summary>
    /// <exception cref="InputException">An input has faults.</exception>
    public static Comparison Audit(
        Network network,
        Demand demand,
        (string Name, Plan Plan)? plan = null,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var evaluator = EvaluatorOf(network, demand, options ?? DefaultsFor(demand, StorageDefaults), cancellation);
        var ofPlan = new ProgressSlice(progress, 0, 0.2);
        var result = plan is { } given
            ? evaluator.Evaluate(given.Name, CheckedPlans(evaluator, [given])[0].Plan, ofPlan)
            : evaluator.Evaluate(TimingMethod.TwoStep, ofPlan);
        var auditor = new Auditor(result, demand, evaluator.Options, cancellation);
        return Finished(auditor.Audit(new ProgressSlice(progress, 0.2, 1)), progress);
    }

    /// <summary>Sets layouts side by side, each with a name of its own and under its own best plan.</summary>
    /// <exception cref="InputException">An input has faults.</exception>
    public static Comparison Compare(
        IEnumerable<(string Name, Network Network)> layouts,
        Demand demand,
        TimingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(layouts);
        (string Name, Network Network)[] given =
            [.. layouts.Select(layout => (layout.Name, SiteFor(layout.Network, demand).Network))];
        CallChecks.Names("layouts", [.. given.Select(layout => layout.Name)]);
        options = CallChecks.Options(options ?? DefaultsFor(demand));
        return LayoutComparison.Compare(given, demand, options, progress, cancellation);
    }

    /// <summary>Finds the bay lengths and crossover distances that all the periods need.</summary>
    /// <exception cref="InputException">An input has faults.</exception>
    public static SizingResult Size(
        Network network,
        IEnumerable<DemandPeriod> periods,
        SizingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var site = Checked.SiteOf(network);
        options ??= new();
        var designPeriods = DesignPeriods(site, periods, options.Timing, StorageDefaults);
        var sizings = Sizing.Of(site, designPeriods, options.LimitsFor(site.Network), progress, cancellation);
        return Finished(new SizingResult(sizings), progress);
    }

    /// <summary>
    /// From today's conventional site, derives, sizes and times each layout that it could have, and recommends one.
    /// Today's plans, if there are any, are one for all the periods or one for each.
    /// </summary>
    /// <exception cref="InputException">An input has faults, or the site has a displaced leg.</exception>
    public static AlternativesResult FindAlternatives(
        Network today,
        IEnumerable<DemandPeriod> periods,
        IEnumerable<Plan>? todaysPlans = null,
        SizingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var site = Checked.SiteOf(today);
        AlternativesFinder.RefuseCfi(site.Network);
        options = (options ?? new()) with { FixCrossovers = false };
        var designPeriods = DesignPeriods(site, periods, options.Timing, AlternativesDefaults);
        var plans = PlansByPeriod(site, designPeriods, [.. todaysPlans ?? []]);
        var finder = new AlternativesFinder(site, designPeriods, plans, options.LimitsFor(site.Network), cancellation);
        return new AlternativesResult(finder.Find(progress));
    }

    /// <summary>The options as they are, where no duration was counted.</summary>
    internal static TimingOptions WithDuration(TimingOptions options, TimeSpan? counted) =>
        options with { Simulation = options.Simulation with { Duration = counted ?? options.Simulation.Duration } };

    private static Site SiteFor(Network network, Demand demand)
    {
        var site = Checked.SiteOf(network);
        Checked.Serves(site, demand);
        return site;
    }

    private static Evaluator EvaluatorOf(
        Network network,
        Demand demand,
        TimingOptions options,
        CancellationToken cancellation
    ) => new(SiteFor(network, demand), demand, CallChecks.Options(options), cancellation);

    /// <summary>A call's defaults, with the duration of a demand's counted intervals.</summary>
    private static TimingOptions DefaultsFor(Demand demand, TimingOptions? defaults = null)
    {
        ArgumentNullException.ThrowIfNull(demand);
        return WithDuration(defaults ?? new(), demand.CountedDuration);
    }

    private static (string Name, Plan Plan)[] CheckedPlans(Evaluator evaluator, IEnumerable<(string, Plan)> plans)
    {
        (string Name, Plan Plan)[] given = [.. plans];
        CallChecks.Names("plans", [.. given.Select(each => each.Name)]);
        return [.. given.Select(each => (each.Name, Checked.PlanFor(evaluator.Site, evaluator.Demand, each.Plan)))];
    }

    private static DesignPeriod[] DesignPeriods(
        Site site,
        IEnumerable<DemandPeriod> periods,
        TimingOptions? options,
        TimingOptions defaults
    )
    {
        ArgumentNullException.ThrowIfNull(periods);
        DemandPeriod[] given = [.. periods];
        foreach (var period in given)
        {
            ArgumentNullException.ThrowIfNull(period, nameof(periods));
            Checked.Serves(site, period.Demand);
        }

        // An only period needs no name. This also refuses an empty list.
        if (given.Length != 1)
        {
            CallChecks.Names("periods", [.. given.Select(period => period.Name)]);
        }

        var busiest = given.MaxBy(period => period.Demand.Total)!;
        options = CallChecks.Options(options ?? DefaultsFor(busiest.Demand, defaults));
        DesignPeriod WithOptions(DemandPeriod period) =>
            new(period.Demand, options, given.Length > 1 ? period.Name : null) { Start = period.Start };
        return [.. given.Select(WithOptions)];
    }

    private static Plan[] PlansByPeriod(Site site, DesignPeriod[] periods, Plan[] plans)
    {
        if (plans.Length > 1 && plans.Length != periods.Length)
        {
            throw InputException.About(
                "plans",
                $"There are {plans.Length} of today's plans, and the periods number {periods.Length}. "
                    + "Give one plan, or one for each period."
            );
        }

        Plan PlanOf(DesignPeriod period, int index) =>
            Checked.PlanFor(site, period.Demand, plans[plans.Length == 1 ? 0 : index]);
        return plans.Length == 0 ? [] : [.. periods.Select(PlanOf)];
    }

    /// <summary>Tells the progress that all is done, for work that may end before its last step.</summary>
    private static T Finished<T>(T result, IProgress<double>? progress)
    {
        progress?.Report(1);
        return result;
    }
}
