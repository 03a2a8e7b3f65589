using System.Text;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>
/// Writes a site, its demand and its plan as a combined UTDF 8 file. The main signal is node 1. Clockwise from the
/// north, crossovers are nodes 2 to 5, the ends of the legs 11 to 14, and the ends of the crossovers' stubs 21 to 24.
/// </summary>
internal sealed class UtdfExport
{
    public const int MainNode = 1;

    private const int FirstCrossover = 2;
    private const int FirstEnd = 11;
    private const int FirstStub = 21;

    /// <summary>In metres.</summary>
    private const double StubLength = 30;

    private readonly Site site;
    private readonly Network network;
    private readonly Demand demand;
    private readonly Plan plan;
    private readonly SortedDictionary<int, UtdfNode> nodes = [];

    private UtdfExport(Site site, Demand demand, Plan plan)
    {
        this.site = site;
        this.demand = demand;
        this.plan = ShortOverlaps.Removed(site, NominalPlan.Of(site, plan));
        network = site.Network;
    }

    /// <summary>Text that is not ASCII starts with a byte-order mark, which Excel needs.</summary>
    /// <exception cref="InputException">UTDF cannot hold the site or the plan, or the write failed.</exception>
    public static void Write(string path, Site site, Demand demand, Plan plan)
    {
        if (site.Network.DrivingSide == DrivingSide.Left)
        {
            throw new InputException(
                $"{site.Network.Name} drives on the left. UTDF has no driving side, so the file would be read as "
                    + "traffic on the right, with the wrong turns in conflict."
            );
        }
        string text = new UtdfExport(site, demand, plan).ToText();
        AtomicFile.WriteText(path, Ascii.IsValid(text) ? text : '\uFEFF' + text);
    }

    /// <summary>What the file cannot say, as sentences.</summary>
    public static IEnumerable<string> Omissions(Site site, Demand demand)
    {
        if (site.Signals.Count > 1)
        {
            yield return "Synchro has no displaced lanes. Each crossover's turn leaves by a stub, and comes back as "
                + "a left-turn bay of node 1, where Synchro will show it in conflict with the opposing through.";
        }
        if (demand.Profile is not null)
        {
            yield return "UTDF has no intervals, so the count's peaking is written as one peak-hour factor.";
        }
    }

    private string ToText()
    {
        AddNode(MainNode, isSignal: true, (0, 0), network.Name);
        List<ExportedMovement> atMain = [];
        foreach (var side in Enum.GetValues<Compass>().Where(side => network[side].Exists))
        {
            AddLeg(side);
            atMain.AddRange(ExportedMovement.AtMain(site, demand, side));
        }
        AddSignal(MainNode, site.Main, atMain, NextNode);
        return UtdfWriter.Combined(Settings(), [.. nodes.Values]);
    }

    private int NextNode(Compass side) => (network[side].IsDisplaced ? FirstCrossover : FirstEnd) + (int)side;

    private static (double X, double Y) Towards(Compass side, double distance) =>
        side switch
        {
            Compass.North => (0, distance),
            Compass.East => (distance, 0),
            Compass.South => (0, -distance),
            _ => (-distance, 0),
        };

    private void AddLeg(Compass side)
    {
        var leg = network[side];
        int end = FirstEnd + (int)side;
        int inbound = ExportedMovement.AtMain(site, demand, side).Sum(movement => movement.Lanes);
        int outbound = CrossSection.ExitLanesOf(network, side);
        AddNode(end, isSignal: false, Towards(side, leg.ApproachLength));
        if (!leg.IsDisplaced)
        {
            Join(MainNode, side, end, leg, leg.ApproachLength, (inbound, outbound));
            return;
        }

        int crossover = NextNode(side);
        int stub = FirstStub + (int)side;
        var stubSide = side.Clockwise(1);
        var (x, y) = Towards(side, leg.CrossoverDistance);
        var (stubX, stubY) = Towards(stubSide, StubLength);
        var movements = ExportedMovement.AtCrossover(site, demand, side);
        int LanesFrom(Compass from) => movements.Where(each => each.Name.From() == from).Sum(each => each.Lanes);
        AddNode(crossover, isSignal: true, (x, y), $"Crossover on the {side.Name()} leg");
        AddNode(stub, isSignal: false, (x + stubX, y + stubY));
        Join(MainNode, side, crossover, leg, leg.CrossoverDistance, (inbound, outbound));
        Join(crossover, side, end, leg, leg.ApproachLength - leg.CrossoverDistance, (LanesFrom(side), outbound));
        Join(crossover, stubSide, stub, leg with { Name = null }, StubLength, (LanesFrom(stubSide), leg.TurnLanes));
        int NodeTowards(Compass to) =>
            to == side ? end
            : to == stubSide ? stub
            : MainNode;
        AddSignal(crossover, site.Signals.First(signal => signal.Leg == side), movements, NodeTowards);
    }

    private void AddNode(int id, bool isSignal, (double X, double Y) place, string? description = null)
    {
        var node = new UtdfNode(id);
        node.Place.Set(UtdfFile.NodeRecord, "TYPE", (int)(isSignal ? NodeType.Signal : NodeType.External));
        node.Place.Set(UtdfFile.NodeRecord, "X", Math.Round(Length(place.X)));
        node.Place.Set(UtdfFile.NodeRecord, "Y", Math.Round(Length(place.Y)));
        node.Place.Set(UtdfFile.NodeRecord, "Z", 0);
        node.Place.SetText(UtdfFile.NodeRecord, "DESCRIPTION", description);
        nodes.Add(id, node);
    }

    /// <summary>Adds both directions of the link from an inner node to the outer one on this side of it.</summary>
    private void Join(int inner, Compass side, int outer, Leg leg, double length, (int In, int Out) lanes)
    {
        double crosswalk = inner == MainNode && leg.HasCrosswalk ? LegDistances.CrosswalkLength : 0;
        SetLink(inner, side, outer, lanes.In, crosswalk);
        SetLink(outer, side.Opposite(), inner, lanes.Out, crosswalkWidth: 0);

        void SetLink(int node, Compass from, int upstream, int count, double crosswalkWidth)
        {
            var links = nodes[node].Links;
            string column = from.Approach();
            links.Set("Up ID", column, upstream);
            links.Set("Lanes", column, count);
            links.SetText("Name", column, leg.Name);
            links.Set("Distance", column, Length(length));
            links.Set("Speed", column, Math.Round(leg.Speed / network.Units.KmhPerUnit(), 2));
            links.Set("Time", column, Math.Round(length / (leg.Speed / 3.6), 1));
            links.Set("Grade", column, 0);
            links.Set("Crosswalk Width", column, Math.Round(Length(crosswalkWidth)));
        }
    }

    private void AddSignal(int id, Signal signal, IReadOnlyList<ExportedMovement> movements, Func<Compass, int> nodeAt)
    {
        var timing = new ExportedTiming(site, demand, plan, signal);
        new ExportedLanes(network, nodes[id].Lanes, timing).Write(movements, nodeAt);
        timing.Write(nodes[id]);
    }

    private double Length(double metres) => ExportedLanes.Length(network, metres);

    private UtdfRecords Settings()
    {
        var traffic = network.Traffic;
        (string Record, double Value)[] values =
        [
            ("UTDFVERSION", 8),
            ("Metric", network.Units == Units.Metric ? 1 : 0),
            ("yellowTime", network.Signals.Yellow ?? 3.5),
            ("allRedTime", network.Signals.AllRed ?? 1),
            ("Walk", network.Signals.Walk),
            ("DontWalk", 11),
            ("HV", traffic.HeavyShare),
            ("PHF", 1),
            ("DefWidth", Length(network.Legs.First(leg => leg.Exists).LaneWidth)),
            ("DefFlow", Math.Round(traffic.SaturationFlow)),
            ("vehLength", Length(traffic.JamSpacing)),
            ("heavyvehlength", Length(traffic.JamSpacing * Traffic.HeavySpacings)),
            ("growth", 1),
            ("PedSpeed", traffic.WalkingSpeed / network.Units.MetresPerUnit()),
            ("LostTimeAdjust", traffic.StartUpLostTime - traffic.GreenExtension),
        ];
        var settings = new UtdfRecords();
        foreach (var (record, value) in values)
        {
            settings.Set(record, UtdfFile.Data, value);
        }
        return settings;
    }
}
