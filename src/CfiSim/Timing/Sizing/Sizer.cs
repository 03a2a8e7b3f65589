using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Timing;

/// <summary>
/// Chooses bay lengths and crossover distances together with the timing: the least in total at which every storage keeps the
/// overflow limit and delay is within 5% of what ample storage gives. It is a local search, so "least" means that no one length can lose a car.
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
    /// <summary>In car spaces. A queue longer than this wants another lane, not more length.</summary>
    public const int Longest = 120;

    /// <summary>5%, less a margin for fresh seeds.</summary>
    private const double DelayAllowance = 1.04;

    private const long SizingSeeds = 0x512E;
    private const int MostRetimings = 14;

    private readonly Dimension[] bays = [.. Compasses.All.Select(leg => new Dimension(leg, IsCrossover: false))];
    private readonly Dimension[] crossovers =
    [
        .. Compasses.All.Where(leg => given[leg].IsDisplaced && !limits.FixCrossovers).Select(leg => new Dimension(leg, IsCrossover: true)),
    ];

    private double mostDelay = double.PositiveInfinity;
    private int trials;
    private int retimings;

    /// <summary>The site with bays that never fill, and crossovers where they are unless their queues need more.</summary>
    public Design Ample()
    {
        var network = crossovers.Aggregate(WithAmpleBays(given), (n, d) => d.Set(n, Math.Max(Least(d), d.In(n))));
        var free = options with { OverflowScope = OverflowScope.Junction, MaxOverflow = crossovers.Length > 0 ? 1 : options.MaxOverflow };
        for (int round = 0; ; round++)
        {
            var design = Try(network, new Planner(new(SiteOf(network)), demand, free).Time(TimingMethod.Refined, null, cancellation).Plan);
            var grown = Grown(design, design.Short.Where(link => link.JoinsSignals), extra: 3);
            if (round == 1 || Dimension.Total(grown) == Dimension.Total(network))
            {
                return design.Short.Any() ? Mend(design) ?? design : design;
            }

            network = grown;
        }
    }

    /// <param name="ample">From <see cref="Ample"/>, with no storage short.</param>
    public Design Least(Design ample)
    {
        mostDelay = DelayAllowance * ample.Delay + 0.01;
        var best = Mend(Cut(ample)) ?? ample;

        // Shorter crossovers need other offsets, so each step of them is timed afresh, the shortest first.
        int least = crossovers.Select(Least).DefaultIfEmpty().Max(),
            most = crossovers.Select(d => d.In(ample.Network)).DefaultIfEmpty().Max();
        for (int spaces = least; spaces < most; spaces += Math.Max(2, (most - least + 3) / 4))
        {
            var network = crossovers.Aggregate(ample.Network, (n, d) => d.Set(n, Math.Min(spaces, d.In(n))));
            var roomy = Try(network, SearchOn(network, options with { MaxOverflow = 1 }).Retime(ample.Plan));
            if (
                roomy.Delay <= mostDelay
                && Mend(Cut(roomy)) is { } fitted
                && Dimension.Total(fitted.Network) < Dimension.Total(best.Network)
            )
            {
                best = fitted;
                break;
            }
        }

        return Trim(best);
    }

    private static Network WithAmpleBays(Network network) =>
        network.WithLegs(leg => leg with { BayLength = Longest * network.Traffic.JamSpacing });

    private int Least(Dimension dimension) =>
        dimension.IsCrossover
            ? limits.LeastCrossover(given.Traffic, dimension.LengthInJunctions(given))
            : limits.LeastBay(given.Traffic);

    private bool Holds(Design design) => design.Delay <= mostDelay && !design.Short.Any();

    /// <summary>Cuts ample bays to the queues that they and the through lanes beside them held.</summary>
    private Design Cut(Design roomy) =>
        Try(
            bays.Aggregate(roomy.Network, (network, bay) =>
                bay.Set(
                    network,
                    Math.Max(Least(bay), bay.In(network) + roomy.Site.Storages.Where(link => Dimension.Of(link) == bay).Max(roomy.Lack))
                )
            ),
            roomy.Plan
        );

    /// <summary>Lengthens what is short until the design holds; null if it never does.</summary>
    private Design? Mend(Design design)
    {
        for (int round = 0; round < 12 && !Holds(design); round++)
        {
            // When only delay is too high, the storages that still overflow are the cause.
            var links = design.Short.Any()
                ? design.Short.ToList()
                : [.. design.Site.Storages.Where(link => design.Overflow(link) > 0).OrderByDescending(design.Overflow).Take(2)];
            var grown = Grown(design, links, extra: 0);
            bool stuck = Dimension.Total(grown) == Dimension.Total(design.Network);
            if (stuck && (links.Count == 0 || retimings >= MostRetimings))
            {
                return null;
            }

            design =
                stuck || (links.Any(link => link.JoinsSignals) && retimings < MostRetimings)
                    ? Retimed(grown, design.Plan)
                    : Try(grown, design.Plan);
        }

        return Holds(design) ? design : null;
    }

    /// <summary>An overflow's reach includes vehicles trapped behind it, so half of the lack is added, and more next time if need be.</summary>
    private Network Grown(Design design, IEnumerable<SiteLink> links, int extra) =>
        links
            .GroupBy(Dimension.Of)
            .Where(group => !group.Key.IsCrossover || crossovers.Contains(group.Key))
            .Aggregate(design.Network, (network, group) =>
                group.Key.Set(
                    network,
                    Math.Max(
                        group.Key.In(network),
                        Math.Min(Longest, group.Key.In(network) + extra + Math.Max(1, group.Max(design.Lack) / 2))
                    )
                )
            );

    /// <summary>Takes cars off each length for as long as the design holds, under its plan or one re-timed to shorten that queue.</summary>
    private Design Trim(Design design)
    {
        foreach (bool retime in (bool[])[false, true, false])
        {
            for (List<Dimension> open = [.. crossovers, .. bays]; open.Count > 0;)
            {
                var dimension = open[0];
                open.RemoveAt(0);
                if (
                    dimension.In(design.Network) > Least(dimension)
                    && Shorter(design, dimension, retime && retimings < MostRetimings) is { } shorter
                )
                {
                    design = shorter;
                    open.Add(dimension);
                }
            }
        }

        return design;
    }

    private Design? Shorter(Design design, Dimension dimension, bool retime)
    {
        int spaces = dimension.In(design.Network);
        int spare = -design
            .Site.Storages.Where(link => link.Leg == dimension.Leg && (Dimension.Of(link) == dimension || link.Kind == LinkKind.Through))
            .Max(design.Lack);
        foreach (int cut in ((int[])[Math.Max(1, spare / 2), 1]).Distinct())
        {
            var network = dimension.Set(design.Network, Math.Max(Least(dimension), spaces - cut));
            var trial = retime && cut == 1 ? Retimed(network, design.Plan) : Try(network, design.Plan);
            if (Holds(trial))
            {
                return trial;
            }
        }

        return null;
    }

    private Design Retimed(Network network, Plan plan)
    {
        retimings++;
        return Try(network, SearchOn(network, options).Adjust(plan));
    }

    private Search SearchOn(Network network, TimingOptions timing) =>
        new(new Replicator(SiteOf(network)), demand, timing, null, cancellation);

    /// <summary>The approach stays as given, unless the bay's mouth would then lie beyond it.</summary>
    private Site SiteOf(Network network) =>
        Site.Of(
            Compasses.All.Aggregate(network, (n, leg) =>
                n.WithLeg(
                    leg,
                    n[leg] with
                    {
                        ApproachLength = Math.Max(given[leg].ApproachLength, LegDistances.Of(n, leg).Mouth + 4 * n.Traffic.JamSpacing),
                    }
                )
            )
        );

    private Design Try(Network network, Plan plan)
    {
        // The number of trials is not known ahead; about fifty is usual.
        progress?.Report(1 - Math.Exp(-++trials / 25.0));
        var site = SiteOf(network);
        var simulation = options.Simulation with
        {
            Replications = Design.Replications,
            Seed = RandomStream.Derive(options.Simulation.Seed, SizingSeeds),
        };
        return new Design(site, plan, new Replicator(site).Simulate(demand, plan, simulation, null, cancellation), options);
    }
}
