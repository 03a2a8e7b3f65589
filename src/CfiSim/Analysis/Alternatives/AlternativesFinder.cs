using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Derives, sizes and times the layouts that a conventional site could have, and compares them.</summary>
internal sealed class AlternativesFinder
{
    /// <summary>
    /// Progress counts the sizing of one CFI as 1. Retiming takes this much, and so do the last simulations.
    /// </summary>
    private const double LesserWork = 0.4;

    private readonly Network today;
    private readonly IReadOnlyList<DesignPeriod> periods;
    private readonly IReadOnlyList<Plan> todaysPlans;
    private readonly SizeLimits limits;
    private readonly CancellationToken cancellation;
    private readonly List<LeftOutLayout> leftOut = [];

    /// <param name="site">Today's.</param>
    /// <param name="periods">One geometry must serve them all.</param>
    /// <param name="todaysPlans">One for each period, or none.</param>
    /// <param name="limits">The shortest lengths.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The site has a displaced leg, or no lane for some of the demand.</exception>
    public AlternativesFinder(
        Site site,
        IReadOnlyList<DesignPeriod> periods,
        IReadOnlyList<Plan> todaysPlans,
        SizeLimits limits,
        CancellationToken cancellation = default
    )
    {
        RefuseCfi(site.Network);
        foreach (var (demand, options, _) in periods)
        {
            options.Check(site, demand);
        }

        this.periods =
            [.. periods.Select((period, index) => WithCycle(period, site, todaysPlans.ElementAtOrDefault(index)))];
        this.todaysPlans = todaysPlans;
        this.limits = limits;
        this.cancellation = cancellation;
        today = WithCyclesAllowed(site.Network);
    }

    /// <exception cref="InputException">The site has a displaced leg.</exception>
    public static void RefuseCfi(Network network)
    {
        string[] displaced = [.. Compasses.All.Where(leg => network[leg].IsDisplaced).Select(leg => leg.Name())];
        if (displaced.Length > 0)
        {
            throw new InputException(
                $"{network.Name} is already a CFI: its {Wording.List(displaced, "and")} "
                    + $"{(displaced.Length == 1 ? "leg is" : "legs are")} displaced. Give alternatives today's site, "
                    + "with \"type\": \"conventional\" on every leg, or use size or compare on this one."
            );
        }
    }

    public Alternatives Find(IProgress<double>? progress = null)
    {
        List<TimedLayout> layouts = todaysPlans.Count > 0 ? [new(Alternatives.Today, today, todaysPlans)] : [];
        bool canRetime = FitsCycle(Alternatives.Retimed, today);
        var cfis = PossibleCfis();
        double work = cfis.Count + 2 * LesserWork;
        ProgressSlice Part(double start, double length) => new(progress, start / work, (start + length) / work);

        if (canRetime)
        {
            layouts.Add(Retime(Part(0, LesserWork)));
        }

        foreach (var (index, (name, network)) in cfis.Index())
        {
            var design = WithArrowsThatAreNeeded(network, Size(network, Part(LesserWork + index, 1)));
            layouts.Add(new TimedLayout(name, design.Network, [.. design.Trials.Select(trial => trial.Plan)]));
        }

        return Compare(layouts, Part(work - LesserWork, LesserWork));
    }

    /// <summary>
    /// Where neither the options nor the network fix the cycle, today's plan does. An actuated plan may run a cycle
    /// that has no time for all its phases and walks together, and the new plans are not held to that.
    /// </summary>
    private static DesignPeriod WithCycle(DesignPeriod period, Site site, Plan? todaysPlan)
    {
        var options = period.Options.WithCycleOf(site.Network);
        int? todaysCycle = todaysPlan is { RunsFree: false } ? todaysPlan.Cycle : null;
        if (todaysCycle < site.SequenceOf(site.Main).Sum(phase => phase.MinSplit))
        {
            todaysCycle = null;
        }

        return period with { Options = options with { Cycle = options.Cycle ?? todaysCycle } };
    }

    /// <summary>Today's plan may run a cycle outside the network's limits.</summary>
    private Network WithCyclesAllowed(Network network)
    {
        int[] cycles = [.. periods.Select(period => period.Options.Cycle).OfType<int>()];
        var signals = network.Signals;
        int longest = cycles.Append(signals.MaxCycle).Max();
        var widened = signals with
        {
            MinCycle = cycles.Append(signals.MinCycle).Min(),
            MaxCycle = longest,
            MaxSplit = longest > signals.MaxCycle ? Math.Max(longest, signals.MaxSplit) : signals.MaxSplit,
        };
        return new Network(network) { Signals = widened };
    }

    /// <summary>The CFIs that the site can have, not yet sized. The others are noted as left out.</summary>
    private List<(string Name, Network Network)> PossibleCfis()
    {
        // A road is given by one of its two legs.
        (string Name, Compass[] Roads)[] kinds =
        [
            (Compass.North.Road(), [Compass.North]),
            (Compass.East.Road(), [Compass.East]),
            (Alternatives.Full, [Compass.North, Compass.East]),
        ];
        List<(string Name, Network Network)> possible = [];
        foreach (var (name, roads) in kinds)
        {
            if (ObstacleTo(name, roads) is { } obstacle)
            {
                leftOut.Add(obstacle);
                continue;
            }

            var network = WithBetterCrosswalks(CfiConversion.WithDisplaced(today, roads.SelectMany(LegsToDisplace)));
            if (FitsCycle(name, network))
            {
                possible.Add((name, network));
            }
        }

        return possible;
    }

    private IEnumerable<Compass> LegsToDisplace(Compass road) =>
        new[] { road, road.Opposite() }.Where(leg =>
            CfiConversion.HasTurnToDisplace(today, leg, periods.Select(period => period.Demand)));

    private LeftOutLayout? ObstacleTo(string name, Compass[] roads)
    {
        foreach (var road in roads)
        {
            if (!LegsToDisplace(road).Any())
            {
                return new LeftOutLayout.NoTurnToDisplace(name, road);
            }
        }

        var tooWide = roads.SelectMany(LegsToDisplace).Where(leg => CfiConversion.HasTooManyLanes(today, leg));
        return tooWide.Select(leg => new LeftOutLayout.TooManyLanes(name, leg)).FirstOrDefault();
    }

    /// <summary>Notes a layout as left out when it does not fit.</summary>
    private bool FitsCycle(string name, Network network)
    {
        int needed = RoomySite(network).MinCycle;
        int allowed = periods.Min(LongestCycle);
        if (needed > allowed)
        {
            leftOut.Add(new LeftOutLayout.CycleTooShort(name, allowed, needed));
        }

        return needed <= allowed;
    }

    /// <summary>
    /// A crosswalk that is crossed in one go holds the displaced turn that enters its leg. It is kept if that fits the
    /// cycle, carries the demand and, under a plan by Webster's method, costs no more time than two stages do.
    /// </summary>
    private Network WithBetterCrosswalks(Network kept)
    {
        var staged = CfiConversion.WithStagedCrosswalks(kept);
        if (staged.Legs.SequenceEqual(kept.Legs) || !Carries(kept))
        {
            return staged;
        }

        if (!Carries(staged))
        {
            return kept;
        }

        Alternative UnderPractice(Network network)
        {
            var site = RoomySite(network);
            PlanResult Evaluate(DesignPeriod period)
            {
                var brief = period.Options.Simulation with { Replications = 5, Precision = null };
                var options = period.Options with { Simulation = brief };
                return new Evaluator(site, period.Demand, options, cancellation).Evaluate(TimingMethod.Practice);
            }

            return new Alternative(periods, [.. periods.Select(Evaluate)]);
        }

        return TimeSaving.Of(UnderPractice(staged), UnderPractice(kept)).Hours.Mean > 0 ? staged : kept;
    }

    private bool Carries(Network network)
    {
        var site = RoomySite(network);
        return periods.All(period =>
            site.MinCycle <= LongestCycle(period) && SiteCapacity.Carries(site, period.Demand, period.Options.Cycle));
    }

    private int LongestCycle(DesignPeriod period) => period.Options.Cycle ?? today.Signals.MaxCycle;

    /// <summary>A site that is not sized yet, with bays and approaches so long that they make no difference.</summary>
    private static Site RoomySite(Network network)
    {
        Leg Lengthened(Leg leg) =>
            leg with
            {
                BayLength = QueueSizer.LongestBay,
                CurbBayLength = null,
                ApproachLength = leg.BayDistance + 2 * QueueSizer.LongestBay,
            };

        return Site.Of(network.WithLegs(Lengthened));
    }

    private Design Size(Network network, IProgress<double>? progress) =>
        new QueueSizer(network, periods, limits, cancellation).Size(progress);

    /// <summary>
    /// The search lowers the mean delay, and may do so by taking a light turn's arrow away until that turn is over
    /// capacity. That would rule out a layout for a fault of its plan, so it is sized again with the turn protected.
    /// </summary>
    private Design WithArrowsThatAreNeeded(Network network, Design design)
    {
        var withArrows = YieldingTurns.ProtectedWhereOverCapacity(network, design.Site, design.Trials);
        if (ReferenceEquals(withArrows, network) || !Carries(withArrows))
        {
            return design;
        }

        var again = Size(withArrows, progress: null);
        return again.Trials.All(trial => trial.Result.Overall.DegreeOfSaturation <= 1) ? again : design;
    }

    /// <summary>It keeps today's detectors, so that no CFI is credited with what they save.</summary>
    private TimedLayout Retime(IProgress<double> progress)
    {
        var replicator = new Replicator(Site.Of(today));
        var control = todaysPlans.Any(plan => plan.IsActuated) ? ControlKind.Actuated : ControlKind.Fixed;
        Plan Time(DesignPeriod period, int index) =>
            new Planner(replicator, period.Demand, period.Options with { Control = control })
                .Time(TimingMethods.Best, ProgressSlice.Part(progress, index, periods.Count), cancellation)
                .Plan;

        return new TimedLayout(Alternatives.Retimed, today, [.. periods.Select(Time)]);
    }

    private Alternatives Compare(List<TimedLayout> layouts, ProgressSlice progress)
    {
        bool hasBaseline = layouts.Any(layout => layout.Name is Alternatives.Today or Alternatives.Retimed);
        if (!hasBaseline)
        {
            var shortfall = leftOut.OfType<LeftOutLayout.CycleTooShort>().First();
            throw new InputException(
                $"Today's site cannot be timed on a cycle of {shortfall.Allowed} s: its phases and crosswalks need "
                    + $"{shortfall.Needed} s. Give a longer --cycle, or today's plan with --plan."
            );
        }

        Network[] networks = [.. layouts.Select(layout => layout.Network)];
        Site[] sites =
            [.. networks.Select(network => Site.Of(LayoutComparison.WithLongestApproaches(network, networks)))];
        DesignPeriod[] shown = [.. periods.Select(period => period with { Options = period.Options.For(sites) })];
        List<IReadOnlyList<PlanResult>> byPeriod = [];
        foreach (var (index, period) in shown.Index())
        {
            var results =
                layouts.Zip(sites, (layout, site) => Evaluate(layout.Name, site, layout.Plans[index], period));
            byPeriod.Add(Precision.Meet([.. results], period.Demand, period.Options.Simulation, cancellation));
            progress.Report((index + 1.0) / shown.Length);
        }

        Alternative InEveryPeriod(int layout)
        {
            PlanResult[] results = [.. byPeriod.Select(each => each[layout])];
            return new Alternative(shown, results) { Safety = PlanSafety.Of(shown, results) };
        }

        Alternative[] all = [.. Enumerable.Range(0, layouts.Count).Select(InEveryPeriod)];
        var choice = LayoutChoice.Among(all, baseline: all[0]);
        var comparisons = shown.Select((period, index) =>
            Comparison.Of(period.Demand, period.Options, byPeriod[index], choice.Recommended.Results[index]));
        return new Alternatives(today, choice, [.. comparisons], leftOut);
    }

    private PlanResult Evaluate(string name, Site site, Plan plan, DesignPeriod period)
    {
        bool isToday = name == Alternatives.Today;

        // Today's plan keeps its own cycle, whatever the others are held to.
        var options = isToday ? period.Options with { Cycle = null } : period.Options;
        var result = new Evaluator(site, period.Demand, options, cancellation).Evaluate(name, plan);
        double reserve = isToday
            ? 1 / result.Simulation.Overall.DegreeOfSaturation - 1
            : LayoutComparison.ReserveCapacityOf(result, period.Demand, options.Cycle);
        return result with { Method = isToday ? null : TimingMethods.Best, ReserveCapacity = reserve };
    }

    /// <summary>It has a plan for each period.</summary>
    private sealed record TimedLayout(string Name, Network Network, IReadOnlyList<Plan> Plans);
}
