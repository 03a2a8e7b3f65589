using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>Sets the paper's storage constraints beside what the simulation shows, and says what would mend each overflow.</summary>
internal sealed class Auditor(PlanResult result, Demand demand, TimingOptions options, CancellationToken cancellation)
{
    /// <summary>Each shorter cycle that is tried, over the one before.</summary>
    private const double CycleRatio = 0.88;

    private readonly Site site = result.Site.For(demand, null);

    public Comparison Audit(IProgress<double>? progress = null)
    {
        var even = UnderEvenArrivals();
        var shorter = ShorterCycles(progress);
        var audits = site.Storages.ToDictionary(
            link => link.Name,
            link =>
            {
                var (model, holds) = (result.Model.Storages[link.Name], options.Allows(result[link].OverflowShare.Mean));
                return new StorageAudit(
                    model.Holds,
                    holds,
                    even.Storage[link.Name].ReachMax,
                    result[link].ShareOver(model.Limit),
                    holds ? null : Remedy(link, shorter)
                );
            }
        );
        return Comparison.Of(demand, options, [result with { Audit = audits }]) with { Conclusion = Verdict(audits) };
    }

    /// <summary>What the paper assumes: a steady flow of equal cars, evenly spaced.</summary>
    private SimulationResult UnderEvenArrivals()
    {
        var equal = new Network(site.Network) { Traffic = site.Network.Traffic with { HeadwayVariation = 0, HeavyShare = 0 } };
        var evenly = options.Simulation with { Arrivals = Arrivals.Uniform, Replications = 5 };
        return new Replicator(Site.Of(equal)).Simulate(new Demand(movement => demand[movement]), result.Plan, evenly, null, cancellation);
    }

    /// <summary>For each storage that overflows, the longest shorter cycle at which the same shares of green keep it within the limit.</summary>
    private Dictionary<SiteLink, int> ShorterCycles(IProgress<double>? progress)
    {
        Dictionary<SiteLink, int> found = [];
        var over = result.OverLimit(options with { OverflowScope = OverflowScope.All });
        var replicator = new Replicator(site);
        for (int cycle = result.Plan.Cycle; cycle > site.MinCycle && found.Count < over.Count;)
        {
            cycle = Math.Max(site.MinCycle, (int)(cycle * CycleRatio));
            progress?.Report(Math.Log((double)cycle / result.Plan.Cycle) / Math.Log((double)site.MinCycle / result.Plan.Cycle));
            if (Candidate.Of(site, result.Plan).Stretched(cycle, offsetsToo: false)?.Plan is not { } plan)
            {
                continue;
            }

            // A cycle that empties a storage by starving the signal before it is no remedy.
            var trial = replicator.Simulate(demand, plan, options.Simulation, null, cancellation);
            foreach (
                var link in over.Where(link =>
                    trial.Overall.DegreeOfSaturation < 1 && options.Allows(trial.Storage[link.Name].OverflowShare.Mean)
                )
            )
            {
                found.TryAdd(link, cycle);
            }
        }

        return found;
    }

    private string Remedy(SiteLink link, Dictionary<SiteLink, int> shorter)
    {
        var saturation = new Saturation(site, demand);
        if (saturation.Degree(result.Plan, link) >= 1)
        {
            return "It is over capacity, so no length is enough: it needs more green or another lane.";
        }

        var overloaded = site.RoutesThrough(link)
            .Select(route => route.Movement)
            .Where(movement => demand[movement] > 0 && saturation.Degree(result.Plan, movement) >= 1)
            .ToList();
        if (overloaded.Count > 0)
        {
            return $"Its traffic ({Wording.List(overloaded, "and")}) is over capacity at another signal. Mend that first, and audit again.";
        }

        var (network, units) = (site.Network, site.Network.Units);
        double needed = result[link].ReachAt(1 - options.MaxOverflow) * network.Traffic.JamSpacing;
        string key = link.JoinsSignals ? "crossoverDistance, and new offsets" : "bayLength";
        return $"It needs {units.ShowLength(Math.Max(needed - link.Length, 1))} more storage ({key})"
            + (
                shorter.TryGetValue(link, out int cycle)
                    ? $", or a cycle of {cycle} s with the same shares of green."
                    : "; a shorter cycle alone does not mend it."
            );
    }

    private string Verdict(Dictionary<string, StorageAudit> audits)
    {
        var over = result.OverLimit(options);
        string limit = $"{options.MaxOverflow.Percent()} of cycles",
            scope = options.OverflowScope == OverflowScope.All ? "" : "displaced and exit ";
        if (over.Count == 0)
        {
            return $"{result.Name} passes: none of its {scope}storages overflows in more than {limit}.";
        }

        string[] dangerous = [.. over.Where(link => audits[link.Name].IsDangerous).Select(link => link.Name)];
        return $"{result.Name} fails: {over.Count} of its {options.Limited(site).Count()} {scope}storages {(over.Count == 1 ? "overflows" : "overflow")} "
            + $"in more than {limit}. "
            + (
                dangerous.Length == 0
                    ? "The paper's model predicts each of them."
                    : $"The paper's model says that the queue fits, and it does not, at {Wording.List(dangerous, "and")}."
            );
    }
}
