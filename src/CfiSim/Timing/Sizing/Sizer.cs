using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>
/// Chooses bay lengths and crossover distances together with the timing. A design is "feasible" when every storage
/// keeps the overflow limit and its delay is within 5% of the delay with unlimited storage. This is a local search
/// for the shortest feasible design: it ends when no single length can lose a car.
/// </summary>
internal sealed class Sizer(
    Network given,
    Demand demand,
    TimingOptions options,
    SizeLimits limits,
    IProgress<double>? progress,
    CancellationToken cancellation
)
{
    /// <summary>The longest storage, in car spaces. A longer queue needs another lane, not more length.</summary>
    public const int MaxSpaces = 120;

    /// <summary>5% more delay, less a margin so that the result also holds with other random seeds.</summary>
    private const double DelayAllowance = 1.04;

    private const long SizingSeeds = 0x512E;
    private const int MostRetimings = 14;
    private const int MostLengthenings = 12;

    private readonly Dimension[] bays = [.. Compasses.All.SelectMany(leg => Dimension.BaysOf(given, leg))];
    private readonly Dimension[] movableCrossovers =
    [
        .. from leg in Compasses.All
        where given[leg].IsDisplaced && !limits.FixCrossovers
        select new Dimension(leg, DimensionKind.Crossover),
    ];

    private double maxDelay = double.PositiveInfinity;
    private int trials;
    private int retimings;

    private bool MayRetime => retimings < MostRetimings;

    /// <summary>The site with the longest bays. Its crossovers move only if their queues need more room.</summary>
    public Design WithUnlimitedStorage()
    {
        var network = given;
        foreach (var bay in bays)
        {
            network = bay.WithSpaces(network, MaxSpaces);
        }
        foreach (var crossover in movableCrossovers)
        {
            network = crossover.WithSpaces(network, Math.Max(MinSpaces(crossover), crossover.SpacesIn(network)));
        }

        var design = TimeFromScratch(network);
        var longer = WithLongerStorage(design, design.ShortStorages.Where(link => link.JoinsSignals), extraSpaces: 3);
        if (Dimension.TotalLength(longer) != Dimension.TotalLength(network))
        {
            design = TimeFromScratch(longer);
        }

        return LengthenUntilFeasible(design) ?? design;
    }

    /// <param name="unlimited">From <see cref="WithUnlimitedStorage"/>, with no storage too short.</param>
    public Design ShortestFeasible(Design unlimited)
    {
        maxDelay = DelayAllowance * unlimited.Delay + 0.01;
        var withFittedBays = LengthenUntilFeasible(WithBaysCutToQueues(unlimited)) ?? unlimited;
        var best = WithCloserCrossovers(unlimited, Dimension.TotalLength(withFittedBays.Network)) ?? withFittedBays;

        best = ShortenWhileFeasible(best, retime: false);
        best = ShortenWhileFeasible(best, retime: true);
        return ShortenWhileFeasible(best, retime: false);
    }

    private int MinSpaces(Dimension dimension) =>
        dimension.IsCrossover
            ? limits.MinCrossoverSpaces(given.Traffic, dimension.LengthInJunctions(given))
            : limits.MinBaySpaces(given.Traffic);

    private bool IsFeasible(Design design) => design.Delay <= maxDelay && !design.ShortStorages.Any();

    /// <summary>
    /// Tries a few crossover distances, the shortest first. Each needs its own offsets, so each is timed again.
    /// Returns the first feasible design that is shorter in total than the length to beat, or null.
    /// </summary>
    private Design? WithCloserCrossovers(Design unlimited, double lengthToBeat)
    {
        int shortest = movableCrossovers.Select(MinSpaces).DefaultIfEmpty().Max();
        var distances = movableCrossovers.Select(crossover => crossover.SpacesIn(unlimited.Network));
        int longest = distances.DefaultIfEmpty().Max();
        int step = Math.Max(2, (longest - shortest + 3) / 4);
        for (int spaces = shortest; spaces < longest; spaces += step)
        {
            var network = unlimited.Network;
            foreach (var crossover in movableCrossovers)
            {
                network = crossover.WithSpaces(network, Math.Min(spaces, crossover.SpacesIn(network)));
            }

            var plan = SearchOn(network, options with { MaxOverflow = 1 }).Retime(unlimited.Plan);
            var withLongBays = Simulate(network, plan);
            if (withLongBays.Delay > maxDelay)
            {
                continue;
            }

            var fitted = LengthenUntilFeasible(WithBaysCutToQueues(withLongBays));
            if (fitted is not null && Dimension.TotalLength(fitted.Network) < lengthToBeat)
            {
                return fitted;
            }
        }

        return null;
    }

    /// <summary>Cuts each bay to the longest queue in it or in the through lanes beside it.</summary>
    private Design WithBaysCutToQueues(Design design)
    {
        var network = design.Network;
        foreach (var bay in bays)
        {
            int lacking = design.MostSpacesLacking(link => Dimension.Of(given, link).Contains(bay));
            network = bay.WithSpaces(network, Math.Max(MinSpaces(bay), bay.SpacesIn(network) + lacking));
        }

        return Simulate(network, design.Plan);
    }

    /// <summary>Null if the design does not become feasible.</summary>
    private Design? LengthenUntilFeasible(Design design)
    {
        for (int round = 0; round < MostLengthenings && !IsFeasible(design); round++)
        {
            var storages = StoragesToLengthen(design);
            var longer = WithLongerStorage(design, storages, extraSpaces: 0);
            bool cannotLengthen = Dimension.TotalLength(longer) == Dimension.TotalLength(design.Network);
            if (cannotLengthen && (storages.Count == 0 || !MayRetime))
            {
                return null;
            }

            bool retime = MayRetime && (cannotLengthen || storages.Any(link => link.JoinsSignals));
            design = retime ? RetimeAndSimulate(longer, design.Plan) : Simulate(longer, design.Plan);
        }

        return IsFeasible(design) ? design : null;
    }

    /// <summary>When only the delay is too high, the two storages that overflow most are taken as its cause.</summary>
    private static List<SiteLink> StoragesToLengthen(Design design)
    {
        if (design.ShortStorages.Any())
        {
            return [.. design.ShortStorages];
        }

        var overflowing = design.Site.Storages.Where(link => design.OverflowShare(link) > 0);
        return [.. overflowing.OrderByDescending(design.OverflowShare).Take(2)];
    }

    /// <summary>
    /// Adds half of the spaces that each storage lacks. An overflowing queue includes the vehicles that are trapped
    /// behind it, so it overstates the need. A later round adds more if that is too little.
    /// </summary>
    private Network WithLongerStorage(Design design, IEnumerable<SiteLink> storages, int extraSpaces)
    {
        var network = design.Network;
        var byDimension = from link in storages from each in Dimension.Of(given, link) group link by each;
        foreach (var group in byDimension)
        {
            var dimension = group.Key;
            if (dimension.IsCrossover && !movableCrossovers.Contains(dimension))
            {
                continue;
            }

            int spaces = dimension.SpacesIn(network);
            int added = extraSpaces + Math.Max(1, group.Max(design.SpacesLacking) / 2);
            int lengthened = Math.Min(MaxSpaces, spaces + added);
            network = dimension.WithSpaces(network, Math.Max(spaces, lengthened));
        }

        return network;
    }

    /// <summary>Takes cars off each length in turn, for as long as the design stays feasible.</summary>
    /// <param name="design">A feasible design.</param>
    /// <param name="retime">Whether the plan may be adjusted to suit a shorter length.</param>
    private Design ShortenWhileFeasible(Design design, bool retime)
    {
        Queue<Dimension> toShorten = new([.. movableCrossovers, .. bays]);
        while (toShorten.TryDequeue(out var dimension))
        {
            bool isAtMinimum = dimension.SpacesIn(design.Network) <= MinSpaces(dimension);
            if (!isAtMinimum && TryToShorten(design, dimension, retime && MayRetime) is { } shorter)
            {
                design = shorter;
                toShorten.Enqueue(dimension);
            }
        }

        return design;
    }

    /// <summary>Cuts half of the spare spaces or, failing that, one. Null when neither is feasible.</summary>
    private Design? TryToShorten(Design design, Dimension dimension, bool retime)
    {
        bool IsAffected(SiteLink link) =>
            link.Leg == dimension.Leg && (Dimension.Of(given, link).Contains(dimension) || link.Kind == LinkKind.Through);

        int spaces = dimension.SpacesIn(design.Network);
        int spare = -design.MostSpacesLacking(IsAffected);
        int[] cuts = spare / 2 > 1 ? [spare / 2, 1] : [1];
        foreach (int cut in cuts)
        {
            var network = dimension.WithSpaces(design.Network, Math.Max(MinSpaces(dimension), spaces - cut));
            var trial = retime && cut == 1 ? RetimeAndSimulate(network, design.Plan) : Simulate(network, design.Plan);
            if (IsFeasible(trial))
            {
                return trial;
            }
        }

        return null;
    }

    /// <summary>Runs the whole search. It ignores overflows if the crossovers can be moved to prevent them.</summary>
    private Design TimeFromScratch(Network network)
    {
        var timing = options with
        {
            OverflowScope = OverflowScope.Junction,
            MaxOverflow = movableCrossovers.Length > 0 ? 1 : options.MaxOverflow,
        };
        var planner = new Planner(new Replicator(SiteOf(network)), demand, timing);
        return Simulate(network, planner.Time(TimingMethod.Refined, null, cancellation).Plan);
    }

    private Design RetimeAndSimulate(Network network, Plan plan)
    {
        retimings++;
        return Simulate(network, SearchOn(network, options).Adjust(plan));
    }

    private Search SearchOn(Network network, TimingOptions timing) =>
        new(new Replicator(SiteOf(network)), demand, timing, null, cancellation);

    /// <summary>Each approach keeps its given length, unless it must be longer to hold the bay.</summary>
    private Site SiteOf(Network network)
    {
        foreach (var leg in bays.Select(bay => bay.Leg))
        {
            double needed = LegDistances.Of(network, leg).ApproachEnd + 4 * network.Traffic.JamSpacing;
            double length = Math.Max(given[leg].ApproachLength, needed);
            network = network.WithLeg(leg, network[leg] with { ApproachLength = length });
        }

        return Site.Of(network);
    }

    private Design Simulate(Network network, Plan plan)
    {
        // The number of trials is not known in advance. About fifty is usual.
        trials++;
        progress?.Report(1 - Math.Exp(-trials / 25.0));

        var site = SiteOf(network);
        var simulation = options.Simulation with
        {
            Replications = Design.Replications,
            Seed = RandomStream.Derive(options.Simulation.Seed, SizingSeeds),
        };
        var result = new Replicator(site).Simulate(demand, plan, simulation, null, cancellation);
        return new Design(site, plan, result, options);
    }
}
