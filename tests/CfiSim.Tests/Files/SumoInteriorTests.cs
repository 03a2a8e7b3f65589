using System.Globalization;
using System.Numerics;
using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Tests.Files.SumoXml;

namespace CfiSim.Tests.Files;

/// <summary>The files of a site whose junctions have interiors.</summary>
public sealed class SumoInteriorTests : IDisposable
{
    private static readonly Demand Demand = new(_ => 100);

    private readonly Scratch scratch = new();

    public static TheoryData<string> Streets => [.. ExportCases.Streets.Keys];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_lanes_and_junctions_of_a_through_trip_add_up_to_the_width_of_the_site()
    {
        var net = Export(ExportCases.Town).Net;
        XElement[] lanes =
        [
            Lane(net, "south.approach_0"),
            Lane(net, "south.through_0"),
            Across(net, "south.through"),
            Lane(net, "north.exit_0"),
            Across(net, "north.exit"),
            Lane(net, "north.departure_0"),
        ];

        // The stop lines are 18.5 m out, the crossover runs from 138 m to 162 m, and the bay is 67.5 m long.
        Assert.Equal([270.5, 211, 37, 119.5, 24, 338], lanes.Select(lane => Number(lane, "length")));
    }

    [Fact]
    public void A_turn_is_as_slow_as_a_quarter_circle_of_its_length()
    {
        var turn = Across(Export(ExportCases.Streets["conventional"]).Net, "south.through", "east.departure");
        double radius = Number(turn, "length") / (Math.PI / 2);
        double speed = Math.Sqrt(0.31 * 9.81 * radius);

        Assert.Equal(speed, Number(turn, "speed"), 0.08 * speed);
    }

    [Theory, InlineData(DrivingSide.Right, 1), InlineData(DrivingSide.Left, -1)]
    internal void Northbound_traffic_comes_from_the_south_on_its_own_side(DrivingSide side, int east)
    {
        var net = Export(new Network(ExportCases.Town) { DrivingSide = side }).Net;
        var curbLane = Shape(Lane(net, "south.through_0"))[^1];
        var innerLane = Shape(Lane(net, "south.through_1"))[^1];

        Assert.Equal(-18.5, curbLane.Y);
        Assert.Equal(east, Math.Sign(innerLane.X));
        Assert.Equal(east * 3.5, curbLane.X - innerLane.X, 0.01);
    }

    [Theory, MemberData(nameof(Streets))]
    public void Each_path_across_a_signal_joins_its_two_lanes_and_is_as_long_as_it_is_drawn(string street)
    {
        var net = Export(ExportCases.Streets[street]).Net;

        Assert.NotEmpty(Signalled(net));
        Assert.All(Signalled(net), connection =>
        {
            var lane = Lane(net, Text(connection, "via"));
            var path = Shape(lane);
            double drawn = path.Zip(path.Skip(1), Vector2.Distance).Sum();

            Assert.Equal(Shape(Lane(net, LaneAt(connection, "from")))[^1], path[0]);
            Assert.Equal(Shape(Lane(net, LaneAt(connection, "to")))[0], path[^1]);
            Assert.Equal(drawn, Number(lane, "length"), 0.05);
        });
    }

    [Theory, MemberData(nameof(Streets))]
    public void Paths_are_foes_when_they_cross_or_merge_and_one_of_the_two_gives_way(string street)
    {
        var net = Export(ExportCases.Streets[street]).Net;

        foreach (var signal in Signalled(net).GroupBy(connection => Text(connection, "tl")))
        {
            var requests = net.Elements("junction").Single(each => Text(each, "id") == signal.Key).Elements().ToList();
            var paths = signal.Select(connection => Shape(Lane(net, Text(connection, "via")))).ToList();
            int Digit(string name, int own, int other) => Text(requests[own], name)[^(other + 1)] - '0';
            for (int own = 0; own < paths.Count; own++)
            {
                for (int other = 0; other < own; other++)
                {
                    int meet = paths[own][^1] == paths[other][^1] || Cross(paths[own], paths[other]) ? 1 : 0;

                    Assert.Equal((meet, meet), (Digit("foes", own, other), Digit("foes", other, own)));
                    Assert.Equal(meet, Digit("response", own, other) + Digit("response", other, own));
                }
            }
        }
    }

    [Fact]
    public void A_single_turn_lane_enters_the_inner_lane_and_a_curb_turn_the_outer()
    {
        var intoWest = Signalled(Export(ExportCases.Streets["shared curb turns"]).Net)
            .Where(connection => Text(connection, "to") == "west.exit" && Text(connection, "dir") != "s")
            .Select(connection => (Text(connection, "from"), Text(connection, "toLane")));

        Assert.Equal([("north.through", "0"), ("south.displaced", "1")], intoWest.Order());
    }

    [Fact]
    public void Desired_speeds_are_normal_and_cut_off_at_two_and_a_half_deviations()
    {
        var types = Export(ExportCases.Streets["heavy vehicles"]).Routes.Descendants("vType").ToList();

        Assert.Equal(24, types.Count);
        Assert.All(types, type => Assert.Equal("normc(1,0.1,0.75,1.25)", Text(type, "speedFactor")));
        Assert.All(types, type => Assert.Null(type.Attribute("speedDev")));
    }

    [Fact]
    public void What_is_left_out_is_named_at_the_head_of_each_file()
    {
        var town = ExportCases.Town;
        var blocking = new Network(town) { Traffic = town.Traffic with { BlockingShare = 0.1 } };
        var withCyclists = ExportCases.WithPeople(Demand, crossing => crossing == Crossing.BikeS ? 10 : 0);
        Export(blocking.WithLegs(leg => leg with { Crosswalk = Crosswalk.Direct }), withCyclists);

        Assert.Empty(SumoOmissions.Of(Site.Of(town), Demand));
        Assert.All(SumoExport.FileNames, name =>
        {
            string heading = XDocument.Load(scratch.PathOf(name)).Nodes().OfType<XComment>().Single().Value;
            Assert.Contains("leaves out blockingShare", heading, StringComparison.Ordinal);
            Assert.Contains("leaves out the cyclists: BikeS.", heading, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_curb_turn_too_tight_for_its_saturation_flow_is_named_if_it_has_traffic()
    {
        // At 4.4 m/s a car takes 1.7 s to move up 7.5 m, which leaves 0.2 s of a 1.9 s headway in which to react.
        var site = Site.Of(ExportCases.Streets["conventional"]);
        var demand = new Demand(movement => movement.From() == Compass.South ? 100 : 0);

        Assert.EndsWith(": NBR.", Assert.Single(SumoOmissions.Of(site, demand)), StringComparison.Ordinal);
    }

    private static string LaneAt(XElement connection, string end) =>
        $"{Text(connection, end)}_{Text(connection, end + "Lane")}";

    private static List<XElement> Signalled(XElement net) =>
        [.. net.Elements("connection").Where(connection => connection.Attribute("tl") is not null)];

    /// <summary>The first internal lane out of a link.</summary>
    private static XElement Across(XElement net, string from, string? to = null)
    {
        var connection = Signalled(net)
            .First(each => Text(each, "from") == from && (to is null || Text(each, "to") == to));
        return Lane(net, Text(connection, "via"));
    }

    private static Vector2[] Shape(XElement lane)
    {
        static float Parse(string text) => float.Parse(text, CultureInfo.InvariantCulture);
        var points = Text(lane, "shape").Split(' ').Select(point => point.Split(','));
        return [.. points.Select(point => new Vector2(Parse(point[0]), Parse(point[1])))];
    }

    /// <summary>Two pieces cross when the ends of each lie on opposite sides of the other.</summary>
    private static bool Cross(Vector2[] first, Vector2[] second)
    {
        static bool IsLeftOf((Vector2 From, Vector2 To) piece, Vector2 point) =>
            Vector3.Cross(new Vector3(piece.To - piece.From, 0), new Vector3(point - piece.From, 0)).Z > 0;
        static bool Parts((Vector2 From, Vector2 To) piece, (Vector2 From, Vector2 To) other) =>
            IsLeftOf(piece, other.From) != IsLeftOf(piece, other.To);

        bool divergeFromOneLane = first[0] == second[0];
        return !divergeFromOneLane
            && first.Zip(first.Skip(1)).Any(a => second.Zip(second.Skip(1)).Any(b => Parts(a, b) && Parts(b, a)));
    }

    private (XElement Net, XElement Routes) Export(Network network, Demand demand = null)
    {
        var site = Site.Of(network);
        var paths = SumoExport.Write(scratch.Folder, site, demand ?? Demand, Practice.Time(site, Demand), new());
        return (XElement.Load(paths[0]), XElement.Load(paths[1]));
    }
}
