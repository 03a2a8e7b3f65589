using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Control;

public class FixedTimeSchedulesTests
{
    [Fact]
    public void Fixed_time_signals_have_their_greens_and_walks_and_an_actuated_one_has_none()
    {
        var (site, schedules) = Build(mainPassage: "", crossoverPassage: """, "passage": 2""");
        (double Start, double Length) Only(SignalGroup light)
        {
            var green = Assert.Single(schedules[light.Index].Greens);
            return (green.Start.TotalSeconds, green.Length.TotalSeconds);
        }

        Assert.Equal((10, 36), Only(site.Group(NBT)));
        Assert.Equal((10, 36), Only(site.Group(NBL).PermittedLight));
        Assert.Equal((50, 9), Only(site.Crosswalk("PedN").Group));
        Assert.Empty(schedules[site.Group(NBL).Index].Greens);
        Assert.Equal(TimeSpan.FromSeconds(100), schedules[site.Group(NBT).Index].Cycle);
        Assert.All(site.GroupsOf(site.Signals[1]), group => Assert.Null(schedules[group.Index]));
    }

    [Fact]
    public void An_actuated_signals_walks_have_no_schedule_and_a_phase_that_runs_alone_is_always_green()
    {
        var (site, schedules) = Build(mainPassage: """, "passage": 2""", crossoverPassage: "");
        bool IsAlwaysGreen(string name) =>
            schedules[site.Groups.Single(group => group.FullName == name).Index].IsAlwaysGreen;

        Assert.Null(schedules[site.Crosswalk("PedN").Group.Index]);
        Assert.True(IsAlwaysGreen("east.exit"));
        Assert.False(IsAlwaysGreen("east.crossover"));
    }

    private static (Site, IReadOnlyList<GreenSchedule>) Build(string mainPassage, string crossoverPassage)
    {
        var network = Street.Conventional(
            """ "east": { "type": "displaced" }, "north": { "crosswalk": "direct" } """,
            """ "signals": { "yellow": 3, "allRed": 1 }, """
        );
        var plan = Street.Plan(network, 100, $$"""
            "main": { "offset": 10, "phases": [
              { "name": "road", "serves": ["NBT"], "permits": ["NBL"], "split": 40{{mainPassage}} },
              { "name": "east-west", "split": 60, "walk": 9 }] },
            "east": { "offset": 0, "phases": [{ "name": "exit", "split": 100{{crossoverPassage}} }] }
            """);
        var site = Site.Of(network);
        return (site, FixedTimeSchedules.Of(site, plan));
    }
}
