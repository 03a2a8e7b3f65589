using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Crossing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

public class ActuatedTests(TestOutput output)
{
    private const string FreeTwoPhase = """
        { "format": 2, "cycle": null, "signals": { "main": { "phases": [
          { "name": "north-south", "passage": 2, "minGreen": 6, "maxGreen": 40 },
          { "name": "east-west", "passage": 2, "minGreen": 6, "maxGreen": 20 }] } } }
        """;

    [Fact]
    public void Maximum_recall_equals_fixed_time()
    {
        var network = NetworkFile.Load("arterial-today");
        var plan = PlanFile.Load(Checkout.PathOf("networks/arterial-today-plan.json"), network);
        AssertSameOnMaximumRecall(network, DemandFile.Load("arterial-today"), plan, share: 0.005);
    }

    /// <summary>
    /// A driver who yields looks again at each change of the lights, and may then see a gap a moment sooner.
    /// </summary>
    [Fact]
    public void Maximum_recall_equals_fixed_time_on_any_site()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var street = new RandomStreet(seed);
            var vehicles = street.Demand.With();

            // An actuated signal gives a walk to one phase of those that serve it, which moves the hold of a turn.
            var walks = street.Site.Crosswalks.SelectMany(segment => WalkWindow.Of(street.Plan, segment));
            if (!walks.Any(walk => walk.HoldsTurn && walk.Phases.Count > 1))
            {
                AssertSameOnMaximumRecall(street.Site.Network, vehicles, street.Plan, share: 0.005);
            }
        }
    }

    [Fact]
    public void Any_site_runs_actuated_and_everybody_gets_through()
    {
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var street = new RandomStreet(seed, blockingShare: seed % 4 == 0 ? 0.5 : 0);
            var plan = Changed(street.Site.Network, street.Plan, isFree: seed % 2 == 0, phase => phase["passage"] = 2);
            var result = Simulator.Simulate(street.Site.Network, street.Demand.Scale(1 + seed % 5), plan, Given.Minutes(15, replications: 1));
            Assert.Equal(result.Arrived, result.Finished + result.Stuck);
            Assert.True(seed % 4 == 0 || result.Stuck == 0, $"Seed {seed} locks.");
            Assert.All(result.People.Values, people => Assert.InRange(people.Delay.Mean, 0, 900));
        }
    }

    /// <summary>Each phase maxes out, so the cycle is 40 + 20 s of green and twice 4 s of clearance.</summary>
    [Fact]
    public void A_saturated_signal_that_runs_free_runs_its_maximums_even_with_trucks()
    {
        var network = Street.Conventional(others: """ "traffic": { "heavyShare": 0.2 }, "signals": { "yellow": 3, "allRed": 1 }, """);
        using var scratch = new Scratch();
        var plan = PlanFile.Load(scratch.Write("free.json", FreeTwoPhase), network);
        var result = Simulator.Simulate(network, Given.Demand((NBT, 2600), (EBT, 1400)), plan);
        Assert.Equal((0, 0, 0), (plan.Cycle, plan.Signals[0].Offset, plan.Signals[0].Phases[0].Split));
        Assert.Equal(68, result.ActuatedSignals["main"].MeanCycle.Value, 0.5);
        Assert.Equal(1, result.Movements[EBT].Throughput.Mean / (2 * 1900 / 1.2 * 20 / 68), 0.02);
        Assert.Equal(PlanFile.ToJson(plan), PlanFile.ToJson(PlanFile.Load(scratch.Write("again.json", PlanFile.ToJson(plan)), network)));
    }

    /// <summary>
    /// A side road with a call in one cycle of 100 s has none with the chance exp(−rate × time open to calls).
    /// </summary>
    [Fact]
    public void A_side_phase_is_served_as_often_as_random_arrivals_call_it()
    {
        var network = Street.Conventional(others: """ "signals": { "yellow": 3, "allRed": 1 }, """);
        var plan = Street.Plan(network, 100, """
            "main": { "offset": 0, "phases": [
              { "name": "north-south", "split": 90 }, { "name": "east-west", "split": 10, "minGreen": 6, "passage": 0 }] }
            """);
        var result = Simulator.Simulate(network, Given.Demand((NBT, 300), (EBT, 18)), plan, Given.Minutes(1200));

        // Those who come in the 12 s from the decision to the end of a served green need no call.
        double open = 100 - 0.39 * 12;
        Assert.Equal(1 - Math.Exp(-18 * open / 3600), result.ActuatedSignals["main"].OfPhases([1]).ServedShare, 0.025);
    }

    /// <summary>The Highway Capacity Manual, 7th edition, chapter 31, example 1.</summary>
    [Fact]
    public void The_actuated_example_of_the_Highway_Capacity_Manual_has_its_mean_cycle()
    {
        // The manual's saturation flows allow for heavy vehicles already.
        var network = Street.Network("""
            "units": "us", "signals": { "yellow": 4, "allRed": 0, "walk": 5 },
            "legs": {
              "all": { "type": "conventional", "speed": 35, "bayLength": 200, "lanes": ["L", "T", "TR"], "laneWidth": 12,
                       "saturationFlows": { "L": 1603, "T": 1683, "R": 1430 } },
              "north": { "turnOnRed": true }, "south": { "turnOnRed": true },
              "east": { "laneWidth": 10, "saturationFlows": { "T": 1643, "R": 1396 } },
              "west": { "laneWidth": 10, "saturationFlows": { "T": 1643, "R": 1396 } } }
            """);
        using var scratch = new Scratch();
        var plan = PlanFile.Load(scratch.Write("plan.json", """
            { "format": 2, "cycle": null, "signals": { "main": { "rings": [[["2"], ["3", "4"]], [["6"], ["7", "8"]]], "phases": [
              { "name": "2", "serves": ["EBT", "EBR", "PedS"], "permits": ["EBL"], "maxGreen": 30, "passage": 2, "walk": 5, "pedClearance": 14 },
              { "name": "3", "serves": ["NBL"], "maxGreen": 25, "passage": 2 },
              { "name": "4", "serves": ["SBT", "SBR", "PedW"], "permits": ["SBL"], "maxGreen": 50, "passage": 2, "walk": 5, "pedClearance": 16 },
              { "name": "6", "serves": ["WBT", "WBR", "PedN"], "permits": ["WBL"], "maxGreen": 30, "passage": 2, "walk": 5, "pedClearance": 14 },
              { "name": "7", "serves": ["SBL"], "maxGreen": 25, "passage": 2 },
              { "name": "8", "serves": ["NBT", "NBR", "PedE"], "permits": ["NBL"], "maxGreen": 50, "passage": 2, "walk": 5, "pedClearance": 16 }] } } }
            """), network);
        var demand = Given.Demand(
            (EBL, 71), (EBT, 318), (EBR, 106), (WBL, 118), (WBT, 600), (WBR, 24),
            (NBL, 133), (NBT, 1644), (NBR, 111), (SBL, 194), (SBT, 933), (SBR, 111)
        ).With((PedS, 120), (PedN, 120), (PedE, 40), (PedW, 40));
        var result = Simulator.Simulate(network, demand, plan, Given.Minutes(15, replications: 200) with { WarmUp = TimeSpan.FromMinutes(2) });

        var signal = result.ActuatedSignals["main"];
        output.WriteLine($"Cycle {signal.MeanCycle:0.0}, delay {result.Overall.Delay.Mean:0.0}");
        foreach (var (index, phase) in plan.Signals[0].Phases.Index())
        {
            var measures = signal.OfPhases([index]);
            output.WriteLine($"Phase {phase.Name}: {measures.MeanGreen + 4 * measures.ServedShare:0.0}");
        }
        output.WriteLine(string.Join(", ", result.Approaches.Select(pair => $"{pair.Key.Approach()} {pair.Value.Delay.Mean:0.0}")));
        Assert.InRange(signal.MeanCycle.Value, 0.9 * 101.8, 1.1 * 101.8);
    }

    [Fact]
    public void Queues_count_their_cycles_from_the_actual_reds()
    {
        var network = Street.Conventional(others: """ "signals": { "yellow": 3, "allRed": 1 }, """);
        using var scratch = new Scratch();
        var plan = PlanFile.Load(scratch.Write("free.json", FreeTwoPhase), network);
        var site = Site.Of(network);
        var recording = new Replicator(site).Record(Given.Demand((NBT, 900), (EBT, 200)), plan, Given.Minutes(20));
        var reaches = recording.Reaches["west.through"];
        var reds = recording.SignalLogs["main"].GreensOf(site.Group(EBT).Index).Select(green => Ticks.ToSeconds(green.End) + 2);
        Assert.Equal(reds.Where(red => red is >= 300 and <= 1500), reaches.Boundaries, (a, b) => Math.Abs(a - b) < 1e-6);

        // The phase is served only for somebody who waits.
        Assert.InRange(reaches.Reach.Count, 20, 60);
        Assert.All(reaches.Reach, reach => Assert.InRange(reach, 1, 8));
    }

    [Theory]
    [InlineData("\"maxGreen\": 20", "\"split\": 20", "line 3", "has no \"maxGreen\"")]
    [InlineData("\"maxGreen\": 20", "\"maxGreen\": 5", "line 3", "maxGreen of main.east-west is 5 s", "minGreen of 6 s")]
    [InlineData("\"passage\": 2, \"minGreen\": 6, \"maxGreen\": 20", "\"recall\": \"min\", \"maxGreen\": 20", "add \"passage\"")]
    [InlineData("\"phases\"", "\"rings\": [[[\"north-south\"]], [[\"east-west\"]]], \"phases\"", "conflict", "\"north-south\" and \"east-west\"")]
    public void A_bad_actuated_plan_is_refused_by_phase(string from, string to, params string[] parts)
    {
        using var scratch = new Scratch();
        Refusal.Names(() => PlanFile.Load(scratch.Write("plan.json", FreeTwoPhase.Replace(from, to)), Street.Conventional()), parts);
    }

    [Fact]
    public void Phases_that_only_their_splits_keep_apart_are_refused_once_they_are_actuated()
    {
        string Signal(string passage) => $$"""
            "main": { "offset": 0, "rings": [[["1", "2"]], [["5", "6"]]], "phases": [
              { "name": "1", "serves": ["WBL"], "split": 20{{passage}} }, { "name": "2", "serves": [], "split": 40 },
              { "name": "5", "serves": [], "split": 20 }, { "name": "6", "serves": ["EBT"], "split": 40 }] }
            """;
        Street.Plan(Street.Conventional(), 60, Signal(""));
        Refusal.Names(() => Street.Plan(Street.Conventional(), 60, Signal(", \"passage\": 2")), "EBT and WBL", "calls can make them run at the same time");
    }

    private static void AssertSameOnMaximumRecall(Network network, Demand demand, Plan plan, double share)
    {
        var recalled = Changed(network, plan, isFree: false, phase => (phase["passage"], phase["recall"]) = (2, "max"));
        var (expected, actual) = (Simulator.Simulate(network, demand, plan, Given.Minutes(30, 2)), Simulator.Simulate(network, demand, recalled, Given.Minutes(30, 2)));
        Assert.Equal(1, actual.Overall.Delay.Mean / expected.Overall.Delay.Mean, share);
        Assert.Equal(expected.AllPeople?.Delay, actual.AllPeople?.Delay);
        var site = Site.Of(network);
        foreach (var group in site.Groups)
        {
            double planned = GreenWindow.Of(plan, group).Sum(window => window.Green);
            Assert.Equal(planned, actual.ActuatedSignals[group.Signal.Name].MeanGreenOf(group), 0.02 * plan.Cycle);
        }
    }

    private static Plan Changed(Network network, Plan plan, bool isFree, Action<JsonNode> change)
    {
        var json = JsonNode.Parse(PlanFile.ToJson(plan));
        (json["format"], json["cycle"]) = (2, isFree ? null : plan.ExactCycle);
        foreach (var phase in json["signals"].AsObject().SelectMany(signal => signal.Value["phases"].AsArray()))
        {
            change(phase);
            if (isFree)
            {
                phase["maxGreen"] = (double)phase["split"];
            }
        }
        using var scratch = new Scratch();
        return PlanFile.Load(scratch.Write("plan.json", json.ToJsonString()), network);
    }
}
