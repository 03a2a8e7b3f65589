using CfiSim.Files;
using CfiSim.Files.Utdf;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files.Utdf;

/// <summary>Exports seeded conventional sites, and imports them again through the files that a user gets.</summary>
public class RoundTripTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    [Theory, MemberData(nameof(Seeds))]
    public void A_conventional_site_comes_back_the_same(int seed)
    {
        var street = new RandomStreet(seed, isConventional: true);
        var random = new Random(seed);
        var demand = WithTrucksAndPeaks(street, random);
        var plan = Restated(street, random, seed % 3);
        var given = Site.Of(WithMarkedStem(street.Site.Network));
        using var scratch = new Scratch();

        UtdfExport.Write(scratch.PathOf("model.csv"), given, demand, plan);
        Tool.Json("import", "utdf", scratch.PathOf("model.csv"), "--intersection", "1", "-o", scratch.Folder);

        var site = Site.Of(NetworkFile.Load(scratch.PathOf("network.json")));
        var planRead = PlanFile.Load(scratch.PathOf("plan.json"), site.Network);
        Assert.Equal(Describe(given), Describe(site));
        Assert.Equal(Describe(given, demand), Describe(site, DemandFile.Load(scratch.PathOf("demand.csv"))));
        Assert.Equal(Describe(given, plan), Describe(site, planRead));
    }

    [Fact]
    public void Two_rings_come_back_with_their_numbers_and_their_offset()
    {
        var site = Site.Of(NetworkFile.Load("arterial-today"));
        var plan = PlanFile.Load(Checkout.PathOf("networks/arterial-today-plan.json"), site.Network);
        using var scratch = new Scratch();

        UtdfExport.Write(scratch.PathOf("model.csv"), site, DemandFile.Load("arterial-today"), plan);
        var import = UtdfImport.Of(UtdfFile.Read(scratch.PathOf("model.csv")), "1");

        static object Outline(Plan plan) =>
            plan.Signals[0].Schedule.Phases.Select(phase => (
                phase.Timing.Name,
                phase.Ring,
                phase.Barrier,
                plan.Signals[0].Schedule.OnCommonClock(phase.Start),
                phase.Timing.ExactSplit,
                string.Join(' ', phase.Timing.Serves),
                string.Join(' ', phase.Timing.Permits ?? [])
            )).ToList();
        Assert.Equal(Outline(plan), Outline(import.Plan));
        Assert.Equal(["2", "6"], import.Plan.Signals[0].Coordinated);
        Assert.Equal(Describe(site), Describe(Site.Of(import.Network)));
    }

    [Fact]
    public void An_overlap_shorter_than_its_clearance_comes_back_as_two_rings_with_the_same_greens()
    {
        var site = Site.Of(NetworkFile.Load("arterial-today"));
        PhaseTiming[] phases =
            [new("north-south-turn", 16), new("north-south", 37), new("east-west-turn", 25), new("west", 2), new("east-west", 40)];
        var plan = new Plan(120, [new("main", 7, phases)]);
        using var scratch = new Scratch();

        UtdfExport.Write(scratch.PathOf("model.csv"), site, DemandFile.Load("arterial-today"), plan);
        var import = UtdfImport.Of(UtdfFile.Read(scratch.PathOf("model.csv")), "1");

        static object Greens(Site at, Plan each) =>
            at.Groups.SelectMany(group => GreenWindow.Open(each, [group]).Select(window => (group.Name, window.Start, window.Split))).ToList();

        Assert.Equal(2, import.Plan.Signals[0].Rings.Count);
        Assert.Equal(Greens(site, plan), Greens(Site.Of(import.Network), import.Plan));
    }

    [Fact]
    public void A_short_overlap_that_two_rings_cannot_show_is_refused()
    {
        // The roads take turns twice, and rings have one barrier after each road.
        var site = Site.Of(NetworkFile.Load("conventional"));
        PhaseTiming[] phases =
            [new("north-south-turn", 16), new("south", 2), new("north-south", 20), new("east-west", 20), new("north", 15), new("east-west-turn", 17)];
        using var scratch = new Scratch();

        var error = Assert.Throws<InputException>(() =>
            UtdfExport.Write(scratch.PathOf("model.csv"), site, DemandFile.Load("conventional"), new Plan(90, [new("main", 0, phases)])));

        Assert.Contains("main.south, whose split of 2 s", error.Message);
    }

    /// <summary>Marked lanes run the whole leg where none goes through, so the stem of a T has no bays.</summary>
    private static Network WithMarkedStem(Network network)
    {
        foreach (var side in Compasses.All.Where(side => network[side].Lanes is null && network[side].Exists))
        {
            var lanes = LegLanes.Of(network, side);
            LaneTurns[] marked =
            [
                .. Enumerable.Repeat(LaneTurns.Turn, lanes.TurnBay),
                .. lanes.AtStopLine,
                .. Enumerable.Repeat(LaneTurns.Curb, lanes.CurbBay),
            ];
            if (!network[side.Opposite()].Exists)
            {
                network = network.WithLeg(side, network[side] with { Lanes = marked });
            }
        }
        return network;
    }

    private static Demand WithTrucksAndPeaks(RandomStreet street, Random random) =>
        new(movement => street.Demand[movement])
        {
            HeavyShares = [.. Movements.All.Select(_ => (double?)random.Next(150) / 1000)],
            PeakHourFactors = [.. Movements.All.Select(_ => (double?)random.Next(70, 101) / 100)],
            People = street.Demand.People,
        };

    /// <summary>With one clearance and walk for a phase, as in UTDF. Fixed (0), coordinated or free (2).</summary>
    private static Plan Restated(RandomStreet street, Random random, int control)
    {
        var signal = street.Site.Main;
        PhaseTiming Restate(PhaseTiming phase, int index)
        {
            var clearance = signal.ClearanceOf(phase);
            return new PhaseTiming($"{index + 1}", control == 2 ? 0 : phase.ExactSplit)
            {
                Serves = signal.GroupsServedBy(phase),
                Permits = signal.GroupsPermittedBy(phase),
                Yellow = clearance.Yellow,
                AllRed = clearance.AllRed,
                MinGreen = random.Next(2, 6),
                MaxGreen = control == 2 ? Math.Round(phase.ExactSplit - clearance.Total, 1) : null,
                Passage = control == 0 ? null : random.Next(10, 40) / 10.0,
                Recall = control == 0 ? Recall.None : (Recall)random.Next(4),
                Walk = random.Next(4, 8),
                PedClearance = random.Next(3, 6),
            };
        }
        var timing = street.Plan[signal];
        double offset = control == 2 ? 0 : timing.ExactOffset;
        var restated = new SignalTiming(timing.Name, offset, timing.Phases.Select(Restate))
        {
            Coordinated = control == 2 ? [] : ["1"],
            ForceOff = control == 1 && timing.Phases.Count > 1 ? (ForceOff)random.Next(2) : ForceOff.Fixed,
        };
        return new Plan(control == 2 ? 0 : street.Plan.ExactCycle, [restated]) { RunsFree = control == 2 };
    }

    private static string Describe(Site site)
    {
        var network = site.Network;
        var traffic = network.Traffic;
        List<string> lines = [$"{network.Name} {network.Units} {traffic.JamSpacing:0.00} {traffic.WalkingSpeed:0.000}"];
        foreach (var side in Compasses.All.Where(side => network[side].Exists))
        {
            var leg = network[side];
            var lanes = LegLanes.Of(network, side);
            bool turnsOnRed = leg.TurnOnRed && lanes.LanesFor(MovementKind.Curb) > 0;
            lines.Add($"{side} {leg.Speed:0.0} {leg.LaneWidth:0.00} {leg.HasCrosswalk} {turnsOnRed}");
            lines.Add($"{string.Join('/', lanes.AtStopLine)} {(lanes.HasBypass ? leg.CurbTurn : null)}");
        }
        lines.AddRange(site.Links.Select(link => $"{link.Name} {link.Lanes} {link.Length:0.0}"));
        lines.AddRange(site.Routes.Select(route => $"{route.Movement} {network.SaturationFlowOf(route.Movement)}"));
        return string.Join('\n', lines);
    }

    private static string Describe(Site site, Demand demand)
    {
        var vehicles = demand.Present.Select(each =>
            $"{each} {demand[each]} {demand.HeavyShares[(int)each]:0.0000} {demand.PeakHourFactors[(int)each]}"
        );
        var crossings = demand.PresentCrossings.Where(each => site.Network[each.Leg()].HasCrosswalk);
        return string.Join('\n', vehicles.Concat(crossings.Select(each => $"{each} {demand.PeopleOn(each)}")));
    }

    private static string Describe(Site site, Plan plan)
    {
        // UTDF ties a crosswalk to a phase only by the through traffic beside it.
        bool hasAllThroughs = Compasses.All.All(leg => LegLanes.Of(site.Network, leg).Allows(MovementKind.Through));
        bool IsCompared(string group) => hasAllThroughs || Enum.TryParse<Movement>(group, out _);
        var timing = plan[site.Main];
        List<string> lines = [$"{plan.ExactCycle} {timing.ExactOffset} {timing.ForceOff}"];
        foreach (var phase in timing.Phases)
        {
            lines.Add($"{phase.Name} {phase.ExactSplit} {phase.Yellow:0.0} {phase.AllRed:0.0} {phase.MinGreen}");
            lines.Add($"{phase.MaxGreen} {phase.Passage} {phase.Recall}");
            lines.Add($"serves {string.Join(' ', site.Main.GroupsServedBy(phase).Where(IsCompared).Order())}");
            lines.Add($"permits {string.Join(' ', site.Main.GroupsPermittedBy(phase).Order())}");
        }
        foreach (var segment in site.CrosswalksOf(site.Main).Where(segment => IsCompared(segment.Name)))
        {
            var walks = WalkWindow.Of(NominalPlan.Of(site, plan), segment);
            lines.AddRange(walks.Select(walk => $"{segment.Name} {walk.Start} {walk.Times}"));
        }
        return string.Join('\n', lines);
    }
}
