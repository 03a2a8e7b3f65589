using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Simulation;
using CfiSim.Simulation.Measuring;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Tests.Simulation;

/// <summary>What must hold on any lane graph.</summary>
public class RandomGraphProperties
{
    private const int Graphs = 120;

    /// <summary>In seconds: a few ticks, and a float's rounding.</summary>
    private const double Slack = 1e-4;

    [Fact]
    public void Every_vehicle_leaves_or_is_reported_as_locked_and_nobody_is_dropped_from_the_mean()
    {
        int locked = 0;
        foreach (var graph in All(canLock: true))
        {
            var drivers = new Drivers(graph.Graph, graph.Traffic);
            var born = graph.Flows.SelectMany(flow => new ArrivalStream(flow, drivers, RandomGraph.Options, 0).TakeAll()).ToList();

            var (totals, vehicles) = graph.Run();

            var left = vehicles.Where(vehicle => !vehicle.IsStuck).ToList();
            Assert.All(left, vehicle => Assert.Equal(vehicle.Route.Links, vehicle.Passages.Select(passage => passage.Link)));
            Assert.Equal(born.Count, left.Count + totals.StuckVehicles);
            Assert.Equal(born.Count(vehicle => vehicle.Arrival >= RandomGraph.Options.WarmUp.Ticks), totals.Total().Counted);
            locked += totals.StuckVehicles > 0 ? 1 : 0;
        }

        // Both outcomes must occur, or this test shows little.
        Assert.InRange(locked, 5, Graphs - 5);
    }

    [Fact]
    public void Nothing_locks_without_a_ring_of_links_or_a_driver_who_blocks_junctions() =>
        Assert.All(All(canLock: false), graph => Assert.Equal(0, graph.Run().Totals.StuckVehicles));

    [Fact]
    public void Conflicting_vehicles_are_never_at_their_crossing_point_together()
    {
        int pairs = 0;
        foreach (var graph in All(canLock: true))
        {
            var crossings = Crossings(graph.Run().Vehicles).ToLookup(crossing => crossing.Connector);
            foreach (var conflict in graph.Graph.Conflicts)
            {
                var second = crossings[conflict.Second].Select(crossing => crossing.TimeAt(conflict.SecondDistance)).ToList();
                foreach (var first in crossings[conflict.First].Select(crossing => crossing.TimeAt(conflict.FirstDistance)))
                {
                    pairs += second.Count;
                    Assert.DoesNotContain(second, other => other.From < first.Until - Slack && first.From < other.Until - Slack);
                }
            }
        }

        Assert.True(pairs > 100_000);
    }

    [Fact]
    public void Nobody_beats_its_own_speed_follows_too_closely_or_skips_a_lane()
    {
        foreach (var graph in All(canLock: true))
        {
            var cells = (
                from vehicle in graph.Run().Vehicles
                from passage in vehicle.Passages
                from numbered in passage.Cells.Index()
                let before = passage.Cells[Math.Max(0, numbered.Index - 1)]
                select (passage.Link, Cell: numbered.Item, Speed: vehicle.SpeedFactor * passage.Link.Speed, LaneBefore: before.Lane)
            ).ToList();

            Assert.All(cells, one => Assert.True(one.Cell.Exit - one.Cell.Entry >= (one.Cell.End - one.Cell.Start) / one.Speed - Slack));
            Assert.All(cells, one => Assert.InRange(one.Cell.Lane - one.LaneBefore, -1, 1));
            foreach (var same in cells.GroupBy(one => (one.Link, one.Cell.Lane, one.Cell.Start), one => one.Cell))
            {
                var inOrder = same.OrderBy(cell => cell.Entry).ToList();
                foreach (var (leader, follower) in inOrder.Zip(inOrder.Skip(1)))
                {
                    Assert.True(follower.Entry >= leader.Entry + follower.Headway - Slack);
                    Assert.True(follower.Exit >= leader.Exit + follower.Headway - Slack);
                }
            }
        }
    }

    [Fact]
    public void A_controller_that_tells_nothing_in_advance_gives_the_same_traffic_as_one_that_announces_its_greens()
    {
        foreach (var graph in All(canLock: false))
        {
            var announced = graph.Run().Totals;
            var shown = graph.Run(controller: new SwitchingController(graph.Schedules)).Totals;

            Assert.Equal(Figures(announced), Figures(shown));
        }
    }

    [Fact]
    public void The_figures_are_the_same_on_any_thread_and_whatever_the_engine_ran_before()
    {
        foreach (var graph in All(canLock: true).Take(Graphs / 4))
        {
            var used = graph.NewEngine();
            var inTurn = Enumerable.Range(0, 4).Select(number => Figures(graph.Run(used, number: number).Totals)).ToList();

            var atOnce = ParallelEnumerable.Range(0, 4).AsOrdered().Select(number => Figures(graph.Run(number: number).Totals));

            Assert.Equal(inTurn, atOnce);
        }
    }

    private static IEnumerable<RandomGraph> All(bool canLock) =>
        Enumerable.Range(1, Graphs).Select(seed => new RandomGraph(seed, canLock));

    private static string Figures(Totals totals)
    {
        var sums = totals.Total();
        string reaches = string.Join(' ', totals.BackOfQueues.SelectMany(queue => queue.ByCycle));
        return $"{sums.Counted} {sums.Delay} {sums.Standing} {sums.Stops} {reaches}";
    }

    private static IEnumerable<Crossing> Crossings(IEnumerable<Trajectory> vehicles) =>
        from vehicle in vehicles
        from step in Enumerable.Range(0, vehicle.Passages.Count)
        let connector = vehicle.ConnectorAfter(step)
        where connector is not null
        let passage = vehicle.Passages[step]
        let exit = passage.Junction?.Exit ?? vehicle.Passages[step + 1].Entry
        select new Crossing(connector, passage.Exit, exit, vehicle.IsHeavy ? 13.5 : 7.5, vehicle.SpeedFactor, passage.Junction is not null);

    private sealed record Crossing(Connector Connector, double Entry, double Exit, double Length, double SpeedFactor, bool Stands)
    {
        /// <summary>
        /// From its front reaching a point to its rear passing it. One that stands there stays until it leaves.
        /// </summary>
        public (double From, double Until) TimeAt(double distance)
        {
            if (Stands || Connector.Length == 0)
            {
                return (Entry + distance / (SpeedFactor * Connector.Speed), Exit);
            }
            double secondsPerMetre = (Exit - Entry) / Connector.Length;
            return (Entry + distance * secondsPerMetre, Entry + (distance + Length) * secondsPerMetre);
        }
    }

    /// <summary>Switches each group from a SimSharp process, as an actuated controller would.</summary>
    private sealed class SwitchingController(IReadOnlyList<GreenSchedule> schedules) : IController
    {
        public void Start(SimSharp.Simulation clock, IReadOnlyList<ISignalHead> heads, IReadOnlyList<IDetector> detectors)
        {
            foreach (var (schedule, head) in schedules.Zip(heads))
            {
                clock.Process(Switch(clock, schedule, head));
            }
        }

        private static IEnumerable<SimSharp.Event> Switch(SimSharp.Simulation clock, GreenSchedule schedule, ISignalHead head)
        {
            var green = schedule.Greens[0];
            yield return clock.Timeout(green.Start);
            while (true)
            {
                head.ShowGreen();
                yield return clock.Timeout(green.Length);
                head.EndGreen();
                yield return clock.Timeout(schedule.Cycle - green.Length);
            }
        }
    }
}
