using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Files;

/// <summary>What SUMO makes of a site whose junctions have interiors.</summary>
[Trait("Category", "External")]
public sealed class SumoInteriorRunTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Streets => [.. ExportCases.Streets.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Streets))]
    public void Every_vehicle_arrives_without_a_collision_or_any_other_warning(string street)
    {
        ExportSixMinutes(ExportCases.Streets[street]);

        Assert.Equal("", RunCheckingJunctions());
        Assert.Equal(4 * (60 + 24 + 24), Sumo.Trips(scratch.Folder).Count);
    }

    /// <summary>Shows that SUMO's check can see into these junctions, so that its silence means something.</summary>
    [Fact]
    public void Drivers_who_ignore_the_lights_and_each_other_do_collide()
    {
        string path = ExportSixMinutes(ExportCases.Town)[1];
        var routes = XElement.Load(path);
        foreach (var type in routes.Elements("vType"))
        {
            type.SetAttributeValue("jmDriveAfterRedTime", 1000);
            type.SetAttributeValue("jmIgnoreFoeProb", 1);
            type.SetAttributeValue("jmIgnoreFoeSpeed", 100);
            type.SetAttributeValue("jmIgnoreJunctionFoeProb", 1);
        }
        routes.Save(path);

        Assert.Contains("junction collision", RunCheckingJunctions(), StringComparison.Ordinal);
    }

    [Fact]
    public void Drivers_have_the_spread_of_speeds()
    {
        ExportSixMinutes(ExportCases.Town);
        Sumo.Run(scratch.Folder);
        var trips = XElement.Load(scratch.PathOf(SumoExport.Trips)).Elements("tripinfo");
        double[] factors = [.. trips.Select(trip => (double)trip.Attribute("speedFactor"))];

        // Cut off at 2.5 deviations, a normal keeps 95.5% of its deviation. The error of 432 draws is 0.003.
        Assert.All(factors, factor => Assert.InRange(factor, 0.75, 1.25));
        Assert.Equal(0.0955, Math.Sqrt(factors.Average(factor => Math.Pow(factor - 1, 2))), 0.01);
    }

    [Theory, InlineData(1900, 50, false), InlineData(1900, 50, true), InlineData(2000, 72, false)]
    public void A_standing_queue_discharges_at_the_saturation_flow_after_the_lost_time(int flow, int speed, bool turn)
    {
        var network = new Network(Format1.Network)
        {
            JunctionInteriors = true,
            Traffic = Format1.Traffic with { SaturationFlow = flow, SpeedVariation = 0.1 },
        };
        var found = Sumo.Discharge(network.WithLegs(leg => leg with { Speed = speed, BayLength = 150 }), turn);

        Assert.Equal(flow, found.Flow, 0.03 * flow);
        Assert.Equal(4, found.LostTime, 1.0);
    }

    private IReadOnlyList<string> ExportSixMinutes(Network network)
    {
        var site = Site.Of(network);
        var demand = new Demand(movement => site[movement].Kind == MovementKind.Through ? 600 : 240);
        var options = new SimulationOptions
        {
            WarmUp = TimeSpan.Zero,
            Duration = TimeSpan.FromMinutes(6),
            Arrivals = Arrivals.Uniform,
        };
        return SumoExport.Write(scratch.Folder, site, demand, Practice.Time(site, demand), options);
    }

    /// <summary>The end only keeps a gridlock from hanging the test.</summary>
    private string RunCheckingJunctions() => Sumo.Run(scratch.Folder, "--collision.check-junctions", "--end", "1800");
}
