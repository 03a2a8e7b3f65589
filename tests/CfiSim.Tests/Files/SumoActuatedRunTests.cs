using System.Xml.Linq;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using static CfiSim.Tests.Files.SumoXml;
using static CfiSim.Tests.Support.ActuatedCases;

namespace CfiSim.Tests.Files;

/// <summary>What SUMO's NEMA controller makes of actuated plans, from the lights that it records.</summary>
[Trait("Category", "External")]
public sealed class SumoActuatedRunTests : IDisposable
{
    private const int Seconds = 1200;

    /// <summary>The controller starts anywhere in its cycle, and is in step by this second.</summary>
    private const int Settled = 200;

    private readonly Scratch scratch = new();
    private XElement net;
    private XElement states;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Eight_phases_gap_out_and_stay_coordinated()
    {
        Run(EightPhaseSite, EightPhaseDemand, Actuated(EightPhaseFixedTime));

        // Phase 2 starts at 30 s and has a split of 37 s.
        AssertCoordinated("main", number: 2, splitEnd: 67, cycle: 100);
        AssertGapsOut("main", number: 4);
        AssertGapsOut("main", number: 1);
    }

    [Fact]
    public void Every_signal_of_a_CFI_gaps_out_and_stays_coordinated()
    {
        var site = Site.Of(ExportCases.Town);
        var demand = new Demand(movement => movement.Kind(DrivingSide.Right) == MovementKind.Through ? 600 : 400);
        var plan = Actuated(Practice.Time(site, demand));
        Run(site, demand.Scale(0.5), plan);

        foreach (var signal in plan.Signals)
        {
            double splitEnd = signal.Offset + signal.Phases[0].Split;
            AssertCoordinated(signal.Name, number: 2, splitEnd, plan.Cycle);
            AssertGapsOut(signal.Name, number: 4);
        }
    }

    [Fact]
    public void A_signal_that_runs_free_maxes_out_under_a_queue_and_gaps_out_without_one()
    {
        var site = YieldingCases.Crossroads(south: """ "lanes": ["T"] """);
        var plan = MainPlan(site, "null", """
            "phases": [
              { "name": "north-south", "passage": 3, "minGreen": 6, "maxGreen": 20 },
              { "name": "east-west", "passage": 2, "minGreen": 6, "maxGreen": 40, "recall": "min" }]
            """);
        Run(site, YieldingCases.Volumes((Movement.NBT, 1300), (Movement.EBT, 200)), plan);

        double longest = Number(Phase("main", 2), "maxDur");
        Assert.All(Greens("main", number: 2), green => Assert.Equal(longest, green.End - green.Start, 1.0));
        AssertGapsOut("main", number: 4);
    }

    /// <summary>A left is often called while the through phase after it is not.</summary>
    [Theory, InlineData(true), InlineData(false)]
    public void In_light_traffic_nobody_waits_for_much_longer_than_a_full_cycle(bool runsFree)
    {
        var plan = runsFree ? RunningFree(EightPhaseFixedTime) : Actuated(EightPhaseFixedTime);
        var demand = new Demand(movement => movement.From() is Compass.East or Compass.West ? 60 : 12);
        SumoExport.Write(scratch.Folder, EightPhaseSite, demand, plan, new() { Duration = TimeSpan.FromHours(3) });
        Sumo.Run(scratch.Folder);

        Assert.InRange(Sumo.Trips(scratch.Folder).Max(trip => trip.Delay), 0, 1.3 * EightPhaseFixedTime.Cycle);
    }

    /// <summary>Some have crosswalks that nobody uses, turns that yield and turns on red.</summary>
    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(3), InlineData(4), InlineData(5)]
    [InlineData(6), InlineData(7), InlineData(8), InlineData(9), InlineData(10), InlineData(11)]
    public void Everybody_gets_through_any_layout(int seed)
    {
        var (site, demand, plan) = ExportCases.RandomStreet(seed);
        var vehicles = ExportCases.WithPeople(demand, _ => 0);
        var options = new SimulationOptions
        {
            WarmUp = TimeSpan.Zero,
            Duration = TimeSpan.FromMinutes(6),
            Arrivals = Arrivals.Uniform,
        };
        SumoExport.Write(scratch.Folder, site, vehicles, Actuated(plan), options);
        Sumo.Run(scratch.Folder, "--end", "1200");

        Assert.Equal(vehicles.Total / 10, Sumo.Trips(scratch.Folder).Count, 0.5);
    }

    private void Run(Site site, Demand demand, Plan plan)
    {
        var options = new SimulationOptions { WarmUp = TimeSpan.Zero, Duration = TimeSpan.FromSeconds(Seconds) };
        net = XElement.Load(SumoExport.Write(scratch.Folder, site, demand, plan, options)[0]);
        string record = Path.Combine(scratch.Folder, "states.xml");
        var events = plan.Signals.Select(signal =>
            Xml.Element("timedEvent", ("type", "SaveTLSStates"), ("source", signal.Name), ("dest", record))
        );
        string additional = scratch.Write("record.xml", new XElement("additional", events).ToString());
        Sumo.Run(scratch.Folder, "--additional-files", additional);
        states = XElement.Load(record);
    }

    private XElement Phase(string signal, int number) =>
        Program(net, signal).Elements("phase").Single(phase => Number(phase, "name") == number);

    /// <summary>When the first light that a phase turns green was green, while traffic was arriving.</summary>
    private List<(double Start, double End)> Greens(string signal, int number)
    {
        int light = Text(Phase(signal, number), "state").IndexOf('G', StringComparison.Ordinal);
        List<(double Start, double End)> greens = [];
        double? start = null;
        foreach (var state in states.Elements().Where(state => Text(state, "id") == signal))
        {
            if (Text(state, "state")[light] == 'G')
            {
                start ??= Number(state, "time");
            }
            else if (start is not null)
            {
                greens.Add((start.Value, Number(state, "time")));
                start = null;
            }
        }
        greens.RemoveAll(green => green.Start < Settled || green.End > Seconds);
        Assert.True(greens.Count >= 5, $"Phase {number} of {signal} had {greens.Count} greens.");
        return greens;
    }

    /// <summary>Some greens are extended beyond the minimum, and some end well before the maximum.</summary>
    private void AssertGapsOut(string signal, int number)
    {
        var phase = Phase(signal, number);
        double[] lengths = [.. Greens(signal, number).Select(green => green.End - green.Start)];
        Assert.All(lengths, length => Assert.True(length >= Number(phase, "minDur"), $"A green of {length} s."));
        Assert.Contains(lengths, length => length > Number(phase, "minDur") + 1);
        Assert.Contains(lengths, length => length < Number(phase, "maxDur") - 2);
    }

    /// <summary>Most greens end as planned. The others rest until there is a call.</summary>
    private void AssertCoordinated(string signal, int number, double splitEnd, int cycle)
    {
        var phase = Phase(signal, number);
        double planned = (splitEnd - Number(phase, "yellow") - Number(phase, "red")) % cycle;
        var ends = Greens(signal, number).CountBy(green => green.End % cycle);
        Assert.Equal(planned, ends.MaxBy(end => end.Value).Key);
    }
}
