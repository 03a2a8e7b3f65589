using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Timing;

/// <summary>
/// The least estimated delay, with every stop line under capacity and every 95th-percentile queue within its storage.
/// A search of the flow profiles proposes timings and tabulates them, and a mixed-integer program chooses among them.
/// </summary>
internal static class LeastDelay
{
    private const int NodeLimit = 10_000;

    /// <summary>The timings of the main signal that are tabulated, from each search.</summary>
    private const int MainTimings = 2;

    /// <summary>The timings of a crossover that are tabulated, beside the search's own.</summary>
    private const int CrossoverTimings = 3;

    /// <summary>Of a degree of saturation of 2, where 1.01 costs as much as a busy site's whole delay.</summary>
    private const double OverloadCost = 3000;

    /// <summary>The delay, with what overflows and overloads would add to it. Plans are chosen by this.</summary>
    public static ProfileCost Lenient { get; } = new(_ => ProfileCost.OfBlocking, OverloadCost);

    /// <summary>It leads a search to plans whose queues fit safely.</summary>
    private static ProfileCost Strict { get; } =
        new(_ => ProfileCost.OfBreakingLimit, OverloadCost * 10) { SpareSpaces = PlanTable.SpareSpaces };

    /// <param name="site">What to time.</param>
    /// <param name="demand">Its traffic.</param>
    /// <param name="options">Gives the cycle, if that is fixed, and the period.</param>
    /// <param name="nodeLimit">On the solver's work.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static TimedPlan Time(
        Site site,
        Demand demand,
        TimingOptions options,
        int nodeLimit = NodeLimit,
        CancellationToken cancellation = default
    )
    {
        var groups = new LaneGroups(site.For(demand, options.Cycle), demand, options.Simulation);
        var tables = Tables(groups, options.Cycle, cancellation);
        List<TableChoice> attempts = [];
        foreach (var leastFit in (Fit[])[Fit.Safe, Fit.Tight, Fit.None])
        {
            attempts.Add(TableChoice.Solve(tables, leastFit, nodeLimit));
            if (attempts[^1].Plan is not null)
            {
                break;
            }
        }

        var best = attempts[^1].Plan ?? tables[0].PlanOf(new int[site.Signals.Count]);
        List<string> warnings = [];
        if (attempts.Exists(attempt => attempt.StoppedEarly))
        {
            warnings.Add("The solver stopped early, so a plan with less delay may exist.");
        }

        warnings.AddRange(Shortfalls(groups, QueueForecast.Of(site, demand, best.Plan, options.Simulation)!));
        return new TimedPlan(best.Plan, warnings);
    }

    /// <summary>In each table, a signal's first timing is that of a plan that the search found.</summary>
    public static List<PlanTable> Tables(LaneGroups groups, int? fixedCycle, CancellationToken cancellation)
    {
        var lenient = new ProfileSearch(groups, Lenient, fixedCycle, cancellation) { MostJumps = 1 };
        var found = lenient.Run().Select(each => each.Plan).ToList();
        List<PlanTable> tables = [.. found.Take(MainTimings).Select(plan => TableOf(groups, lenient, plan))];

        if (PlanTable.FitOf(groups.All, lenient.ProfilesOf(found[0])) < Fit.Safe)
        {
            // Shorter queues may need a shorter cycle, so the shortest is tried as well as the best.
            var strict = new ProfileSearch(groups, Strict, fixedCycle, cancellation) { MostJumps = 1 };
            Candidate[] starts = [found[0], found.MinBy(plan => plan.Cycle)!];
            foreach (var start in starts.DistinctBy(start => start.Cycle))
            {
                tables.Add(TableOf(groups, strict, strict.Improve(start)[0].Plan));
            }
        }

        return tables;
    }

    private static PlanTable TableOf(LaneGroups groups, ProfileSearch search, Candidate plan)
    {
        List<PhaseCycle> TimingsOf(int crossover)
        {
            var others = search.TimingsOf(plan, crossover).Take(CrossoverTimings);
            return [.. others.Prepend(plan[crossover]).DistinctBy(timing => timing.Key)];
        }

        List<PhaseCycle>[] timings = [[plan.Main], .. plan.Crossovers.Select(TimingsOf)];
        return new PlanTable(groups, plan, search.ProfilesOf(plan), timings, Lenient);
    }

    private static IEnumerable<string> Shortfalls(LaneGroups groups, QueueForecast forecast)
    {
        var storages = groups.Site.Storages;
        string[] overloaded = [.. storages.Where(link => forecast[link] is null).Select(link => link.Name)];
        if (overloaded.Length > 0)
        {
            yield return "No plan was found that keeps every stop line under capacity. The best is over it at "
                + $"{Wording.List(overloaded, "and")}.";
        }

        string[] tooShort =
        [
            .. from link in storages
            where forecast[link] > link.Spaces
            let spaces = link.Spaces == 1 ? "space" : "spaces"
            select Invariant($"{link.Name} ({forecast[link]:0.0} cars in {link.Spaces} {spaces})"),
        ];
        if (tooShort.Length > 0)
        {
            yield return "No plan was found in which every 95th-percentile queue fits. "
                + $"The best is predicted to overflow at {Wording.List(tooShort, "and")}.";
        }
    }
}
