using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Reports;

/// <summary>Corridors for the tests of their page.</summary>
internal static class RoadCases
{
    public static CorridorEvaluation Evaluate(Corridor corridor, Arrivals arrivals = Arrivals.Random) =>
        CorridorAnalysis.Simulate(corridor, new() { Simulation = Given.Minutes(6, replications: 1, arrivals) });

    public static RoadReplay ReplayOf(CorridorEvaluation evaluation) => new(evaluation, CancellationToken.None);

    /// <summary>Sites with any legs, lanes and driving side. Their cycles need not fit together.</summary>
    public static CorridorEvaluation Random(int seed)
    {
        var (layout, plans) = Chain.Random(seed, sites: 3);
        var simulation = CorridorPeriods.Checked(layout, Given.Minutes(5, replications: 1));
        var result = new CorridorReplicator(layout).Simulate(plans, simulation);
        return new CorridorEvaluation(layout, plans, new TimingOptions { Simulation = simulation }, result);
    }

    /// <summary>
    /// Three plain sites with through traffic alone, 30 s apart on a 60 s cycle. Offsets that alternate give each
    /// direction a band as wide as its green, which is a split of 30 s less 4 s of clearance.
    /// </summary>
    public static Corridor Alternating(int lanes = 1, Traffic traffic = null, double volume = 500)
    {
        var network = Chain.PlainSite(lanes, traffic);
        var demand = Given.Demand((EBT, volume), (WBT, volume), (NBT, 100));
        (Network, Demand, Plan) At(int offset) => (network, demand, Chain.TwoPhases(30, 30, offset));
        return Chain.Of(30 * 50 / 3.6, At(0), At(30), At(0));
    }

    /// <summary>A full CFI between two conventional sites that have more lanes and a wider median.</summary>
    public static Corridor WithCfi(Road road, DrivingSide side)
    {
        var demand = new Demand(movement => movement.Kind(side) == MovementKind.Through ? 400 : 80);
        CorridorSite Timed(string name, double distance, Func<Leg, Leg> legs)
        {
            var network = new Network(Given.Network(legs)) { DrivingSide = side };
            var options = new TimingOptions { Cycle = 90, Simulation = Given.Minutes(5, replications: 1) };
            var timed = new Evaluator(CfiSim.Layouts.Site.Of(network), demand, options).Run([TimingMethod.Practice]);
            return new CorridorSite(name, network, demand) { Distance = distance, Plan = timed.Recommended.Plan };
        }

        static Leg Wide(Leg leg) => leg with { Type = LegType.Conventional, ThroughLanes = 4, TurnLanes = 2 };
        return new Corridor(road, [Timed("a", 0, Wide), Timed("b", 450, leg => leg), Timed("c", 600, Wide)]);
    }
}
