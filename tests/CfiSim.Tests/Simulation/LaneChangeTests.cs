using CfiSim.Layouts;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class LaneChangeTests
{
    [Theory, InlineData(270), InlineData(400)]
    public void A_heavy_turn_spreads_over_both_lanes_of_a_long_exit(double length)
    {
        // An effective green of 40 s in 120 s serves 633 veh/h in each of the exit's two lanes.
        var network = Given.Network(leg => leg with { CrossoverDistance = length, ApproachLength = 700 });
        var plan = Given.Northbound(Given.Crossover("west", 76, 44));
        var options = Given.Minutes(60, 5, Arrivals.Uniform) with { WarmUp = TimeSpan.FromMinutes(10) };

        var result = Simulator.Simulate(network, Given.Demand((NBL, 1150)), plan, options);

        Assert.Equal(1150, result.Overall.Throughput.Mean, 10.0);
    }

    [Fact]
    public void A_lane_change_never_takes_the_last_place_in_a_cell()
    {
        var site = Site.Of(Given.Network(leg => leg with { BayLength = 30 }));
        var plan = Given.Northbound(Given.MainSignal(40, 80), Given.Crossover("south", 30, 90));

        var vehicles = new Replicator(site).Record(Given.Demand((NBL, 400), (NBT, 1100)), plan, new()).Vehicles;

        var passages = vehicles.SelectMany(vehicle => vehicle.Passages).ToList();
        var byCell = passages
            .SelectMany(passage => passage.Cells, (passage, cell) => (passage.Link, Cell: cell))
            .ToLookup(one => (one.Link, one.Cell.Lane, one.Cell.Start), one => one.Cell);
        List<int> freePlaces = [];
        foreach (var passage in passages)
        {
            var changes = passage.Cells.Zip(passage.Cells.Skip(1)).Where(pair => pair.First.Lane != pair.Second.Lane);
            foreach (var (_, cell) in changes)
            {
                var others = byCell[(passage.Link, cell.Lane, cell.Start)];
                int present = others.Count(other => other.Entry <= cell.Entry && other.Exit > cell.Entry);
                freePlaces.Add((int)((cell.End - cell.Start) / 7.5 + 1e-6) - present);
            }
        }

        Assert.Equal(1, freePlaces.Min());
    }
}
