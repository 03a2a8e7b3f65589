using System.Text.Json.Nodes;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Corridors.CorridorFiles;

namespace CfiSim.Tests.Corridors;

/// <summary><c>corridor optimize</c>. Short periods keep these quick.</summary>
public sealed class CorridorSearchTests : IDisposable
{
    private static readonly TimingOptions Brief = new() { Simulation = Given.Minutes(10) };

    private readonly CorridorFiles files = new();

    [Fact]
    public void With_the_plans_kept_it_finds_offsets_as_good_as_trying_them_all()
    {
        var site = (Chain.PlainSite(lanes: 2), Given.Demand((EBT, 900), (WBT, 600)), Chain.TwoPhases(22, 18));
        var corridor = Chain.Of(170, site, site, site);
        var replicator = new CorridorReplicator(CorridorLayout.Of(corridor));
        double DelayUnder(IReadOnlyList<Plan> plans, int replications) =>
            replicator.Simulate(plans, Given.Minutes(20, replications) with { Seed = 5 }).Delay.Mean;

        var timed = CorridorAnalysis.Optimize(corridor, Brief, keepPlans: true);

        int[] offsets = [.. Enumerable.Range(0, 20).Select(i => 2 * i)];
        var all = offsets.SelectMany(second => offsets.Select(third => new[] { 0, second, third }));
        var best = all.Select(each => each.Select(offset => Chain.TwoPhases(22, 18, offset)).ToArray()).MinBy(plans => DelayUnder(plans, 1));
        Assert.InRange(DelayUnder(timed.Plans, 20) / DelayUnder(best, 20), 0.9, 1.02);
        Assert.All(timed.Plans, plan => Assert.Equal([22, 18], plan.Signals[0].Phases.Select(phase => phase.Split)));
    }

    [Fact]
    public void On_a_one_way_road_the_greens_follow_the_platoon()
    {
        var site = (Chain.PlainSite(traffic: Given.EqualDrivers), Given.Demand((EBT, 600)), Chain.TwoPhases(30, 30));

        var timed = CorridorAnalysis.Optimize(Chain.Of(250, site, site, site, site), Brief, keepPlans: true);

        // 250 m at 50 km/h takes 18 s.
        Assert.Equal([0, 18, 36, 54], timed.Plans.Select(plan => plan.Signals[0].Offset));
    }

    [Fact]
    public void A_quiet_site_far_from_a_busy_one_runs_half_of_a_long_cycle()
    {
        var site = Chain.PlainSite(lanes: 2);
        var busy = Given.Demand((EBT, 300), (WBT, 300), (NBT, 2200), (SBT, 2200));
        var quiet = Given.Demand((EBT, 300), (WBT, 300), (NBT, 500), (SBT, 500));

        var timed = CorridorAnalysis.Optimize(Chain.Of(900, (site, busy, null), (site, quiet, null)), Brief with { Cycle = 120 });

        Assert.Equal([120, 60], timed.Plans.Select(plan => plan.Cycle));
    }

    [Fact]
    public void The_folder_that_it_writes_simulates_to_the_same_result()
    {
        string corridor = files.Write(Site("Mill Rd", null), Site("../con: <b>", 300, plan: null, demand: "demand.csv"));
        string folder = files.Scratch.PathOf("out");
        string[] period = ["--duration", "10"];

        var timed = Tool.Json(["corridor", "optimize", corridor, "-o", folder, "--growth", "1.1", "--cycle", "50", .. period]);
        File.Delete(files.Scratch.PathOf("site.json"));
        File.Delete(files.Scratch.PathOf("demand.csv"));
        var again = Tool.Json(["corridor", "simulate", Path.Combine(folder, "corridor.json"), .. period]);

        Assert.Equal(timed["sites"].ToJsonString(), again["sites"].ToJsonString());
        Assert.Equal(990, (double)again["sites"]["Mill Rd"]["movements"]["EBT"]["demand"], 6);
        Assert.Equal(50, (int)again["cycle"]);
        Assert.Equal(["Mill Rd", "site-2"], Directory.GetDirectories(folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void It_beats_the_plans_that_came_with_the_corridor_and_the_threads_change_nothing()
    {
        string corridor = files.Write(Site("a", null, "80.json"), Site("b", 300, "80.json"));
        JsonNode On(string threads) => Tool.Json("corridor", "optimize", corridor, "--duration", "10", "--threads", threads);

        var timed = On("1");

        Assert.True((double)timed["before"]["saving"]["mean"] > (double)timed["before"]["saving"]["halfWidth"]);
        Assert.Equal(timed.ToJsonString(), On("3").ToJsonString());
    }

    [Fact]
    public void Actuated_control_gives_every_new_plan_detectors()
    {
        var site = (Chain.PlainSite(lanes: 2), Given.Demand((EBT, 900), (WBT, 600), (NBT, 100)), (Plan)null);

        var timed = CorridorAnalysis.Optimize(Chain.Of(300, site, site), Brief with { Cycle = 70, Control = ControlKind.Actuated });

        Assert.All(timed.Plans, plan => Assert.True(plan.IsActuated));
    }

    [Fact]
    public void A_plan_that_no_longer_suits_its_site_is_replaced_with_a_warning()
    {
        string corridor = files.Write(Site("kept", null), Site("rebuilt", 500, "60.json", "two-leg-cfi"));

        var json = Tool.Json("corridor", "optimize", corridor, "--keep-plans", "--cycle", "60", "--duration", "5");

        Assert.Contains(json["warnings"].AsArray(), warning => $"{warning}".StartsWith("rebuilt: Its plan cannot be used", StringComparison.Ordinal));
        Assert.Equal(3, json["sites"]["rebuilt"]["plan"]["signals"].AsObject().Count);
        Assert.Equal(30, (int)json["sites"]["kept"]["plan"]["signals"]["main"]["phases"][0]["split"]);
        Assert.Null(json["before"]);
    }

    [Fact]
    public void Short_plans_that_came_with_the_corridor_do_not_replace_the_cycle_that_was_asked_for()
    {
        var site = (Chain.PlainSite(), Given.Demand((EBT, 200), (NBT, 200)), Chain.TwoPhases(20, 20));

        var timed = CorridorAnalysis.Optimize(Chain.Of(300, site, site), Brief with { Cycle = 80 });

        Assert.Equal(80, timed.Cycle);
    }

    [Fact]
    public void A_plan_that_breaks_a_minimum_is_kept_only_when_that_is_asked_for()
    {
        // The side street has next to no traffic, so a split under its minimum of 10 s has less delay than any other.
        var site = (Chain.PlainSite(), Given.Demand((EBT, 1200), (NBT, 5)), Chain.TwoPhases(54, 6));
        int ShortestSplit(bool keepPlans) =>
            CorridorAnalysis.Optimize(Chain.Of(300, site), Brief with { Cycle = 60 }, keepPlans).Plans[0].Signals[0].Phases.Min(phase => phase.Split);

        Assert.Equal((10, 6), (ShortestSplit(keepPlans: false), ShortestSplit(keepPlans: true)));
    }

    [Fact]
    public void Cycles_that_the_networks_fix_must_fit_together()
    {
        (Network, Demand, Plan) Fixing(int cycle) =>
            (new Network(Chain.PlainSite()) { Signals = Format1.Network.Signals with { Cycle = cycle } }, Given.Demand((EBT, 300), (NBT, 200)), null);

        Refusal.Names(() => CorridorAnalysis.Optimize(Chain.Of(300, Fixing(90), Fixing(60))), "90 s at \"a\"", "60 s at \"b\"");
        Assert.Equal([90, 45], CorridorAnalysis.Optimize(Chain.Of(300, Fixing(90), Fixing(45)), Brief).Plans.Select(plan => plan.Cycle));
    }

    [Fact]
    public void A_cycle_that_one_network_fixes_is_the_common_cycle_and_not_half_of_it()
    {
        var fixing = new Network(Chain.PlainSite()) { Signals = Format1.Network.Signals with { Cycle = 60 } };
        var demand = Given.Demand((EBT, 300), (NBT, 200));
        var layout = CorridorLayout.Of(Chain.Of(300, (fixing, demand, null), (Chain.PlainSite(), demand, null)));

        Assert.Equal([60], new CommonCycles(layout, asked: null, keepsPlans: false).ToTry());
    }

    [Fact]
    public void It_does_not_write_over_the_files_that_it_reads()
    {
        string corridor = files.Write(Site("a", null));

        var run = Tool.Run("corridor", "optimize", corridor, "-o", files.Scratch.Folder);

        Assert.Equal(2, run.ExitCode);
        Assert.Equal("60.json", Path.GetFileName(CorridorFile.Read(corridor).Files[0].Plan));
    }

    public void Dispose() => files.Dispose();
}
