using System.Globalization;
using System.Xml.Linq;
using CfiSim.Files;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Files.SumoXml;

namespace CfiSim.Tests.Files;

public sealed class SumoExportTests : IDisposable
{
    private static readonly Demand Demand = new(_ => 360);
    private static readonly Traffic DefaultCar = Format1.Traffic with { SaturationFlow = 1977, GreenExtension = 0.4 };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_route_is_connected_and_as_long_as_ours()
    {
        foreach (var (site, demand, plan) in Enumerable.Range(0, 40).Select(ExportCases.Random))
        {
            var (net, routes, _) = Export(site, demand, plan);
            var lengths = net.Elements("edge").ToDictionary(edge => Text(edge, "id"), edge => Number(edge.Elements().First(), "length"));
            var joined = net.Elements("connection").Select(way => (Text(way, "from"), Text(way, "to"))).ToHashSet();

            Assert.Equal(demand.Present.Select(movement => $"{movement}"), routes.Elements("route").Select(route => Text(route, "id")));
            Assert.All(routes.Elements("route"), route =>
            {
                string[] edges = Text(route, "edges").Split(' ');
                Assert.Subset(joined, edges.Zip(edges.Skip(1)).ToHashSet());
                Assert.Equal(site[Enum.Parse<Movement>(Text(route, "id"))].Length, edges.Sum(edge => lengths[edge]), 1e-3);
            });
        }
    }

    [Fact]
    public void Traffic_measured_from_the_default_car_gives_that_car_and_the_lights_of_the_plan()
    {
        var (net, routes, configuration) = Export(new Network(Format1.Network) { Traffic = DefaultCar });

        Assert.All(routes.Elements("vType"), type =>
            Assert.Equal(
                [5, 2.5, 1, 0.5, 0],
                ((string[])["length", "minGap", "tau", "sigma", "speedDev"]).Select(name => Number(type, name))
            )
        );
        Assert.Equal(1, Number(configuration.Descendants("step-length").Single(), "value"));

        // The south crossover turns green at 49 s for 26 s, the last four being yellow and all-red.
        Assert.Equal(new string('G', 11) + "yyy" + new string('r', 35) + new string('G', 11), Lights(net, "south.bay"));
    }

    [Theory, InlineData(2, 2, 3, 23.6), InlineData(3, 0.4, 3, 21), InlineData(2, 0.4, 3.6, 21.4)]
    public void A_green_is_shown_for_its_effective_length_and_what_the_default_car_loses(
        double startUp,
        double extension,
        double yellow,
        double shown
    )
    {
        var traffic = DefaultCar with { StartUpLostTime = startUp, GreenExtension = extension };
        string lights = Lights(
            Export(
                new Network(Format1.Network)
                {
                    Traffic = traffic,
                    Signals = Format1.Signals with { Yellow = yellow },
                }
            ).Net,
            "south.bay"
        );

        Assert.Equal(shown, lights.Count(light => light == 'G') / (lights.Length / 60.0), 1e-9);
        Assert.DoesNotContain("Gr", lights + lights, StringComparison.Ordinal);
    }

    [Fact]
    public void An_overlap_keeps_its_green_from_one_phase_to_the_next()
    {
        var site = Site.Of(Given.Network(leg => leg with { Type = LegType.Conventional }, DefaultCar));
        var plan = new Plan(40, [new("main", 0, [new("south", 10), new("north-south", 10), new("east-west", 20)])]);
        var net = Export(site, new Demand(movement => movement == Movement.NBT ? 100 : 0), plan).Net;

        Assert.Equal("GGGGGGGGGGGGGGGGyyy".PadRight(40, 'r'), Lights(net, "south.through"));
        Assert.Equal("GGGGGGyyy".PadRight(40, 'r'), Lights(net, "south.bay"));
        Assert.Equal(new string('r', 40), Lights(net, "north.bay"));
    }

    [Fact]
    public void No_driver_reacts_faster_than_one_step()
    {
        var (_, routes, configuration) = Export(NetworkFile.Load("paper"));

        // At 2,700 veh/h, 7 m and 36 km/h the reaction time is 0.63 s.
        Assert.Equal(0.5, Number(configuration.Descendants("step-length").Single(), "value"));
        Assert.All(routes.Elements("vType"), type => Assert.InRange(Number(type, "tau"), 0.5, 1));
    }

    [Fact]
    public void A_profile_repeats_after_a_warm_up_at_its_first_rate()
    {
        var demand = new Demand(movement => movement == Movement.EBL ? 360 : 0) { Profile = ExportCases.Peak };
        var options = new SimulationOptions { WarmUp = TimeSpan.FromMinutes(1), Duration = TimeSpan.FromMinutes(8) };
        var site = Site.Of(Format1.Network);
        var flows = Export(site, demand, PlanFor(site), options).Routes.Elements("flow").ToList();

        Assert.Equal(
            [(0, 60), (60, 240), (300, 420), (420, 540)],
            flows.Select(flow => ((int)Number(flow, "begin"), (int)Number(flow, "end")))
        );
        Assert.Equal(["exp(0.15)", "exp(0.15)", "exp(0.075)", "exp(0.15)"], flows.Select(flow => Text(flow, "period")));
    }

    [Theory, InlineData(0.3), InlineData(10), InlineData(267), InlineData(360)]
    public void A_volume_survives_the_rounding_of_exponential_rates_in_SUMO(double volume)
    {
        var site = Site.Of(Format1.Network);
        var flows = Export(site, new Demand(movement => movement == Movement.EBL ? volume : 0), PlanFor(site)).Routes.Elements("flow");
        double[] rates =
        [
            .. flows.Select(flow =>
                Text(flow, "period") is { } period
                    ? Math.Round(double.Parse(period[4..^1], CultureInfo.InvariantCulture), 3)
                    : Number(flow, "probability")
            ),
        ];

        Assert.DoesNotContain(0, rates);
        Assert.Equal(volume, 3600 * rates.Sum(), 1e-4);
    }

    [Theory, InlineData("A --> <evil/> <!-- & B-"), InlineData("bell\a \uFFFF Straße 🚦")]
    public void A_name_stays_inside_its_comment(string name)
    {
        Export(new Network(Format1.Network) { Name = name });

        Assert.All(Directory.GetFiles(scratch.Folder), path =>
        {
            var document = XDocument.Load(path);
            Assert.Contains(name[^2..], Assert.Single(document.DescendantNodes().OfType<XComment>()).Value, StringComparison.Ordinal);
            Assert.Empty(document.Descendants("evil"));
        });
    }

    [Theory, InlineData(null), InlineData("arterial-two-leg")]
    public void The_files_are_the_same_in_any_culture(string? builtIn)
    {
        var (site, demand, plan) = builtIn is null ? ExportCases.Random(3) : ExportCases.BuiltIn(builtIn);
        string expected = $"{Export(site, demand, plan)}";
        var (before, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(expected, $"{Export(site, demand, plan)}");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void The_command_writes_the_scenario_with_the_options_given()
    {
        PlanFile.Save(PlanFor(Site.Of(Format1.Network)), scratch.PathOf("plan.json"));
        var written = Tool.Json(
                "export",
                "sumo",
                "full-cfi",
                "full-cfi",
                scratch.PathOf("plan.json"),
                "-o",
                scratch.PathOf("out"),
                "--seed",
                "7",
                "--duration",
                "10",
                "--warm-up",
                "2"
            )["written"]
            .AsArray()
            .Select(path => (string)path)
            .ToList();

        Assert.Equal(["cfi.net.xml", "cfi.rou.xml", "cfi.sumocfg"], written.Select(Path.GetFileName));
        Assert.All(XElement.Load(written[1]).Elements("flow"), flow => Assert.Equal(720, Number(flow, "end")));
        Assert.Equal(7, Number(XElement.Load(written[2]).Descendants("seed").Single(), "value"));
    }

    [Fact]
    public void A_plan_for_another_layout_is_refused_and_nothing_is_written()
    {
        PlanFile.Save(PlanFor(Site.Of(Format1.Network)), scratch.PathOf("plan.json"));
        var run = Tool.Run("export", "sumo", "conventional", "conventional", scratch.PathOf("plan.json"), "-o", scratch.PathOf("out"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("plan.json", run.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }

    private static Plan PlanFor(Site site) =>
        new(
            60,
            site.Signals.Select(signal => new SignalTiming(
                signal.Name,
                signal.Leg is null ? 0 : 49,
                [new(signal.Sequence[0].Name, 26), new(signal.Sequence[1].Name, 34)]
            ))
        );

    private (XElement Net, XElement Routes, XElement Configuration) Export(Network network) =>
        Export(Site.Of(network), Demand, PlanFor(Site.Of(network)));

    private (XElement Net, XElement Routes, XElement Configuration) Export(
        Site site,
        Demand demand,
        Plan plan,
        SimulationOptions options = null
    )
    {
        var roots = SumoExport.Write(scratch.Folder, site, demand, plan, options ?? new()).Select(XElement.Load).ToList();
        return (roots[0], roots[1], roots[2]);
    }
}
