using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Reports;

namespace CfiSim.Tests.Reports;

public sealed class EngineerNamesTests
{
    [Theory]
    [InlineData("right", "south.bay", "northbound left-turn bay")]
    [InlineData("left", "south.bay", "northbound right-turn bay")]
    [InlineData("right", "east.displaced", "westbound displaced left-turn lane")]
    [InlineData("left", "east.displaced", "westbound displaced right-turn lane")]
    [InlineData("right", "north.through", "southbound through lanes")]
    [InlineData("right", "north.exit", "northbound exit lanes")]
    [InlineData("right", "west.curb", "eastbound right-turn bay")]
    [InlineData("left", "west.curb", "eastbound left-turn bay")]
    [InlineData("right", "east.bypass", "northbound right-turn bypass")]
    [InlineData("left", "west.bypass", "northbound left-turn bypass")]
    public void A_storage_is_named_for_the_traffic_in_it(string side, string key, string name)
    {
        var site = SiteThatKeeps(side);

        Assert.Equal(name, site.NameOf(site.Storages.Single(link => link.Name == key)));
    }

    [Theory]
    [InlineData("right", "south", "crossover", "south crossover's northbound left-turn phase")]
    [InlineData("left", "south", "crossover", "south crossover's northbound right-turn phase")]
    [InlineData("right", "south", "exit", "south crossover's southbound exit phase")]
    [InlineData("right", "main", "west", "main signal's eastbound phase")]
    [InlineData("right", "main", "east-west-turn", "main signal's east-west left-turn phase")]
    [InlineData("right", "main", "2", "main signal's phase 2")]
    public void A_phase_is_named_for_the_traffic_that_it_serves(string side, string signal, string phase, string name)
    {
        var site = SiteThatKeeps(side);

        Assert.Equal(name, site.FullNameOf(site.Signals.Single(s => s.Name == signal), new PhaseTiming(phase, 20)));
    }

    [Theory, InlineData("right"), InlineData("left")]
    public void No_two_parts_of_a_site_share_a_name(string side)
    {
        var site = SiteThatKeeps(side);

        Assert.Distinct(site.Links.Select(link => site.NameOf(link)));
        Assert.Distinct(site.Groups.Select(group => site.NameOf(group)));
        Assert.Distinct(site.Crosswalks.Select(segment => site.NameOf(segment)));
    }

    private static Site SiteThatKeeps(string side) =>
        Site.Of(
            NetworkFile.Parse(
                $$"""
                { "format": 2, "drivingSide": "{{side}}", "legs": {
                  "south": { "curbTurn": "bypass-signal" },
                  "west": { "type": "{{(side == "right" ? "conventional" : "displaced")}}", "curbTurn": "lane" } } }
                """,
                side
            )
        );
}
