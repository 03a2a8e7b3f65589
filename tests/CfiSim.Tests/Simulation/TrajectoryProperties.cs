using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CsCheck;

namespace CfiSim.Tests.Simulation;

/// <summary>What must hold for every vehicle, on random sites, demands and plans that range from empty to locked.</summary>
public class TrajectoryProperties
{
    /// <summary>In seconds and metres: a few ticks, and a float's rounding of a headway.</summary>
    private const double Slack = 1e-3;

    private static readonly SimulationOptions Options = Given.Minutes(6, 1) with { WarmUp = TimeSpan.FromMinutes(1) };

    private static readonly Gen<Leg> Legs = Gen.Select(
        Gen.Int[0, 3],
        Gen.Int[1, 4].Array[3],
        Gen.Double[7.5, 220].Array[3],
        Gen.Double[30, 70].Array[2],
        Gen.Bool,
        (type, lanes, lengths, speeds, shared) =>
            Format1.Leg with
            {
                Type = type == 0 ? LegType.Conventional : LegType.Displaced,
                ThroughLanes = lanes[0],
                TurnLanes = lanes[1],
                ExitLanes = lanes[2],
                BayLength = lengths[0],
                CrossoverDistance = lengths[1],
                ApproachLength = lengths.Sum() + 1,
                Speed = speeds[0],
                TurnSpeed = speeds[1],
                CurbTurn = shared ? CurbTurn.Shared : CurbTurn.Bypass,
            }
    );

    private static readonly Gen<Case> Cases = Gen.Select(
        Legs.Array[4],
        Gen.Bool,
        Gen.Double[0, 0.4].Array[2],
        Gen.Int[-200, 900].Array[12],
        Gen.Int[0, 1000].Array[40],
        (legs, left, traffic, volumes, dice) =>
        {
            var site = Site.Of(
                new Network(Format1.Network)
                {
                    Legs = [.. legs],
                    DrivingSide = left ? DrivingSide.Left : DrivingSide.Right,
                    Traffic = Format1.Traffic with
                    {
                        HeadwayVariation = traffic[0],
                        HeavyShare = traffic[1],
                        TurnSaturationFlow = 1500 + dice[^1] / 2,
                    },
                }
            );
            return new Case(site, new Demand(m => Math.Max(0, volumes[(int)m])), RandomPlan(site, new Queue<int>(dice)));
        }
    );

    [Fact]
    public void Every_vehicle_leaves_and_every_jam_drains() =>
        ForAll(
            (@case, vehicles) =>
            {
                var born = new Replicator(@case.Site).Vehicles(@case.Demand, Options, 0);

                Assert.Equal(born.Select(v => Ticks.ToSeconds(v.Arrival)), vehicles.Select(v => v.Arrival));
                Assert.All(vehicles, vehicle =>
                {
                    Assert.Equal(vehicle.Route.Links, vehicle.Passages.Select(p => p.Link));
                    Assert.True(vehicle.Passages[0].Entry >= vehicle.Arrival);
                    var cells = vehicle.Passages.SelectMany(p => p.Cells).ToList();
                    Assert.Equal(cells.SkipLast(1).Select(cell => cell.Exit), cells.Skip(1).Select(cell => cell.Entry));
                });
            }
        );

    [Fact]
    public void Nobody_crosses_outside_effective_green() =>
        ForAll(
            (@case, vehicles) =>
            {
                foreach (var passage in vehicles.SelectMany(v => v.Passages).Where(p => @case.Site[p.Link].Signal is not null))
                {
                    var link = @case.Site[passage.Link];

                    // The phase that shows 2 s before the crossing, and how long it has still to run.
                    var timing = @case.Plan[link.Signal];
                    double left = -((passage.Exit - 2 - timing.Offset) % @case.Plan.Cycle + @case.Plan.Cycle) % @case.Plan.Cycle;
                    int phase = timing.Phases.TakeWhile(p => (left += p.Split) <= 0).Count();
                    bool IsGreen(int i) => link.GreenPhases.Contains(timing.Phases[i % timing.Phases.Count].Name);

                    Assert.True(
                        IsGreen(phase) && (left >= Given.LostTime - Slack || IsGreen(phase + 1)),
                        $"{passage.Link.Name} at {passage.Exit}"
                    );
                }
            }
        );

    [Fact]
    public void Nobody_overtakes_or_follows_closer_than_a_headway() =>
        ForAll(
            (_, vehicles) =>
            {
                foreach (var (leader, follower) in Cells(vehicles).SelectMany(lane => lane.Zip(lane.Skip(1))))
                {
                    Assert.True(follower.Passage.Entry >= leader.Passage.Entry + follower.Passage.Headway - Slack);
                    Assert.True(follower.Passage.Exit >= leader.Passage.Exit + follower.Passage.Headway - Slack);
                }
            }
        );

    [Fact]
    public void No_cell_holds_more_than_fits() =>
        ForAll(
            (_, vehicles) =>
            {
                foreach (var lane in Cells(vehicles).Where(lane => !lane[0].LeavesSite))
                {
                    for (int n = 0; n < lane.Count; n++)
                    {
                        var present = lane.Take(n + 1)
                            .Reverse()
                            .TakeWhile(other => other.Passage.Exit > lane[n].Passage.Entry + Slack)
                            .ToList();
                        double length = lane[n].Passage.End - lane[n].Passage.Start;
                        Assert.True(present.Count == 1 || present.Sum(other => other.Spacing) <= length + Slack);
                    }
                }
            }
        );

    [Fact]
    public void Standstills_are_where_Newells_rule_puts_them_so_nobody_overlaps_a_leader() =>
        ForAll(
            (_, vehicles) =>
            {
                foreach (var lane in Cells(vehicles))
                {
                    for (int n = 0; n < lane.Count; n++)
                    {
                        var (passage, speed) = (lane[n].Passage, lane[n].Speed);
                        double length = passage.End - passage.Start;
                        foreach (double x in new[] { 0.013, 0.41, 0.77, 0.9999 }.Select(share => share * length))
                        {
                            // Rebuilt from entries and exits alone: free travel, or a leader's exit sent back a spacing and a headway a vehicle.
                            double expected = passage.Entry + x / speed,
                                spacings = 0,
                                headways = 0;
                            for (
                                int k = n;
                                k >= 0 && spacings < length;
                                (spacings, headways, k) = (spacings + lane[k].Spacing, headways + lane[k].Passage.Headway, k - 1)
                            )
                            {
                                double fromLeader = lane[k].Passage.Exit + headways - (length - x) / speed;
                                expected = x > length - spacings ? Math.Max(expected, fromLeader) : expected;
                            }

                            Assert.Equal(expected, TimeAt(lane[n], x), Slack);
                            Assert.True(
                                n == 0
                                    || x + lane[n].Spacing >= length
                                    || TimeAt(lane[n - 1], x + lane[n].Spacing) <= expected + Slack
                            );
                        }
                    }
                }
            }
        );

    [Fact]
    public void Queue_and_stops_are_those_of_the_trajectories() =>
        ForAll(
            (@case, vehicles) =>
            {
                static IEnumerable<(double From, double Until)> Standing(Trajectory v) =>
                    v.Passages.SelectMany(p => p.Standstills).Select(s => (s.From, s.Until)).Append((v.Arrival, v.Passages[0].Entry));
                var measured = vehicles.Where(v => v.Arrival >= 60).ToList();

                var result = new Replicator(@case.Site).Simulate(@case.Demand, @case.Plan, Options).Overall;

                Assert.Equal(
                    vehicles.SelectMany(Standing).Sum(s => Math.Max(0, Math.Min(s.Until, 420) - Math.Max(s.From, 60))) / 360,
                    result.Queue.Mean,
                    1e-6
                );
                Assert.Equal(measured.SelectMany(Standing).Sum(s => s.Until - s.From), result.Delay.Mean * measured.Count, Slack);
                Assert.InRange(
                    Math.Round(result.Stops.Mean * measured.Count),
                    measured.SelectMany(Standing).Count(s => s.Until - s.From >= 2 + 1e-8),
                    measured.SelectMany(Standing).Count(s => s.Until - s.From >= 2 - 1e-8)
                );
            }
        );

    /// <summary>One generator with a fixed seed, since CsCheck's own sampling fixes only the first case.</summary>
    private static void ForAll(Action<Case, IReadOnlyList<Trajectory>> check)
    {
        var random = new PCG(1, 2024);
        for (int i = 0; i < 60; i++)
        {
            var @case = Cases.Generate(random, null, out _);
            check(@case, new Replicator(@case.Site).Record(@case.Demand, @case.Plan, Options).Vehicles);
        }
    }

    /// <summary>When a vehicle was this many metres into its cell.</summary>
    private static double TimeAt(InCell vehicle, double x)
    {
        var passage = vehicle.Passage;
        double stood = passage.Standstills.Where(s => s.Position - passage.Start < x).Sum(s => s.Until - s.From);
        return passage.Entry + x / vehicle.Speed + stood;
    }

    /// <summary>Each cell's vehicles, in order.</summary>
    private static IEnumerable<List<InCell>> Cells(IReadOnlyList<Trajectory> vehicles) =>
        from vehicle in vehicles
        from passage in vehicle.Passages
        from cell in passage.Cells
        let leavesSite = passage.Link == vehicle.Route.Links[^1]
        group new InCell(cell, vehicle.IsHeavy ? 13.5 : 7.5, passage.Link.Speed, leavesSite) by (passage.Link, cell.Lane, cell.Start) into same
        select same.OrderBy(one => one.Passage.Entry).ToList();

    /// <summary>Any order of phases and any offsets, with greens down to 1 s.</summary>
    private static Plan RandomPlan(Site site, Queue<int> dice)
    {
        int cycle = 40 + dice.Dequeue() % 80;
        return new Plan(
            cycle,
            site.Signals.Select(signal =>
            {
                var orders = PhaseOrders.Of(site, signal);
                var order = orders[dice.Dequeue() % orders.Count];
                int spare = cycle - 5 * order.Length;
                int[] cuts = [0, .. order.Skip(1).Select(_ => dice.Dequeue() % (spare + 1)).Order(), spare];
                return new SignalTiming(
                    signal.Name,
                    dice.Dequeue() - 500,
                    order.Select((phase, i) => new PhaseTiming(phase.Name, 5 + cuts[i + 1] - cuts[i]))
                );
            })
        );
    }

    private sealed record InCell(CellPassage Passage, double Spacing, double Speed, bool LeavesSite);

    private sealed record Case(Site Site, Demand Demand, Plan Plan);
}
