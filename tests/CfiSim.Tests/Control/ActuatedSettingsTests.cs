using CfiSim.Control;
using CfiSim.Layouts;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

/// <summary>What a plan's keys program into a controller. Yellow and all-red take 4 s unless a phase says.</summary>
public class ActuatedSettingsTests
{
    private const string Clearances = """ "signals": { "yellow": 3, "allRed": 1 }, """;

    [Theory, InlineData("fixed", false), InlineData("floating", true)]
    public void The_cycle_splits_and_recalls_are_the_plans(string forceOff, bool isFloating)
    {
        var (_, settings) = Build("", $$"""
            "offset": 30, "coordinated": ["north-south"], "forceOff": "{{forceOff}}", "phases": [
              { "name": "north-south-turn", "split": 20, "passage": 1.5, "minGreen": 7, "maxGreen": 12 },
              { "name": "north-south", "split": 30, "passage": 3, "allRed": 2 },
              { "name": "east-west-turn", "split": 15, "passage": 2, "recall": "max" },
              { "name": "east-west", "split": 25, "passage": 2, "recall": "min" },
              { "name": "west", "split": 10 }]
            """);
        var phases = settings.Phases;

        // The offset is that of the coordinated phase, which starts 20 s after the ring does.
        Assert.Equal(new Coordination(Ticks(100), Ticks(10), isFloating), settings.Coordination);
        Assert.Equal((Ticks(20), Ticks(50)), phases[1].Planned);
        Assert.Equal((Ticks(7), Ticks(12), Ticks(5)), (phases[0].MinGreen, phases[0].MaxGreen, phases[1].Clearance));
        Assert.Equal([Ticks(1.5), Ticks(3), null, Ticks(2), null], phases.Select(phase => phase.Passage));
        Assert.Equal([false, true, true, true, true], phases.Select(phase => phase.IsRecalled));
        Assert.Equal([false, true, false, false, false], phases.Select(phase => phase.IsCoordinated));
    }

    [Fact]
    public void A_turn_calls_its_arrow_and_otherwise_the_phase_that_permits_it()
    {
        var (site, settings) = Build(""" "south": { "throughLanes": 3 } """, """
            "offset": 0, "phases": [
              { "name": "arrow", "serves": ["NBL"], "split": 20, "passage": 2 },
              { "name": "road", "serves": ["NBT"], "permits": ["NBL", "SBL"], "split": 80, "passage": 2 }]
            """);
        var (through, permitted) = (site.Group(NBT).Index, site.Group(SBL).PermittedLight.Index);
        IEnumerable<int> HeadsOfDetectors(int phase) => settings.Phases[phase].Detectors.Select(each => each.Head);

        Assert.Equal([site.Group(NBL).Index], HeadsOfDetectors(0));
        Assert.Equal(new[] { through, through, through, permitted }.Order(), HeadsOfDetectors(1).Order());
        Assert.Equal(
            new[] { through, permitted, site.Group(NBL).PermittedLight.Index }.Order(),
            settings.Phases[1].Lights.Select(light => light.Head).Order()
        );
    }

    [Fact]
    public void A_permitted_left_could_be_trapped_by_the_opposing_through_traffic_and_right_turn()
    {
        var (site, settings) = Build("", """
            "offset": 0, "phases": [{ "name": "north-south", "split": 100, "passage": 2 }]
            """);
        int permitted = site.Group(NBL).PermittedLight.Index;

        Assert.Equal(4 * 2, settings.YellowTraps.Count);
        Assert.Contains((permitted, site.Group(SBT).Index), settings.YellowTraps);
        Assert.Contains((permitted, site.Group(SBR).Index), settings.YellowTraps);
    }

    /// <summary>People's clearance ends 4 s before the all-red does, or at the yellow if that is sooner.</summary>
    [Theory, InlineData("none", 0, 21), InlineData("ped", 1, 20), InlineData("none", 2, 20)]
    public void A_walk_has_its_own_button_and_keeps_the_green_for_its_clearance(string recall, int allRed, double kept)
    {
        const string Legs = """ "south": { "crosswalk": "direct" }, "north": { "crosswalk": "direct" } """;
        var (site, settings) = Build(Legs, $$"""
            "offset": 0, "phases": [
              { "name": "north-south", "split": 50 },
              { "name": "east-west", "split": 50, "passage": 2, "walk": 8, "pedClearance": 20,
                "allRed": {{allRed}}, "recall": "{{recall}}" }]
            """);
        WalkSettings WalkOver(string name)
        {
            var segment = site.Crosswalk(name);
            var button = site.Graph.Detectors.OfType<Graph.PushButton>().Single(each => each.Segment == segment);
            return new(segment.Group.Index, button.Index, Ticks(8), Ticks(kept)) { IsRecalled = recall == "ped" };
        }

        Assert.Empty(settings.Phases[0].Walks);
        Assert.Equal([WalkOver("PedN"), WalkOver("PedS")], settings.Phases[1].Walks.ToHashSet());
    }

    [Theory, InlineData("WBL", true), InlineData("WBT", false)]
    public void A_direct_crosswalk_holds_a_displaced_turn_that_runs_with_it(string beside, bool holds)
    {
        var (site, settings) = Build(
            """ "south": { "crosswalk": "direct" }, "east": { "type": "displaced" } """,
            $$"""
            "offset": 0, "phases": [
              { "name": "north-south", "split": 40 },
              { "name": "walk", "serves": ["PedS", "{{beside}}"], "split": 60, "passage": 2,
                "walk": 8, "pedClearance": 20 }]
            """,
            """ "east": { "offset": 0, "phases": [{ "name": "crossover", "split": 100 }] } """
        );

        Assert.Equal(holds ? (site.Group(WBL).Index, Ticks(8 + 20 + 4)) : null, settings.Phases[1].Walks[0].Holds);
    }

    private static (Site, ControllerSettings) Build(string legs, string mainSignal, string otherSignals = "")
    {
        var network = Street.Conventional(legs, Clearances);
        var plan = Street.Plan(network, 100, $$""" "main": { {{mainSignal}} }, {{otherSignals}} """);
        var site = Site.Of(network);
        return (site, new ActuatedSettings(site, plan, site.Main).Build());
    }
}
