using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>
/// What the reference cases leave out. Each site is loaded to a degree of saturation under its practice plan.
/// </summary>
internal static class AgreementSites
{
    /// <summary>In the order of <see cref="Movement"/>. Only the proportions matter.</summary>
    private static readonly double[] Even = [290, 610, 110, 340, 550, 130, 270, 590, 90, 310, 500, 120];
    private static readonly double[] Lopsided = [190, 430, 70, 400, 760, 150, 350, 660, 130, 210, 360, 60];

    private static Network Base => ReferenceCase.SimpleSite.Network;

    private static Network Conventional => Base.WithLegs(leg => leg with { Type = LegType.Conventional });

    public static (string Name, Site Site, Demand Demand, Plan Plan) BayAndThroughQueue =>
        Loaded("conventional", Conventional, Lopsided, 0.85);

    public static IEnumerable<(string Name, Site Site, Demand Demand, Plan Plan)> Cases()
    {
        (string Name, Network Network)[] sites =
        [
            ("bays of 3 cars", Base.WithLegs(leg => leg with { BayLength = 22.5 })),
            ("crossovers at 90 m", Base.WithLegs(leg => leg with { CrossoverDistance = 90 })),
            ("three through lanes", Base.WithLegs(leg => leg with { ThroughLanes = 3 })),
            ("two turn lanes", Base.WithLegs(leg => leg with { TurnLanes = 2 })),
            ("shared curb turns", Base.WithLegs(leg => leg with { CurbTurn = CurbTurn.Shared })),
            ("left-hand", new Network(Base) { DrivingSide = DrivingSide.Left }),
            ("15% heavy", new Network(Base) { Traffic = Base.Traffic with { HeavyShare = 0.15 } }),
            ("two-leg-cfi", new Network(NetworkFile.Load("two-leg-cfi")) { Traffic = Base.Traffic }),
            ("conventional", Conventional),
        ];
        return sites
            .SelectMany(site => new[]
            {
                Loaded(site.Name, site.Network, Even, 0.75),
                Loaded(site.Name, site.Network, Lopsided, 0.85),
            })
            .Append(Loaded("overload", Base, Lopsided, 1.15))
            .Append(Loaded("conventional overload", Conventional, Even, 1.15))
            .Append(Loaded("full-cfi, own traffic", NetworkFile.Load("full-cfi"), Lopsided, 0.85))
            .Append(Loaded("paper, own traffic", NetworkFile.Load("paper"), Even, 0.75));
    }

    private static (string, Site, Demand, Plan) Loaded(string name, Network network, double[] mix, double degree)
    {
        var site = Site.Of(network);
        for (double factor = 0.2; ; factor *= 1.02)
        {
            double MixOf(Movement m) => mix[(int)Movements.Of(m.From(), site[m].Kind, DrivingSide.Right)];
            var demand = new Demand(m => Math.Round(factor * MixOf(m)));
            var saturation = new Saturation(site, demand);
            var plan = Practice.Time(site, demand);
            if (site.Storages.Max(link => saturation.Degree(plan, link)) >= degree)
            {
                return ($"{name}, x = {degree}", site, demand, plan);
            }
        }
    }
}
