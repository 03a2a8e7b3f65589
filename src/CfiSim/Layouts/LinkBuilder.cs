using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Makes the links that a layout's movements use, leg by leg.</summary>
/// <param name="network">What to build.</param>
/// <param name="signals">The main signal first.</param>
internal sealed class LinkBuilder(Network network, IReadOnlyList<Signal> signals)
{
    private readonly List<SiteLink> links = [];

    /// <summary>In an order that a mirror image of the site shares.</summary>
    public IReadOnlyList<SiteLink> Build()
    {
        int sense = network.DrivingSide == DrivingSide.Right ? -1 : 1;
        for (int i = 0; i < 4; i++)
        {
            var side = Compass.South.Clockwise(sense * i);
            if (network[side].Exists)
            {
                var distances = LegDistances.Of(network, side);
                AddInbound(side, distances);
                AddOutbound(side, distances);
                AddBypasses(side, distances);
            }
        }
        return links;
    }

    private static string NameOf(LinkKind kind, LegDistances distances) =>
        kind switch
        {
            LinkKind.BetweenMouths => "between",
            LinkKind.CurbBay => "curb",
            LinkKind.BeforeMerge => "outbound",
            LinkKind.SlipDeparture when distances.IsJoinedByBypass => "bypass",
            _ => kind.ToString().ToLowerInvariant(),
        };

    private Signal? CrossoverOf(Compass side) => signals.FirstOrDefault(signal => signal.Leg == side);

    private void AddInbound(Compass side, LegDistances distances)
    {
        var lanes = LegLanes.Of(network, side);
        var main = signals[0];
        bool hasTwoMouths = distances.LengthOf(LinkKind.BetweenMouths) > 0;
        Add(side, distances, LinkKind.Approach, lanes.FullLength.Count);
        Add(side, distances, LinkKind.BetweenMouths, hasTwoMouths ? lanes.FullLength.Count : 0);
        Add(side, distances, LinkKind.Bay, lanes.TurnBay, CrossoverOf(side) ?? main);
        Add(side, distances, LinkKind.Displaced, network[side].IsDisplaced ? lanes.TurnBay : 0, main);
        Add(side, distances, LinkKind.Through, lanes.AtStopLine.Count, main);
        Add(side, distances, LinkKind.CurbBay, lanes.CurbBay, main);
    }

    private void AddOutbound(Compass side, LegDistances distances)
    {
        int lanes = CrossSection.ExitLanesOf(network, side);
        int fromMain = CrossSection.WidestMovementInto(network, side) > 0 ? lanes : 0;
        if (network[side].IsDisplaced)
        {
            Add(side, distances, LinkKind.Exit, fromMain, CrossoverOf(side));
        }
        else if (distances.IsJoinedByBypass)
        {
            Add(side, distances, LinkKind.BeforeMerge, fromMain);
        }
        Add(side, distances, LinkKind.Departure, distances.IsJoinedByBypass ? lanes : fromMain);
    }

    private void AddBypasses(Compass side, LegDistances distances)
    {
        Add(side, distances, LinkKind.Slip, LegLanes.Of(network, side).HasBypass ? 1 : 0);
        var turningIn = Movements.Into(side, MovementKind.Curb, network.DrivingSide).From();
        var signal = network[turningIn].CurbTurn == CurbTurn.BypassSignal ? CrossoverOf(side) : null;
        Add(side, distances, LinkKind.SlipDeparture, LegLanes.Of(network, turningIn).HasBypass ? 1 : 0, signal);
    }

    /// <summary>Adds nothing when there are no lanes.</summary>
    private void Add(Compass side, LegDistances distances, LinkKind kind, int lanes, Signal? signal = null)
    {
        if (lanes == 0)
        {
            return;
        }
        var leg = network[side];
        double? turnSpeed = kind == LinkKind.Displaced ? leg.TurnSpeed : null;
        double length = kind == LinkKind.Bay ? leg.BayLength : distances.LengthOf(kind);
        links.Add(
            new SiteLink
            {
                Index = links.Count,
                Leg = side,
                Kind = kind,
                Name = $"{side.Name()}.{NameOf(kind, distances)}",
                Lanes = lanes,
                Length = length,
                Speed = (turnSpeed ?? leg.Speed) / 3.6,
                SaturationFlow = network.SaturationFlowOf(ChiefMovementOn(side, kind)) / 3600,
                Spaces = network.Traffic.SpacesIn(length),
                CountsThroughput = kind == LinkKind.Slip || signal is { Leg: null },
                LaneUse = network.TwoStep.LaneUseOf(lanes),
                Signal = signal,
            }
        );
    }

    /// <summary>The movement whose saturation flow a link has.</summary>
    private Movement ChiefMovementOn(Compass side, LinkKind kind) =>
        kind switch
        {
            LinkKind.Bay or LinkKind.Displaced => Movements.Of(side, MovementKind.Turn, network.DrivingSide),
            LinkKind.CurbBay or LinkKind.Slip => Movements.Of(side, MovementKind.Curb, network.DrivingSide),
            LinkKind.SlipDeparture => Movements.Into(side, MovementKind.Curb, network.DrivingSide),
            LinkKind.Approach or LinkKind.BetweenMouths or LinkKind.Through =>
                Movements.Of(side, MovementKind.Through, network.DrivingSide),
            _ => Movements.Into(side, MovementKind.Through, network.DrivingSide),
        };
}
