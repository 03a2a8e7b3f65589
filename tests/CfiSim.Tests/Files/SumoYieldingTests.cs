using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Tests.Files.SumoXml;

namespace CfiSim.Tests.Files;

/// <summary>The files of sites with marked lanes, turns that yield and crosswalks.</summary>
public sealed class SumoYieldingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Any_layout_has_its_routes_joined_up_and_a_light_and_a_row_for_each_way()
    {
        foreach (var (site, demand, plan) in Enumerable.Range(0, 30).Select(ExportCases.RandomStreet))
        {
            var (net, routes) = Export(site, demand, plan);
            var joined = net.Elements("connection").Select(way => (Text(way, "from"), Text(way, "to"))).ToHashSet();
            var roads = net.Elements("edge").Where(edge => edge.Attribute("function") is null).ToList();
            var ends = roads.ToDictionary(edge => Text(edge, "id"), edge => Junction(net, Text(edge, "to")));
            var starts = roads.ToDictionary(edge => Text(edge, "id"), edge => Junction(net, Text(edge, "from")));

            Assert.Equal(site.Routes.Sum(route => route.Variants.Count()), routes.Descendants("route").Count());
            Assert.All(routes.Descendants("route"), route =>
            {
                string[] edges = Text(route, "edges").Split(' ');
                Assert.Subset(joined, edges.Zip(edges.Skip(1)).ToHashSet());
                Assert.Equal(edges.SkipLast(1).Select(edge => ends[edge]), edges.Skip(1).Select(edge => starts[edge]));
            });
            Assert.All(net.Elements("tlLogic"), program =>
            {
                string signal = Text(program, "id");
                int ways = net.Elements("connection").Count(way => Text(way, "tl") == signal);
                Assert.All(program.Elements(), phase => Assert.Equal(ways, Text(phase, "state").Length));
                Assert.Equal(ways, Junction(net, signal).Elements().Count(row => Text(row, "foes").Length == ways));
            });
        }
    }

    [Fact]
    public void A_protected_permitted_left_has_its_arrow_and_then_yields_with_the_through_traffic()
    {
        var net = Export(ExportCases.BuiltIn("arterial-today")).Net;
        var left = Connection(net, "south.bay");
        var opposing = Connection(net, "north.through", "south.departure");

        // Phase 2 starts the clock and lasts 42 s. Phase 3 follows it, and phase 8 starts 16 s later.
        Assert.Matches("^r{42}G+y+r*g+y+r*$", Lights(net, left)[..120]);
        Assert.Equal(58, Lights(net, left).IndexOf('g', StringComparison.Ordinal));
        Assert.True(GivesWay(net, left, opposing));
        Assert.True(GivesWay(net, left, Connection(net, "north.through", "west.departure")));
        Assert.False(GivesWay(net, opposing, left));
        Assert.DoesNotContain('g', Lights(net, "east.bay"));
    }

    [Fact]
    public void Only_permitted_lefts_wait_inside_the_junction_where_two_fit_and_watch_the_opposing_lanes()
    {
        var (site, demand, plan) = ExportCases.BuiltIn("arterial-today");
        var net = Export(site, demand, plan).Net;
        string firstLane = Text(Connection(net, "south.bay"), "via");
        string secondLane = Text(Connection(net, firstLane[..^2]), "via");
        double toWaitingPlace = Number(Lane(net, firstLane), "length");
        double spacing = site.Network.Traffic.JamSpacing;

        Assert.Equal(2, net.Elements("junction").Count(junction => Text(junction, "type") == "internal"));
        Assert.InRange(toWaitingPlace, spacing, 2 * spacing);
        Assert.Equal(
            site[Movement.NBL].ConnectorInto(site[Movement.NBL].Links[^1]).Length,
            toWaitingPlace + Number(Lane(net, secondLane), "length"),
            1e-3
        );
        Assert.Equal($"{firstLane} north.through_0 north.through_1", Text(Junction(net, secondLane), "incLanes"));
    }

    [Fact]
    public void A_turn_on_red_stops_and_yields_where_its_leg_allows_it()
    {
        var today = Export(ExportCases.BuiltIn("arterial-today")).Net;
        var right = Connection(today, "west.curb");

        Assert.Matches("^G+y+s+$", Lights(today, right)[..120]);
        Assert.True(GivesWay(today, right, Connection(today, "north.through", "south.departure")));

        var twoLeg = Export(ExportCases.BuiltIn("arterial-two-leg")).Net;
        Assert.DoesNotContain('s', Lights(twoLeg, "south.through", "east.exit"));
    }

    [Fact]
    public void A_bypass_yields_to_the_lane_that_it_joins()
    {
        var net = Export(ExportCases.BuiltIn("arterial-two-leg")).Net;
        Assert.Equal("m", Text(Connection(net, "south.bypass"), "state"));
        Assert.Equal("M", Text(Connection(net, "south.outbound"), "state"));

        net = Export(ExportCases.BuiltIn("arterial")).Net;
        var bypass = Connection(net, "east.bypass");
        Assert.Matches("^g+$", Lights(net, bypass));
        Assert.True(GivesWay(net, bypass, Connection(net, "east.exit")));
        Assert.False(GivesWay(net, Connection(net, "east.exit"), bypass));
    }

    [Fact]
    public void A_bypass_with_a_signal_never_has_green_with_the_exit()
    {
        var net = ExportTimed(ExportCases.SiteWith(""" "legs": { "all": { "curbTurn": "bypass-signal" } } """)).Net;
        string bypass = Lights(net, "east.bypass");

        Assert.Contains('G', bypass);
        Assert.DoesNotContain(('G', 'G'), bypass.Zip(Lights(net, "east.exit")));
    }

    [Fact]
    public void A_turn_with_bays_and_a_shared_lane_is_shared_out_by_lanes_and_the_export_says_so()
    {
        var site = YieldingCases.Crossroads(south: """ "lanes": ["L", "L", "LT"] """);
        var ways = ExportTimed(site).Routes.Element("routeDistribution").Elements();

        Assert.Equal(
            [("south.bay", 2), ("south.through", 1)],
            ways.Select(way => (Text(way, "edges").Split(' ')[1], Number(way, "probability")))
        );
        Assert.Matches("the queues: NBL.$", Omission(site, YieldingCases.Volumes((Movement.NBL, 100))));
        Assert.Empty(SumoOmissions.Of(site, YieldingCases.Volumes((Movement.NBT, 100))));
    }

    [Fact]
    public void People_may_start_in_the_walk_and_four_seconds_more_and_turns_give_way_to_them()
    {
        var demand = YieldingCases.WithPedestriansEast(YieldingCases.Volumes((Movement.NBR, 100)), 60);
        var net = Export(YieldingCases.RightOverCrosswalk(), demand, YieldingCases.WithWalk(10)).Net;
        var crossing = net.Elements("edge").Single(edge => Text(edge, "function") == "crossing");
        var walk = net.Elements("connection").Single(way => Text(way, "to") == Text(crossing, "id"));

        // Two lanes of 3.5 m, and a median of 1 m.
        Assert.Equal(8, Number(crossing.Element("lane"), "length"));
        Assert.Equal(new string('G', 14).PadRight(90, 'r'), Lights(net, walk)[..90]);
        Assert.True(GivesWay(net, Connection(net, "south.curb"), walk));
        Assert.False(GivesWay(net, Connection(net, "south.through"), walk));
    }

    [Theory, InlineData(0.5), InlineData(60), InlineData(20_000)]
    public void Half_the_pedestrians_come_from_each_side(double perHour)
    {
        var demand = YieldingCases.WithPedestriansEast(YieldingCases.Volumes(), perHour);
        var routes = Export(YieldingCases.RightOverCrosswalk(), demand, YieldingCases.WithWalk(10)).Routes;
        var sides = routes.Elements("personFlow").GroupBy(flow => Text(flow.Element("walk"), "from")).ToList();

        Assert.Equal(2, sides.Count);
        Assert.All(sides, flows =>
            Assert.Equal(perHour / 2, 3600 * flows.Sum(flow => Number(flow, "probability")), 1e-3)
        );
    }

    [Fact]
    public void People_are_named_as_left_out_only_where_they_would_have_crossed()
    {
        var arterial = ExportCases.BuiltIn("arterial").Site;
        var onPoints = Site.Of(new Network(arterial.Network) { JunctionInteriors = false });
        var nobody = YieldingCases.Volumes();
        var walking = YieldingCases.WithPedestriansEast(nobody, 10);
        var cycling = ExportCases.WithPeople(nobody, crossing => crossing.IsByBicycle() ? 10 : 0);

        Assert.Empty(SumoOmissions.Of(arterial, nobody));
        Assert.Empty(SumoOmissions.Of(YieldingCases.RightOverCrosswalk(), walking));
        Assert.Matches("over bypasses.*: PedE.$", Omission(arterial, walking));
        Assert.Matches("need junctionInteriors: PedE.$", Omission(onPoints, walking));
        Assert.Matches("the cyclists: BikeE.$", Omission(YieldingCases.RightOverCrosswalk(), cycling));
    }

    private static string Omission(Site site, Demand demand) => Assert.Single(SumoOmissions.Of(site, demand));

    private (XElement Net, XElement Routes) ExportTimed(Site site)
    {
        var demand = new Demand(movement => site.Has(movement) ? 100 : 0);
        return Export(site, demand, Practice.Time(site, demand));
    }

    private (XElement Net, XElement Routes) Export((Site Site, Demand Demand, Plan Plan) scenario) =>
        Export(scenario.Site, scenario.Demand, scenario.Plan);

    private (XElement Net, XElement Routes) Export(Site site, Demand demand, Plan plan)
    {
        var paths = SumoExport.Write(scratch.Folder, site, demand, plan, new());
        return (XElement.Load(paths[0]), XElement.Load(paths[1]));
    }
}
