using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class ProgressionTests
{
    // 150 m at 54 km/h is 10 s.
    private static readonly Site Site = Site.Of(Given.Network(leg => leg with { Speed = 54 }));

    [Fact]
    public void A_platoon_given_a_perfect_offset_does_not_stop()
    {
        var atMain = StandstillsAtMain(mainOffset: 10);

        Assert.Empty(atMain);
    }

    [Theory, InlineData(15), InlineData(75), InlineData(-45)]
    public void A_larger_offset_means_later_modulo_the_cycle(int offset)
    {
        var atMain = StandstillsAtMain(offset);

        // The platoon's head, and whoever follows it closely, waits just the five seconds by which the green is late.
        Assert.Equal(5, atMain.Max(standstill => standstill.Until - standstill.From), 1e-6);
    }

    [Fact]
    public void Left_hand_traffic_mirrors_right_hand_traffic()
    {
        static Movement Mirror(Movement m) => Movements.All.Single(other => other.From() == Flip(m.From()) && other.To() == Flip(m.To()));
        static Compass Flip(Compass leg) => leg is Compass.East or Compass.West ? leg.Opposite() : leg;
        static string FlipName(string name) =>
            name switch
            {
                "east" => "west",
                "west" => "east",
                _ => name,
            };
        var right = Given
            .Network(leg => leg with { CurbTurn = CurbTurn.Shared }, Given.EqualDrivers)
            .WithLeg(
                Compass.East,
                Format1.Leg with
                {
                    ThroughLanes = 3,
                    TurnLanes = 2,
                    BayLength = 22.5,
                }
            );
        var left = new Network(right) { DrivingSide = DrivingSide.Left }
            .WithLeg(Compass.West, right[Compass.East])
            .WithLeg(Compass.East, right[Compass.West]);
        var demand = new Demand(movement => 170 + 41 * (int)movement);
        var plan = Practice.Time(Site.Of(right), demand, cycle: 110);
        var options = Given.Minutes(30, 2, Arrivals.Uniform);

        var original = Simulator.Simulate(right, demand, plan, options);
        var mirrored = Simulator.Simulate(
            left,
            new Demand(m => demand[Mirror(m)]),
            new Plan(110, plan.Signals.Select(s => new SignalTiming(FlipName(s.Name), s.Offset, s.Phases))),
            options
        );

        Assert.All(Movements.All, m => Assert.Equal(original.Movements[m].Delay, mirrored.Movements[Mirror(m)].Delay));
        Assert.Equal(original.Storage["east.bay"].ReachMax, mirrored.Storage["west.bay"].ReachMax);
    }

    private static List<Standstill> StandstillsAtMain(int mainOffset)
    {
        var plan = Given.Northbound(Given.MainSignal(30, 30, mainOffset), Given.Crossover("south", 25, 35));
        var vehicles = new Replicator(Site).Record(Given.Demand((NBL, 500)), plan, new()).Vehicles;
        Assert.True(vehicles.Count > 400);
        return [.. vehicles.SelectMany(v => v.Passages).Where(p => Site[p.Link].Kind == LinkKind.Displaced).SelectMany(p => p.Standstills)];
    }
}
