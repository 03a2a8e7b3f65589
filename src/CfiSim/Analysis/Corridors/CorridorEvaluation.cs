using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>A corridor under one set of plans, and what the simulation showed. Immutable.</summary>
public sealed class CorridorEvaluation
{
    /// <summary>Counts are called unbalanced when they differ by more than this share of the larger.</summary>
    private const double UnbalancedShare = 0.05;

    /// <summary>They must also differ by this much, in veh/h.</summary>
    private const double UnbalancedVolume = 10;

    /// <summary>Fewer vehicles than this, over all the replications, say little about a travel time.</summary>
    private const int FewVehicles = 20;

    internal CorridorEvaluation(
        CorridorLayout layout,
        IReadOnlyList<Plan> plans,
        TimingOptions options,
        CorridorResult result
    )
    {
        Layout = layout;
        Plans = plans;
        Options = options;
        Result = result;
        Bands = RoadBand.AllOf(layout, plans);
        BySite = [.. Enumerable.Range(0, plans.Count).Select(SiteAlone)];
    }

    /// <summary>With the plans that were simulated.</summary>
    public Corridor Corridor => field ??= Layout.Corridor.WithPlans(Plans);

    /// <summary>The common cycle, in seconds; 0 when every site runs free.</summary>
    public double Cycle => CorridorRules.CommonCycle(Plans);

    /// <summary>The measures of the whole road and of each site.</summary>
    public CorridorResult Result { get; }

    /// <summary>
    /// After a timing, the measures under the plans that the corridor came with, on the same vehicles. Null if those
    /// could not be simulated together.
    /// </summary>
    public CorridorResult? Before { get; internal init; }

    /// <summary>Each site's plan, signals and measures, in the corridor's order.</summary>
    public IReadOnlyList<PlanResult> Sites => [.. BySite.Select(site => site.Recommended)];

    /// <summary>
    /// By direction, such as "EB": the seconds of each cycle in which a driver at the speed limit meets only planned
    /// greens. It is empty where a site runs free.
    /// </summary>
    public IReadOnlyDictionary<string, double> Bandwidths =>
        Bands.ToDictionary(band => band.Greens.Direction.Name, band => band.Width);

    internal CorridorLayout Layout { get; }

    /// <summary>In the corridor's order, as they are written to a file.</summary>
    internal IReadOnlyList<Plan> Plans { get; }

    /// <summary>With the warm-up and the replications that were used.</summary>
    internal TimingOptions Options { get; }

    /// <summary>One for each direction that can be driven; none where a site runs free.</summary>
    internal IReadOnlyList<RoadBand> Bands { get; }

    /// <summary>Each site as a comparison of its one plan, which has the site's name.</summary>
    internal IReadOnlyList<Comparison> BySite { get; }

    /// <summary>Null where the plans were given, and not made.</summary>
    internal TimedCorridor? Timing { get; init; }

    /// <summary>Whether any replication ended in a gridlock, so that delays are only lower bounds.</summary>
    internal bool Locks => Result.GridlockShare > 0;

    /// <summary>The same for <see cref="Before"/>.</summary>
    internal bool LockedBefore => Before is { GridlockShare: > 0 };

    /// <summary>The midblocks whose queue reaches the site before more often than the overflow limit allows.</summary>
    internal IEnumerable<MidblockMeasures> SpillingBack =>
        Result.Midblocks.Where(midblock => !Options.Allows(midblock.SpillbackShare.Mean));

    /// <summary>The midblocks whose counts differ by more than a count's usual error.</summary>
    internal IEnumerable<MidblockMeasures> Unbalanced => Result.Midblocks.Where(each => IsUnbalanced(each.Balance));

    /// <summary>
    /// The directions that have through traffic at every site, but in which few vehicles or none drove the whole road.
    /// </summary>
    internal IEnumerable<(string Direction, long Vehicles)> SeldomDriven
    {
        get
        {
            bool HasTraffic(RoadStep step) => step.Movements.Any(movement => Layout.Demands[step.Site][movement] > 0);

            return from direction in Layout.Directions
                   let vehicles = Result.WholeRoad.GetValueOrDefault(direction.Name)?.Vehicles ?? 0
                   where vehicles < FewVehicles && direction.Steps.All(HasTraffic)
                   select (direction.Name, vehicles);
        }
    }

    /// <summary>Those about the whole corridor, and then each site's with its name.</summary>
    internal IEnumerable<Warning> Warnings
    {
        get
        {
            List<Warning> warnings = [.. WarningFinder.ShortWarmUp(Options.Simulation, Layout.LongestFreeTrip)];
            if (Locks)
            {
                warnings.Add(new Warning.Gridlock(Result.GridlockShare));
            }

            if (Simulation.ReplicationNeed.For(Result.Delay, Options.Simulation.Replications) is { } needed)
            {
                warnings.Add(new Warning.WideInterval(Result.Delay, needed));
            }

            var ofSites =
                from site in BySite
                from warning in site.Warnings
                where warning is not (Warning.WarmUpTooShort or Warning.Gridlock or Warning.WideInterval)
                select warning with { ResultName = site.Recommended.Name };
            return [.. warnings, .. ofSites];
        }
    }

    private static bool IsUnbalanced(CountBalance balance)
    {
        double allowed = Math.Max(UnbalancedVolume, UnbalancedShare * Math.Max(balance.Sent, balance.Received));
        return balance.Joining + balance.Leaving > allowed;
    }

    private Comparison SiteAlone(int index)
    {
        var (site, demand) = (Layout.Sites[index], Layout.Demands[index]);
        string name = Layout.NameOf(index);
        var result = PlanResult.Of(name, site, demand, Plans[index], Result.Sites[index], Options.Simulation);
        return Comparison.Of(demand, Options with { Cycle = null }, [result]);
    }
}
