using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Lays out a site's crosswalk segments, and the order in which people cross them.</summary>
internal sealed class CrosswalkBuilder(Network network, IReadOnlyList<Signal> signals, GroupList groups)
{
    private readonly StandardPhases phases = new(network);
    private readonly List<SiteCrosswalk> segments = [];

    public IReadOnlyList<SiteCrosswalk> Segments => segments;

    /// <summary>
    /// For each leg with a crosswalk, its segments from the corner on its outbound side to that on its inbound side.
    /// </summary>
    public IReadOnlyDictionary<Compass, IReadOnlyList<SiteCrosswalk>> Build()
    {
        Dictionary<Compass, IReadOnlyList<SiteCrosswalk>> footpaths = [];
        foreach (var side in Compasses.All.Where(side => network[side].HasCrosswalk))
        {
            var curbTurnIn = Movements.Into(side, MovementKind.Curb, network.DrivingSide);
            footpaths[side] = [.. OverBypassOf(curbTurnIn.From()), .. AtMainSignal(side), .. OverBypassOf(side)];
        }
        return footpaths;
    }

    private List<SiteCrosswalk> AtMainSignal(Compass side)
    {
        var turnIn = Movements.Into(side, MovementKind.Turn, network.DrivingSide);
        var turnsLeg = network[turnIn.From()];
        bool isStaged = turnsLeg.IsDisplaced && network[side].Crosswalk == Crosswalk.Staged;
        var section = CrossSection.LifeSize(network, side);
        var acrossLeg = new Layout(CrosswalkKind.AcrossLeg, side, section.CrossedWidth);
        var heldTurn = turnsLeg.IsDisplaced && !isStaged ? turnIn : (Movement?)null;
        List<SiteCrosswalk> atMain =
        [
            Add(GroupNames.CrosswalkOver(side), acrossLeg, signals[0], phases.WalkingAcross(side), heldTurn),
        ];
        if (isStaged)
        {
            double width = turnsLeg.TurnLanes * turnsLeg.LaneWidth;
            var acrossLanes = new Layout(CrosswalkKind.AcrossDisplacedLanes, turnIn.From(), width);
            var greenPhases = phases.WalkingAcrossDisplacedLanes(turnIn.From());
            atMain.Add(Add(GroupNames.SecondSegmentOver(side), acrossLanes, signals[0], greenPhases));
        }
        return atMain;
    }

    /// <summary>The two crosswalks that meet at a corner share the segment over its bypass.</summary>
    private List<SiteCrosswalk> OverBypassOf(Compass side)
    {
        if (!LegLanes.Of(network, side).HasBypass)
        {
            return [];
        }
        if (segments.Find(known => known.Kind == CrosswalkKind.AcrossBypass && known.Leg == side) is { } shared)
        {
            return [shared];
        }
        var turn = Movements.Of(side, MovementKind.Curb, network.DrivingSide);
        var layout = new Layout(CrosswalkKind.AcrossBypass, side, network[side].LaneWidth);
        if (network[side].CurbTurn != CurbTurn.BypassSignal)
        {
            return [Add($"{turn} bypass", layout, signal: null, greenPhases: [])];
        }
        var signal = signals.First(signal => signal.Leg == turn.To());
        return [Add(SiteCrosswalk.OverBypass, layout, signal, [Phase.Exit])];
    }

    private SiteCrosswalk Add(
        string name,
        Layout layout,
        Signal? signal,
        IReadOnlyList<string> greenPhases,
        Movement? heldTurn = null
    )
    {
        var segment = new SiteCrosswalk
        {
            Index = segments.Count,
            Name = name,
            Length = layout.Length,
            Group = signal is null ? null : groups.Add(index => new SignalGroup { Index = index, Name = name }),
            Kind = layout.Kind,
            Leg = layout.Leg,
            Signal = signal,
            GreenPhases = greenPhases,
            Needs = CrossingTimes.Shortest(network, layout.Length),
            HeldTurn = heldTurn,
        };
        segments.Add(segment);
        return segment;
    }

    private sealed record Layout(CrosswalkKind Kind, Compass Leg, double Length);
}
