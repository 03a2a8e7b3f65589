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
    private readonly LegLanes lanes;
    private readonly double divider;

    /// <summary>
    /// The median holds the bay. It is as wide on both legs of a road, so that through lanes face their exits.
    /// </summary>
    private readonly double halfMedian;

    private CrossSection(Network network, Compass side, Func<Leg, double> laneWidthOf, double divider)
    {
        leg = network[side];
        lanes = LegLanes.Of(network, side);
        this.divider = divider;
        LaneWidth = laneWidthOf(leg);
        ExitLanes = ExitLanesOf(network, side);
        double oppositeBay = LegLanes.Of(network, side.Opposite()).TurnBay * laneWidthOf(network[side.Opposite()]);
        halfMedian = (Math.Max(lanes.TurnBay * LaneWidth, oppositeBay) + divider) / 2;
    }

    public double LaneWidth { get; }
    public int ExitLanes { get; }

    /// <summary>Across to the far edge of the full-length lanes and any curb bay beyond them.</summary>
    public double InboundWidth => halfMedian + (lanes.FullLength.Count + lanes.CurbBay) * LaneWidth;

    /// <summary>The other way, to the far edge of the exit lanes and any displaced lanes beyond them.</summary>
    public double OutboundWidth =>
        halfMedian + ExitLanes * LaneWidth + (leg.IsDisplaced ? divider + lanes.TurnBay * LaneWidth : 0);

    /// <summary>From curb to curb, without the bypasses.</summary>
    public double CrossedWidth => OutboundWidth + InboundWidth;

    public static CrossSection LifeSize(Network network, Compass side) =>
        new(network, side, leg => leg.LaneWidth, LifeSizeDivider);

    /// <summary>With lanes and the raised strips between links at other widths, for a drawing.</summary>
    public static CrossSection Drawn(Network network, Compass side, double laneWidth, double divider) =>
        new(network, side, _ => laneWidth, divider);

    /// <summary>As given, or else the lanes of the widest movement that feeds the exit. 0 where none leaves.</summary>
    public static int ExitLanesOf(Network network, Compass side)
    {
        int widest = WidestMovementInto(network, side);
        var turningIn = Movements.Into(side, MovementKind.Curb, network.DrivingSide).From();
        bool isUsed = widest > 0 || LegLanes.Of(network, turningIn).HasBypass;
        return isUsed ? network[side].ExitLanes ?? Math.Max(1, widest) : 0;
    }

    /// <summary>The most lanes from which one movement passes the main signal into a leg.</summary>
    public static int WidestMovementInto(Network network, Compass side) =>
        Enum.GetValues<MovementKind>()
            .Max(kind => LegLanes.Of(network, Movements.Into(side, kind, network.DrivingSide).From()).LanesFor(kind));

    /// <summary>From the outbound curb to the middle of a lane.</summary>
    public double AlongCrosswalk(LinkKind kind, double lane) => OutboundWidth + Across(kind, lane);

    /// <summary>Across to the middle of a lane. A lane numbered between two gives the line that parts them.</summary>
    public double Across(LinkKind kind, double lane) =>
        kind switch
        {
            LinkKind.Approach or LinkKind.BetweenMouths => halfMedian + (lane + 0.5) * LaneWidth,
            LinkKind.Through => halfMedian + (lanes.FirstAtStopLine + lane + 0.5) * LaneWidth,
            LinkKind.CurbBay => halfMedian + (lanes.FullLength.Count + lane + 0.5) * LaneWidth,
            LinkKind.Bay => halfMedian - (lanes.TurnBay - lane - 0.5) * LaneWidth,
            LinkKind.Displaced => (lane + 0.5) * LaneWidth - OutboundWidth,
            LinkKind.Exit or LinkKind.BeforeMerge or LinkKind.Departure => -halfMedian - (lane + 0.5) * LaneWidth,
            LinkKind.Slip => InboundWidth + divider + LaneWidth / 2,
            _ => -OutboundWidth - divider - LaneWidth / 2,
        };
}
