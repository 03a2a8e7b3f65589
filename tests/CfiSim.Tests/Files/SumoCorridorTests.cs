using System.Xml.Linq;
using CfiSim.Files;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Model.Movement;
using static CfiSim.Tests.Files.SumoXml;

namespace CfiSim.Tests.Files;

/// <summary>What the export of a corridor holds.</summary>
public class SumoCorridorTests
{
    private static readonly Plan Even = Chain.TwoPhases(30, 30);
    private static readonly Demand Through = Given.Demand((EBT, 360), (WBT, 360));

    [Theory]
    [InlineData(false, 300, 0)]
    [InlineData(true, 0, 300)]
    public void Sites_stand_at_their_distances(bool northSouth, double east, double north)
    {
        var sites = Alike(2).Sites.Select(site => site with { Demand = Given.Demand((NBT, 100)) });
        var net = Export(new Corridor(northSouth ? Road.NorthSouth : Road.EastWest, sites)).Net;
        double Apart(string axis) =>
            Number(Junction(net, "site2.main"), axis) - Number(Junction(net, "site1.main"), axis);

        Assert.Equal(east, Apart("x"), 0.01);
        Assert.Equal(north, Apart("y"), 0.01);
    }

    [Fact]
    public void The_whole_road_is_as_long_as_its_ends_and_its_blocks()
    {
        var (net, routes, _) = Export(Alike(3));
        var road = routes.Elements("route").Single(route => Text(route, "id") == "site1.EBT");

        Assert.Equal(500 + 300 + 300 + 500, Edges(road).Sum(edge => Number(Lane(net, $"{edge}_0"), "length")), 0.01);
    }

    [Theory]
    [InlineData(2, 2, "0>0M 1>1M")]
    [InlineData(2, 3, "0>0M 0>1M 1>2M")]
    [InlineData(3, 2, "0>0Z 1>0Z 2>1M")]
    [InlineData(3, 1, "0>0m 1>0m 2>0M")]
    public void Lanes_are_added_and_dropped_at_the_curb(int before, int after, string expected)
    {
        var withoutBypasses = Chain.PlainSite(before).WithLegs(leg => leg with { CurbTurn = CurbTurn.Shared });
        var corridor = Chain.Of(300, (withoutBypasses, Through, Even), (Chain.PlainSite(after), Through, Even));
        var ways =
            from way in Export(corridor).Net.Elements("connection")
            where Text(way, "from") == "site1.east.departure" && Text(way, "to") == "site2.west.approach"
            select $"{Text(way, "fromLane")}>{Text(way, "toLane")}{Text(way, "state")}";

        Assert.Equal(expected, string.Join(' ', ways));
    }

    [Fact]
    public void Each_signal_keeps_its_own_offset_and_cycle()
    {
        var (site, half) = (Chain.PlainSite(), Chain.TwoPhases(15, 15, offset: 7));
        var corridor = Chain.Of(300, (site, Through, Chain.TwoPhases(30, 30, offset: 41)), (site, Through, half));
        var net = Export(corridor).Net;
        int[] GreensBegin(string link) =>
            [.. Enumerable.Range(1, 119).Where(second => Lights(net, link).Substring(second - 1, 2) == "rG")];

        Assert.Equal([41, 101], GreensBegin("site1.west.through"));
        Assert.Equal([7, 37, 67, 97], GreensBegin("site2.west.through"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_site_gets_its_own_count_over_edges_that_connect(int seed)
    {
        var layout = RandomOnOneCycle(seed, sites: 4);
        var (net, routes, _) = Export(layout.Corridor);
        var connected = net.Elements("connection").Select(way => (Text(way, "from"), Text(way, "to"))).ToHashSet();
        var volumes = VolumesByRoute(routes);

        Assert.Subset(connected, volumes.SelectMany(each => each.Edges.Zip(each.Edges[1..])).ToHashSet());
        foreach (var (index, site) in layout.Sites.Index())
        {
            foreach (var route in site.Routes)
            {
                string[] ends = [$"site{index + 1}.{route.Links[0].Name}", $"site{index + 1}.{route.Links[^1].Name}"];
                double volume = volumes.Where(each => ends.All(each.Edges.Contains)).Sum(each => each.Volume);
                Assert.Equal(layout.Demands[index][route.Movement], volume, 0.01);
            }
        }
    }

    [Fact]
    public void Twenty_sites_have_a_route_for_each_pair_of_ends_and_no_more()
    {
        var turning = Given.Demand((EBT, 300), (EBR, 50), (NBR, 50));
        var routes = Export(Alike(20, turning)).Routes;

        // A trip from the west ends at one of 20 right turns or at the far end. A side street has the ends beyond it.
        int fromSideStreets = Enumerable.Range(1, 20).Sum(site => 20 - site + 1);
        Assert.Equal(21 + fromSideStreets, routes.Descendants("route").Count());
    }

    [Fact]
    public void Traffic_comes_for_the_warm_up_and_the_cool_down_too()
    {
        var far = Chain.Of(4000, (Chain.PlainSite(), Through, Even), (Chain.PlainSite(), Through, Even));

        // At 50 km/h the block takes 288 s and the whole road 360 s. So the warm-up covers 504 s, in whole minutes.
        Assert.All(Export(far).Routes.Elements("flow"), flow => Assert.Equal(540 + 3600 + 300, Number(flow, "end")));
    }

    [Fact]
    public void Names_stay_out_of_the_ids()
    {
        string[] names = ["a b|c;d --> <x>\u0001", ":site1_0"];
        var (plain, named) = (Alike(2), Alike(2).Sites.Zip(names, (site, name) => site with { Name = name }));
        var (expected, actual) = (Export(plain), Export(new Corridor(Road.EastWest, named)));

        Assert.Equal(expected.ToString(), actual.ToString());
    }

    [Fact]
    public void A_half_cycle_with_tenths_is_refused_at_its_site()
    {
        var half = new Plan(30.5, [new("main", 0, [new("east-west", 15.5), new("north-south", 15)])]);
        var site = Chain.PlainSite();
        var corridor = Chain.Of(300, (site, Through, Chain.TwoPhases(31, 30)), (site, Through, half));

        Refusal.Names(() => Export(corridor), "At \"b\"", "whole seconds");
    }

    [Fact]
    public void The_command_takes_one_corridor_file()
    {
        using var scratch = new Scratch();
        var plan = Practice.Time(Site.Of(NetworkFile.Load("conventional")), Given.Everywhere(100, 300));
        PlanFile.Save(plan, scratch.PathOf("p.json"));
        const string Files = """ "network": "conventional", "demand": "conventional", "plan": "p.json" """;
        string path = scratch.Write(
            "road.json",
            $$"""
            { "format": 1, "road": "east-west",
              "sites": [{ "name": "a", {{Files}} }, { "name": "b", "distance": 600, {{Files}} }] }
            """
        );

        var run = Tool.Run("export", "sumo", path, "--seed", "7", "-o", scratch.PathOf("out"));

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(4, Directory.GetFiles(scratch.PathOf("out")).Length);
        Assert.Equal(7, Number(XElement.Load(scratch.PathOf("out/cfi.sumocfg")).Descendants("seed").Single(), "value"));
    }

    [Theory]
    [InlineData("full-cfi", "DEMAND and PLAN are missing")]
    [InlineData("full-cfi full-cfi", "PLAN is missing")]
    [InlineData("road.json --intersection 3", "--intersection is for one site")]
    public void The_command_says_what_fits_neither_form(string words, string expected)
    {
        using var scratch = new Scratch();

        var run = Tool.Run(["export", "sumo", .. words.Split(' '), "-o", scratch.PathOf("out")]);

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }

    internal static CorridorLayout RandomOnOneCycle(int seed, int sites)
    {
        var layout = Chain.Random(seed, sites).Layout;
        int cycle = Math.Max(90, layout.Sites.Max(site => site.MinCycle));
        var plans = layout.Sites.Zip(layout.Demands, (site, demand) => Practice.Time(site, demand, cycle));
        return CorridorLayout.Of(layout.Corridor.WithPlans(plans));
    }

    private static Corridor Alike(int sites, Demand demand = null) =>
        Chain.Of(300, [.. Enumerable.Repeat((Chain.PlainSite(), demand ?? Through, Even), sites)]);

    private static (XElement Net, XElement Routes, XElement Types) Export(Corridor corridor)
    {
        using var scratch = new Scratch();
        var paths = SumoExport.Write(scratch.Folder, CorridorLayout.Of(corridor), new());
        return (XElement.Load(paths[0]), XElement.Load(paths[1]), XElement.Load(paths[2]));
    }

    private static string[] Edges(XElement route) => Text(route, "edges").Split(' ');

    /// <summary>In veh/h, from steady flows.</summary>
    private static List<(string[] Edges, double Volume)> VolumesByRoute(XElement routes) =>
        [
            .. from flow in routes.Elements("flow")
            let perSecond = (double?)flow.Attribute("probability") ?? RateOf(Text(flow, "period"))
            let ways = routes.Elements().Single(each => each.Name != "flow" && Text(each, "id") == Text(flow, "route"))
            from route in ways.DescendantsAndSelf("route")
            select (Edges(route), 3600 * perSecond * ((double?)route.Attribute("probability") ?? 1)),
        ];

    /// <summary>From "exp(0.1)".</summary>
    private static double RateOf(string period) => System.Xml.XmlConvert.ToDouble(period[4..^1]);
}
