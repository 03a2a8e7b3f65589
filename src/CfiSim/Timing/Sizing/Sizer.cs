using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Chooses bay lengths and crossover distances together with the timing. A design is "feasible" when every storage
/// keeps the overflow limit and its delay is within 5% of the delay with unlimited storage, in every period.
/// This is a local search for the shortest feasible design: it ends when no single length can lose a car.
/// Every length that it tries is one of the <see cref="DesignLengths"/>.
/// </summary>
internal sealed class Sizer(
    Network given,
    IReadOnlyList<DesignPeriod> periods,
    SizeLimits limits,
    IProgress<double>? progress,
    CancellationToken cancellation
)
{
    /// <summary>The longest storage, in car spaces. A longer queue needs another lane, not more length.</summary>
    public const int MaxSpaces = 120;

    /// <summary>5% more delay, less a margin so that the result also holds with other random seeds.</summary>
    private const double DelayAllowance = 0.04;

    private const int Replications = 40;
    private const int MostRetimings = 14;
    private const int MostLengthenings = 12;

    private readonly Dimension[] bays = [.. Compasses.All.SelectMany(leg => Dimension.BaysOf(given, leg))];
    private readonly Dimension[] movableCrossovers = limits.FixCrossovers ? [] : [.. Dimension.CrossoversOf(given)];
    private readonly DesignTrials trials = new(given, periods, Replications, cancellation);

    /// <summary>The design whose delay the others must come near. Null until it has been found.</summary>
    private Design? roomiest;
    private int trialsDone;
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
            network = WithAtLeastMinimum(network, crossover, given.Units.RoundUp(crossover.LengthIn(network)));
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
        roomiest = unlimited;
        var withFittedBays = LengthenUntilFeasible(WithBaysCutToQueues(unlimited)) ?? unlimited;
        var best = WithCloserCrossovers(unlimited, Dimension.TotalLength(withFittedBays.Network)) ?? withFittedBays;

        best = ShortenWhileFeasible(best, retime: false);
        best = ShortenWhileFeasible(best, retime: true);
        return ShortenWhileFeasible(best, retime: false);
    }

    private double MinLength(Dimension dimension) => limits.MinLength(dimension, given);

    private Network WithAtLeastMinimum(Network network, Dimension dimension, double length) =>
        dimension.WithLength(network, Math.Max(MinLength(dimension), length));

    private bool IsQuickEnough(Design design) => roomiest is null || design.IsNearlyAsQuickAs(roomiest, DelayAllowance);

    private bool IsFeasible(Design design) => IsQuickEnough(design) && !design.ShortStorages.Any();

    /// <summary>
    /// Tries a few crossover distances, the shortest first. Each needs its own offsets, so each is timed again.
    /// Returns the first feasible design that is shorter in total than the length to beat, or null.
    /// </summary>
    private Design? WithCloserCrossovers(Design unlimited, double lengthToBeat)
    {
        double shortest = movableCrossovers.Select(MinLength).DefaultIfEmpty().Max();
        var distances = movableCrossovers.Select(crossover => crossover.LengthIn(unlimited.Network));
        double longest = distances.DefaultIfEmpty().Max();
        double step = given.Units.RoundUp(Math.Max(2 * given.Traffic.JamSpacing, (longest - shortest) / 4));
        for (double distance = shortest; distance < longest - 1e-6; distance = given.Units.RoundUp(distance + step))
        {
            var network = unlimited.Network;
            foreach (var crossover in movableCrossovers)
            {
                network = crossover.WithLength(network, Math.Min(distance, crossover.LengthIn(network)));
            }

            var withLongBays = Counted(trials.Retime(network, unlimited, ignoresOverflow: true));
            if (!IsQuickEnough(withLongBays))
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
            network = WithAtLeastMinimum(network, bay, bay.LengthFor(network, bay.SpacesIn(network) + lacking));
        }

        return Simulate(network, design);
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
            design = retime ? Adjust(longer, design) : Simulate(longer, design);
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
            network = lengthened > spaces ? dimension.WithSpaces(network, lengthened) : network;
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
            bool isAtMinimum = dimension.LengthIn(design.Network) <= MinLength(dimension) + 1e-6;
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
            link.Leg == dimension.Leg
            && (Dimension.Of(given, link).Contains(dimension) || link.Kind == LinkKind.Through);

        int spaces = dimension.SpacesIn(design.Network);
        int spare = -design.MostSpacesLacking(IsAffected);
        int[] cuts = spare / 2 > 1 ? [spare / 2, 1] : [1];
        foreach (int cut in cuts)
        {
            // A step may be longer than a car, so a car less can round up to the same length.
            double stepShorter = given.Units.RoundUp(dimension.LengthIn(design.Network) - given.Units.DesignStep());
            double length = Math.Min(stepShorter, dimension.LengthFor(design.Network, spaces - cut));
            var network = WithAtLeastMinimum(design.Network, dimension, length);
            var trial = retime && cut == 1 ? Adjust(network, design) : Simulate(network, design);
            if (IsFeasible(trial))
            {
                return trial;
            }
        }

        return null;
    }

    /// <summary>Runs the whole search. It ignores overflows if the crossovers can be moved to prevent them.</summary>
    private Design TimeFromScratch(Network network) =>
        Counted(trials.TimeFromScratch(network, ignoresOverflow: movableCrossovers.Length > 0));

    private Design Adjust(Network network, Design earlier)
    {
        retimings++;
        return Counted(trials.Adjust(network, earlier));
    }

    private Design Simulate(Network network, Design earlier) => Counted(trials.Simulate(network, earlier));

    private Design Counted(Design trial)
    {
        // The number of trials is not known in advance. About fifty is usual.
        trialsDone++;
        progress?.Report(1 - Math.Exp(-trialsDone / 25.0));
        return trial;
    }
}
