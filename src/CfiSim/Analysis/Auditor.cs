using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>
/// Checks the paper's storage constraints against the simulation, and finds a remedy for each overflow.
/// </summary>
internal sealed class Auditor(PlanResult result, Demand demand, TimingOptions options, CancellationToken cancellation)
{
    /// <summary>Each shorter cycle that is tried is this share of the one before.</summary>
    private const double CycleRatio = 0.88;

    /// <summary>The share of drivers who block junctions when the chance of gridlock is measured.</summary>
    private const double TestedBlockingShare = 0.2;

    private readonly Site site = result.Site.For(demand, null);

    /// <summary>A comparison of the one result, with its <see cref="PlanResult.Audit"/> filled in.</summary>
    public Comparison Audit(IProgress<double>? progress = null)
    {
        var evenArrivals = SimulateEvenArrivals();
        var shorterCycles = FindShorterCycles(progress);
        Dictionary<string, StorageAudit> audits = [];
        foreach (var link in site.Storages)
        {
            var model = result.PredictionFor(link);
            bool holds = options.Allows(result[link].OverflowShare.Mean);
            audits[link.Name] = new StorageAudit(
                model?.Holds,
                holds,
                evenArrivals.Storage[link.Name].ReachMax,
                model is null ? null : result[link].ShareOver(model.Limit),
                holds ? null : RemedyFor(link, shorterCycles)
            );
        }

        var audited = result with { Audit = audits, GridlockChance = GridlockChance() };
        return Comparison.Of(demand, options, [audited]) with { Kind = ComparisonKind.Audit };
    }

    private double GridlockChance()
    {
        var blocking = site.Network.Traffic with { BlockingShare = TestedBlockingShare };
        var replicator = new Replicator(Site.Of(new Network(site.Network) { Traffic = blocking }));

        // A precision may have added replications, and the report gives this share as a count of them.
        var asMany = options.Simulation with { Replications = result.Simulation.Replications.Count };
        return replicator.Simulate(demand, result.Plan, asMany, null, cancellation).GridlockShare;
    }

    /// <summary>What the paper assumes: a steady flow of equal cars, evenly spaced, and nobody crossing.</summary>
    private SimulationResult SimulateEvenArrivals()
    {
        var equalCars = site.Network.Traffic with
        {
            HeadwayVariation = 0,
            SpeedVariation = 0,
            HeavyShare = 0,
            BlockingShare = 0,
        };
        var replicator = new Replicator(Site.Of(new Network(site.Network) { Traffic = equalCars }));
        var steadyDemand = new Demand(movement => demand[movement]);
        var evenly = options.Simulation with { Arrivals = Arrivals.Uniform, Replications = 5 };
        return replicator.Simulate(steadyDemand, result.Plan, evenly, null, cancellation);
    }

    /// <summary>
    /// For each storage that overflows, the longest shorter cycle at which the same shares of green keep the limit.
    /// Only a list of standard phases in whole seconds can be shortened so.
    /// </summary>
    private Dictionary<SiteLink, int> FindShorterCycles(IProgress<double>? progress)
    {
        Dictionary<SiteLink, int> found = [];
        var overflowing = result.Overflowing(options);
        var replicator = new Replicator(site);

        // Each step multiplies the cycle, so progress is even on a logarithmic scale.
        double wholeRange = Math.Log((double)site.MinCycle / result.Plan.Cycle);
        int cycle = result.Plan.Cycle;
        while (result.Plan.IsBasic && cycle > site.MinCycle && found.Count < overflowing.Count)
        {
            cycle = Math.Max(site.MinCycle, (int)(cycle * CycleRatio));
            progress?.Report(Math.Log((double)cycle / result.Plan.Cycle) / wholeRange);
            if (Candidate.Of(site, result.Plan).WithCycle(cycle, scaleOffsets: false)?.Plan is not { } plan)
            {
                continue;
            }

            // A cycle is no remedy if it empties a storage only by holding traffic at the signal before.
            var trial = replicator.Simulate(demand, plan, options.Simulation, null, cancellation);
            bool carriesDemand = trial.Overall.DegreeOfSaturation < 1;
            foreach (var link in overflowing)
            {
                if (carriesDemand && options.Allows(trial.Storage[link.Name].OverflowShare.Mean))
                {
                    found.TryAdd(link, cycle);
                }
            }
        }

        return found;
    }

    private Remedy RemedyFor(SiteLink link, Dictionary<SiteLink, int> shorterCycles)
    {
        var saturation = new Saturation(site, demand);
        if (saturation.Degree(result.Plan, link) >= 1)
        {
            return new Remedy.MoreCapacity();
        }

        var overloaded = site.RoutesThrough(link)
            .Select(route => route.Movement)
            .Where(movement => demand[movement] > 0 && saturation.Degree(result.Plan, movement) >= 1)
            .ToList();
        if (overloaded.Count > 0)
        {
            return new Remedy.MoreCapacityElsewhere(overloaded);
        }

        double neededLength = result[link].ReachAt(1 - options.MaxOverflow) * site.Network.Traffic.JamSpacing;
        int? shorterCycle = shorterCycles.TryGetValue(link, out int cycle) ? cycle : null;
        return new Remedy.MoreStorage(Math.Max(neededLength - link.Length, 1), shorterCycle);
    }
}
