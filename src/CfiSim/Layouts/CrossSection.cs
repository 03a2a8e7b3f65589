using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>
/// Where one leg's lanes lie side by side. "Across" is in metres from the middle of the median towards the inbound
/// curb, so left-hand traffic is the mirror image by one sign.
/// </summary>
internal sealed class CrossSection
{
    private const double LifeSizeDivider = 1;

    private readonly Leg leg;
    private readonly double divider;

    /// <summary>
    /// The median holds the bay. It is as wide on both legs of a road, so that through lanes face their exits.
    /// </summary>
    private readonly double halfMedian;

    private CrossSection(Network network, Compass side, Func<Leg, double> laneWidthOf, double divider)
    {
        leg = network[side];
        this.divider = divider;
        var opposite = network[side.Opposite()];
        LaneWidth = laneWidthOf(leg);
        ExitLanes = ExitLanesOf(network, side);
        double widestBay = Math.Max(leg.TurnLanes * LaneWidth, opposite.TurnLanes * laneWidthOf(opposite));
        halfMedian = (widestBay + divider) / 2;
    }

    public double LaneWidth { get; }
    public int ExitLanes { get; }

    /// <summary>Across to the far edge of the through lanes.</summary>
    public double InboundWidth => halfMedian + leg.ThroughLanes * LaneWidth;

    /// <summary>The other way, to the far edge of the exit lanes and any displaced lanes beyond them.</summary>
    public double OutboundWidth =>
        halfMedian + ExitLanes * LaneWidth + (leg.IsDisplaced ? divider + leg.TurnLanes * LaneWidth : 0);

    public static CrossSection LifeSize(Network network, Compass side) =>
        new(network, side, leg => leg.LaneWidth, LifeSizeDivider);

    /// <summary>With lanes and the raised strips between links at other widths, for a drawing.</summary>
    public static CrossSection Drawn(Network network, Compass side, double laneWidth, double divider) =>
        new(network, side, _ => laneWidth, divider);

    /// <summary>As given, or else the lanes of the widest movement that feeds the exit.</summary>
    public static int ExitLanesOf(Network network, Compass side)
    {
        var turningIn = Movements.Into(side, MovementKind.Turn, network.DrivingSide).From();
        return network[side].ExitLanes ?? Math.Max(network[side.Opposite()].ThroughLanes, network[turningIn].TurnLanes);
    }

    /// <summary>Across to the middle of a lane. A lane numbered between two gives the line that parts them.</summary>
    public double Across(LinkKind kind, double lane) =>
        kind switch
        {
            LinkKind.Approach or LinkKind.Through => halfMedian + (lane + 0.5) * LaneWidth,
            LinkKind.Bay => halfMedian - (leg.TurnLanes - lane - 0.5) * LaneWidth,
            LinkKind.Displaced => (lane + 0.5) * LaneWidth - OutboundWidth,
            LinkKind.Exit or LinkKind.Departure => -halfMedian - (lane + 0.5) * LaneWidth,
            LinkKind.Slip => InboundWidth + divider + LaneWidth / 2,
            _ => -OutboundWidth - divider - LaneWidth / 2,
        };
}
