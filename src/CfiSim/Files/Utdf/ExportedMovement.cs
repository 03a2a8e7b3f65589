using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>One column of [Lanes], as it is to be written.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Leg">Gives its speed and its lanes' width.</param>
/// <param name="Markings">Of all the lanes of its approach, from the middle of the road outwards.</param>
/// <param name="Group">Its signal group; null where no signal stops it.</param>
/// <param name="Traffic">Has its vehicles under <paramref name="Name"/>, and the people whom it meets.</param>
/// <param name="SaturationFlow">In cars per hour and lane.</param>
internal sealed record ExportedMovement(
    Movement Name,
    Leg Leg,
    IReadOnlyList<LaneTurns> Markings,
    string? Group,
    Demand Traffic,
    double SaturationFlow
)
{
    /// <summary>The length of its bay in metres; null where its lanes run the whole link.</summary>
    public double? Storage { get; init; }

    /// <summary>The value of "Right Channeled": 0 for no bypass, 1 for one that yields and 2 for a free one.</summary>
    public int Channel { get; init; }

    public MovementKind Kind => Name.Kind(DrivingSide.Right);

    public double Volume => Traffic[Name];

    public double HeavyShare => Traffic.HeavyShares[(int)Name] ?? 0;

    /// <summary>Those that are counted under it.</summary>
    public int Lanes => Markings.Count(lane => CountedUnder(lane) == Kind);

    /// <summary>A shared lane counts under the through movement, or under the left turn if there is none.</summary>
    public static MovementKind CountedUnder(LaneTurns lane) =>
        lane.Allows(MovementKind.Through) ? MovementKind.Through
        : lane.Allows(MovementKind.Turn) ? MovementKind.Turn
        : MovementKind.Curb;

    /// <summary>The movements that one leg has at the main signal, from left to right.</summary>
    public static IEnumerable<ExportedMovement> AtMain(Site site, Demand demand, Compass side)
    {
        var network = site.Network;
        var leg = network[side];
        var lanes = LegLanes.Of(network, side);
        var distances = LegDistances.Of(network, side);
        LaneTurns[] markings =
        [
            .. Enumerable.Repeat(LaneTurns.Turn, lanes.TurnBay),
            .. lanes.AtStopLine,
            .. Enumerable.Repeat(LaneTurns.Curb, lanes.HasBypass ? 1 : lanes.CurbBay),
        ];
        foreach (var movement in Movements.All.Where(each => each.From() == side && network[each.To()].Exists))
        {
            var kind = movement.Kind(DrivingSide.Right);
            bool isBypass = kind == MovementKind.Curb && lanes.HasBypass;
            string? group = isBypass ? null : $"{movement}";
            var traffic = Merged(network, demand, movement, [movement], demand);
            yield return new(movement, leg, markings, group, traffic, network.SaturationFlowOf(movement))
            {
                Channel = !isBypass ? 0 : leg.CurbTurn == CurbTurn.BypassYield ? 1 : 2,
                Storage = kind switch
                {
                    MovementKind.Turn when leg.IsDisplaced => distances.LengthOf(LinkKind.Displaced),
                    MovementKind.Turn when lanes.TurnBay > 0 => leg.BayLength,
                    MovementKind.Curb when isBypass || lanes.CurbBay > 0 => distances.LengthOf(LinkKind.CurbBay),
                    _ => null,
                },
            };
        }
    }

    /// <summary>The turn crosses into a stub on its left, out of which comes any bypass that has a signal.</summary>
    public static IReadOnlyList<ExportedMovement> AtCrossover(Site site, Demand demand, Compass side)
    {
        var network = site.Network;
        var leg = network[side];
        var lanes = LegLanes.Of(network, side);
        var turn = Movements.Of(side, MovementKind.Turn, DrivingSide.Right);
        var through = Movements.Of(side, MovementKind.Through, DrivingSide.Right);
        var exit = Movements.Into(side, MovementKind.Through, DrivingSide.Right);
        var bypass = Movements.Into(side, MovementKind.Curb, DrivingSide.Right);
        bool hasSignalledBypass = site.Groups.Any(group => group.Signal.Leg == side && group.Name == Phase.Bypass);
        var arriving = Movements.All.Where(each => each.From() == side && each != turn);
        var leaving = Movements.All.Where(each => each.To() == side && !(hasSignalledBypass && each == bypass));
        LaneTurns[] inbound =
        [
            .. Enumerable.Repeat(LaneTurns.Turn, lanes.TurnBay),
            .. Enumerable.Repeat(LaneTurns.Through, lanes.FullLength.Count),
        ];
        LaneTurns[] outbound = [.. Enumerable.Repeat(LaneTurns.Through, CrossSection.ExitLanesOf(network, side))];

        ExportedMovement Column(Movement name, LaneTurns[] markings, string? group, IEnumerable<Movement> parts)
        {
            var traffic = Merged(network, demand, name, [.. parts], people: null);
            return new(name, leg, markings, group, traffic, network.SaturationFlowOf(name));
        }
        List<ExportedMovement> columns =
        [
            Column(turn, inbound, Phase.Crossover, [turn]) with { Storage = leg.BayLength },
            Column(through, inbound, group: null, arriving),
            Column(exit, outbound, Phase.Exit, leaving),
        ];
        if (hasSignalledBypass)
        {
            columns.Add(Column(bypass, [LaneTurns.Curb], Phase.Bypass, [bypass]));
        }
        return columns;
    }

    /// <summary>Some movements as one, with their mean heavy share and peaking.</summary>
    private static Demand Merged(Network network, Demand demand, Movement name, Movement[] parts, Demand? people)
    {
        double volume = parts.Sum(part => demand[part]);
        double Mean(Func<Movement, double> valueOf) =>
            volume > 0 ? parts.Sum(part => demand[part] * valueOf(part)) / volume : valueOf(name);
        double ofCount = demand.BusiestQuarter() is { Total: > 0 } quarter ? demand.Total / quarter.Total : 1;
        double factor = Mean(part => demand.PeakHourFactors[(int)part] ?? Math.Clamp(Math.Round(ofCount, 2), 0.25, 1));
        double heavyShare = Mean(part => demand.HeavyShare(part, network.Traffic));
        double PeopleOn(Crossing each) => network[each.Leg()].HasCrosswalk ? people?.PeopleOn(each) ?? 0 : 0;
        return new Demand(movement => movement == name ? volume : 0)
        {
            HeavyShares = [.. Movements.All.Select(_ => (double?)heavyShare)],
            PeakHourFactors = [.. Movements.All.Select(_ => (double?)factor)],
            People = [.. Crossings.All.Select(PeopleOn)],
        };
    }
}
