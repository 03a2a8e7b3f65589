using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Sizes a new CFI as a designer does: it times the site with long bays, and cuts each length to the queue that it
/// must hold. That takes a few trials, where <see cref="Sizer"/> takes about fifty to save some more length.
/// The displaced legs are rebuilt. Another leg keeps its bays, unless one is too short for its own turn.
/// </summary>
/// <param name="given">With the bays that exist today.</param>
/// <param name="periods">The lengths must suit them all.</param>
/// <param name="limits">The shortest lengths.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class QueueSizer(
    Network given,
    IReadOnlyList<DesignPeriod> periods,
    SizeLimits limits,
    CancellationToken cancellation
)
{
    /// <summary>In metres: 1,000 ft. A longer queue needs another lane, not more length.</summary>
    public const double LongestBay = 300;

    /// <summary>In metres: 800 ft.</summary>
    private const double FurthestCrossover = 240;

    /// <summary>
    /// In metres: 500 ft. The search starts with the crossovers here, or further out for a heavy turn.
    /// </summary>
    public const double UsualCrossover = 150;

    /// <summary>In seconds. It stands for a cycle that is not fixed, in the first guess at a turn's queue.</summary>
    private const int UsualCycle = 100;

    /// <summary>Layouts are ranked by their delays, so a shorter design may give away only this share of it.</summary>
    private const double DelayAllowance = 0.01;

    private const int Replications = 24;
    private const int MostCrossoverLengthenings = 2;
    private const int MostBayLengthenings = 5;

    private readonly DesignTrials trials = new(given, periods, Replications, cancellation);
    private readonly Dimension[] bays = [.. Compasses.All.SelectMany(leg => Dimension.BaysOf(given, leg))];
    private readonly Dimension[] crossovers = [.. Dimension.CrossoversOf(given)];

    /// <summary>Where the site is over capacity, some storages of the result still overflow.</summary>
    public Design Size(IProgress<double>? progress)
    {
        var roomy = With(given, bays.Where(IsRebuilt), MaxLength);
        roomy = With(roomy, crossovers, FirstDistance);
        var design = trials.TimeFromScratch(roomy, ignoresOverflow: false, new ProgressSlice(progress, 0, 0.55));

        design = WithFittedCrossovers(design);
        progress?.Report(0.85);

        design = Lengthen(WithFittedBays(design), bays, MostBayLengthenings, trials.Simulate);

        // Shorter bays change how traffic reaches the crossovers.
        design = Lengthen(design, crossovers, MostCrossoverLengthenings, trials.Adjust);
        design = Lengthen(design, bays, MostBayLengthenings, trials.Simulate);
        progress?.Report(1);
        return design;
    }

    private static Network With(Network network, IEnumerable<Dimension> dimensions, Func<Dimension, double> lengthOf)
    {
        foreach (var dimension in dimensions)
        {
            network = dimension.WithLength(network, lengthOf(dimension));
        }

        return network;
    }

    /// <summary>
    /// With room for a cycle's turning vehicles and two standard deviations more. With less, the search would keep the
    /// junction clear by holding them back in the bay, and the need for more room would not show.
    /// </summary>
    private double FirstDistance(Dimension crossover)
    {
        var turn = Movements.Of(crossover.Leg, MovementKind.Turn, given.DrivingSide);
        double perCycle = periods.Max(period => period.Demand[turn] * (period.Options.Cycle ?? UsualCycle) / 3600);
        double perLane = perCycle / given[crossover.Leg].TurnLanes;
        int spaces = (int)Math.Ceiling(perLane + 2 * Math.Sqrt(perLane));
        return Bounded(crossover, Math.Max(UsualCrossover, crossover.LengthFor(given, spaces)));
    }

    /// <summary>
    /// Moves each crossover to where its queues just fit. Their distances also decide how well platoons meet their
    /// greens, so none comes closer if that adds to the delay.
    /// </summary>
    private Design WithFittedCrossovers(Design design)
    {
        double Fitted(Dimension crossover) => LengthNeeded(design, crossover);
        double NoCloser(Dimension crossover) => Math.Max(Fitted(crossover), crossover.LengthIn(design.Network));
        Design RetimedAt(Func<Dimension, double> distanceOf)
        {
            var network = With(design.Network, crossovers, distanceOf);
            return network.Legs.SequenceEqual(design.Network.Legs)
                ? design
                : trials.Retime(network, design, ignoresOverflow: false);
        }

        var fitted = RetimedAt(Fitted);
        bool anyIsCloser = crossovers.Any(crossover => Fitted(crossover) < NoCloser(crossover));
        bool isSlower = !fitted.IsNearlyAsQuickAs(design, DelayAllowance);
        return anyIsCloser && isSlower ? RetimedAt(NoCloser) : fitted;
    }

    /// <summary>A bay of today's that overflows is first made long too, since only then is its queue its own.</summary>
    private Design WithFittedBays(Design design)
    {
        Dimension[] tooShort = [.. bays.Where(bay => !IsRebuilt(bay) && IsTooShort(design, bay))];
        var roomy = tooShort.Length == 0 ? design : trials.Simulate(With(design.Network, tooShort, MaxLength), design);
        var fitted = With(roomy.Network, bays.Where(IsRebuilt).Concat(tooShort), bay => LengthNeeded(roomy, bay));
        return trials.Simulate(fitted, roomy);
    }

    /// <summary>
    /// Adds half of what each length lacks, round by round. An overflowing queue includes the vehicles that are trapped
    /// behind it, so it overstates the need.
    /// </summary>
    private Design Lengthen(Design design, Dimension[] dimensions, int mostRounds, Func<Network, Design, Design> trial)
    {
        for (int round = 0; round < mostRounds; round++)
        {
            var network = design.Network;
            var tooShort = dimensions.Where(each => IsTooShort(design, each)).ToList();
            if (tooShort.Count == 0)
            {
                break;
            }

            double Halfway(Dimension each) => Bounded(each, (each.LengthIn(network) + LengthNeeded(design, each)) / 2);
            design = trial(With(network, tooShort, Halfway), design);
        }

        return design;
    }

    private bool IsTooShort(Design design, Dimension dimension) =>
        LengthNeeded(design, dimension) > dimension.LengthIn(design.Network) + 1e-6;

    private double LengthNeeded(Design design, Dimension dimension)
    {
        var network = design.Network;
        var storages = design.Site.Storages.Where(link => Dimension.Of(network, link).Contains(dimension)).ToList();
        var own = storages.Where(link => link.Kind != LinkKind.Through).ToList();
        int queue = own.Select(design.SpacesNeeded).DefaultIfEmpty().Max();
        double needed = dimension.LengthFor(network, queue);
        if (dimension.IsCrossover)
        {
            return own.Any(design.IsOverCapacity) ? dimension.LengthIn(network) : Bounded(dimension, needed);
        }

        if (!IsRebuilt(dimension))
        {
            bool staysAsItIs = queue <= dimension.SpacesIn(given) || own.Any(design.IsOverCapacity);
            return staysAsItIs ? dimension.LengthIn(given) : Bounded(dimension, needed);
        }

        // A new bay also begins behind the through queue, which would otherwise block its mouth.
        var distances = LegDistances.Of(network, dimension.Leg);
        double aheadOfBay = dimension.Kind == DimensionKind.Bay ? distances.CrossoverEnd - distances.StopLine : 0;
        int throughQueue = storages.Except(own).Select(design.SpacesNeeded).DefaultIfEmpty().Max();
        return Bounded(dimension, Math.Max(needed, throughQueue * network.Traffic.JamSpacing - aheadOfBay));
    }

    private bool IsRebuilt(Dimension dimension) => given[dimension.Leg].IsDisplaced;

    private double MaxLength(Dimension dimension) =>
        Math.Max(MinLength(dimension), given.Units.RoundUp(dimension.IsCrossover ? FurthestCrossover : LongestBay));

    /// <summary>A bay that exists today is never shortened.</summary>
    private double MinLength(Dimension dimension)
    {
        bool existsToday = dimension.Kind == DimensionKind.CurbBay || !IsRebuilt(dimension);
        double today = existsToday ? given.Units.RoundUp(dimension.LengthIn(given)) : 0;
        return Math.Max(today, limits.MinLength(dimension, given));
    }

    private double Bounded(Dimension dimension, double length) =>
        Math.Clamp(given.Units.RoundUp(length), MinLength(dimension), MaxLength(dimension));
}
