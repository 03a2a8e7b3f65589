using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Tests.Files;

/// <summary>What SUMO makes of the export.</summary>
[Trait("Category", "External")]
public class SumoRunTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 16)];

    [Theory, MemberData(nameof(Seeds))]
    public void Any_site_runs_until_every_vehicle_has_arrived(int seed)
    {
        var (site, demand, plan) = ExportCases.Random(seed);
        using var scratch = new Scratch();
        var options = new SimulationOptions
        {
            WarmUp = TimeSpan.Zero,
            Duration = TimeSpan.FromMinutes(6),
            Arrivals = Arrivals.Uniform,
        };
        SumoExport.Write(scratch.Folder, site, demand, plan, options);

        // The end only keeps a gridlock from hanging the test.
        string warnings = Sumo.Run(scratch.Folder, "--end", "7200");
        var trips = Sumo.Trips(scratch.Folder);

        Assert.All(Movements.All, movement => Assert.Equal(demand[movement] / 10, trips.Count(trip => trip.Movement == movement)));

        // Where lanes merge, SUMO may remark on one driver's hard braking or collision. It must have nothing to say about the files.
        Assert.All(warnings.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.StartsWith("Warning: Vehicle '", line, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_trickle_stays_a_trickle_and_no_demand_is_no_vehicles()
    {
        var site = Site.Of(Format1.Network);
        int Vehicles(Demand demand)
        {
            using var scratch = new Scratch();
            SumoExport.Write(scratch.Folder, site, demand, Practice.Time(site, demand), new());
            Sumo.Run(scratch.Folder);
            return Sumo.Trips(scratch.Folder).Count;
        }

        // Poisson with a mean of 3.9, which exceeds 10 once in 400 times.
        Assert.InRange(Vehicles(new Demand(_ => 0.3)), 0, 10);
        Assert.Equal(0, Vehicles(new Demand(_ => 0)));
    }

    /// <summary>A green serves whole vehicles, so a line through six of them is good to a few per cent and about a second.</summary>
    [Theory, InlineData(1600, 50), InlineData(2200, 50), InlineData(1800, 35)]
    public void A_standing_queue_discharges_at_the_saturation_flow_after_the_lost_time(int flow, int speed)
    {
        var traffic = Format1.Traffic with { SaturationFlow = flow };
        var found = Sumo.Discharge(Given.Network(leg => leg with { Speed = speed }, traffic));

        Assert.Equal(flow, found.Flow, 0.03 * flow);
        Assert.Equal(4, found.LostTime, 1.0);
    }

    [Theory, InlineData(0), InlineData(1), InlineData(8)]
    public void The_export_of_a_reference_case_gives_its_listed_delay(int index)
    {
        var known = ReferenceCase.Simple[index];

        Assert.Equal(known.Delay, Sumo.Delays(ReferenceCase.SimpleSite, known.Demand, known.Plan, seeds: 2).Overall.Mean, 0.05 * known.Delay);
    }
}
