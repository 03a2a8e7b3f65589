using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>Reads a signal's legs and traffic. Its lengths are left to <see cref="ImportedLengths"/>.</summary>
internal sealed class ImportedNetwork(
    UtdfSignal signal,
    IReadOnlyList<UtdfApproach> approaches,
    IReadOnlyList<UtdfColumn> columns
)
{
    /// <summary>In seconds. The shortest yellow and all-red cover no longer extension of the green.</summary>
    private const double LongestExtension = 4;
    private const double LongestAddedLoss = 10;

    /// <summary>In km/h.</summary>
    private const double HighestSpeed = 190;

    private readonly Network usual = NetworkFormats.Defaults(NetworkFormats.Latest);

    public Network Read()
    {
        var absent = new Leg { Type = LegType.None, CurbTurn = CurbTurn.Shared, Crosswalk = Crosswalk.None };
        var network = new Network(usual) { Name = Name(), Units = signal.Units, Traffic = ReadTraffic() };
        network = network.WithLegs(_ => absent);
        foreach (var approach in approaches)
        {
            network = network.WithLeg(approach.Side, ReadLeg(approach));
        }
        if (approaches.Count == 2)
        {
            var side = Compasses.All.First(side => !network[side].Exists);
            network = network.WithLeg(side, absent with { Type = LegType.Conventional, Lanes = [] });
            signal.Note($"The signal has two legs and a site needs three, so the {side.Name()} leg has no lanes.");
        }
        if (network.Legs.All(leg => leg.Lanes is null or []))
        {
            throw signal.Error("has no lanes in [Lanes].");
        }
        return WithExitLanes(WithSpeeds(network));
    }

    /// <summary>Without the apostrophe that keeps a spreadsheet from taking text for a formula.</summary>
    private static string? UsersText(string cell)
    {
        string text = cell is ['\'', .. var rest] && SafeText.ForCell(rest) == cell ? rest : cell;
        return text.Length > 0 ? SafeText.ForTerminal(text) : null;
    }

    private string Name()
    {
        string description = signal.File.Table(UtdfFile.Nodes, signal.Id).Text(UtdfFile.NodeRecord, "DESCRIPTION");
        var streets = approaches.Select(StreetOf).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase);
        return UsersText(description) ?? UsersText(string.Join(" & ", streets)) ?? $"Intersection {signal.Id}";
    }

    private string? StreetOf(UtdfApproach approach) => UsersText(signal.Links.Text("Name", approach.Direction));

    private Traffic ReadTraffic()
    {
        var settings = signal.File.Settings;
        double? spacing = settings.Number("vehLength") * signal.Units.MetresPerUnit();
        double? walkingSpeed = settings.Number("PedSpeed") * signal.Units.MetresPerUnit();
        double netLoss = NetLoss();
        double startUp = Math.Max(0, usual.Traffic.GreenExtension + netLoss);
        return usual.Traffic with
        {
            JamSpacing = spacing is >= 3 and <= 20 ? spacing.Value : usual.Traffic.JamSpacing,
            WalkingSpeed = walkingSpeed is >= 0.5 and <= 2.5 ? walkingSpeed.Value : usual.Traffic.WalkingSpeed,
            StartUpLostTime = Math.Round(startUp, 2),
            GreenExtension = Math.Round(startUp - netLoss, 2),
        };
    }

    /// <summary>The start-up lost time less the green extension, in seconds.</summary>
    private double NetLoss()
    {
        double? LossOf(UtdfColumn column) =>
            signal.Lanes.Number("Lost Time Adjust", column.Name) ?? signal.File.Settings.Number("LostTimeAdjust");
        UtdfColumn[] groups = [.. columns.Where(column => column.Lanes > 0)];
        double mean = ImportedColumns.Mean(groups, LossOf) ?? 0;
        double loss = Math.Clamp(Math.Round(mean, 2), -LongestExtension, LongestAddedLoss);
        if (groups.Any(column => LossOf(column) is { } own && Math.Abs(own - loss) > 0.005))
        {
            signal.Note(Invariant($"A site has one Lost Time Adjust, so every movement has the mean of {loss} s."));
        }
        return loss;
    }

    private Leg ReadLeg(UtdfApproach approach)
    {
        UtdfColumn[] own = [.. columns.Where(column => column.Movement.From() == approach.Side)];
        var markings = new ImportedLanes(signal, own).Markings();
        var right = own.Where(column => column.Kind == MovementKind.Curb).MaxBy(column => column.Volume);
        bool turnsRight = right is not null && markings.Any(lane => lane.Allows(MovementKind.Curb));
        var curbTurn = turnsRight ? CurbTurnOf(right!) : CurbTurn.Shared;
        return new Leg
        {
            Name = StreetOf(approach),
            Type = LegType.Conventional,
            Lanes = markings,
            CurbTurn = curbTurn,
            Crosswalk = Crosswalk.None,
            TurnOnRed = turnsRight && curbTurn == CurbTurn.Shared && signal.Lanes.Whole("Allow RTOR", right!.Name) == 1,
            SaturationFlows = new ImportedFlows(signal, own, markings).Read(),
            LaneWidth = LaneWidthOf(own) ?? usual[approach.Side].LaneWidth,
        };
    }

    private double? LaneWidthOf(UtdfColumn[] own)
    {
        var widths = own.SelectMany(each => Enumerable.Repeat(signal.Lanes.Number("Width", each.Name), each.Lanes));
        double width = widths.Average() ?? signal.File.Settings.Number("DefWidth") ?? 0;
        double metres = Math.Round(width, 2) * signal.Units.MetresPerUnit();
        return metres is >= 2 and <= 6 ? metres : null;
    }

    private CurbTurn CurbTurnOf(UtdfColumn right)
    {
        // Synchro's codes are 1 for a yield sign, 2 for free flow, 3 for a stop sign and 4 for a signal.
        int channel = signal.Lanes.Whole("Right Channeled", right.Name) ?? 0;
        var curbTurn = channel switch
        {
            1 or 3 => CurbTurn.BypassYield,
            2 => CurbTurn.Bypass,
            _ => new ColumnPhases(signal, right.Name).IsFree ? CurbTurn.Bypass : CurbTurn.Shared,
        };
        if (channel == 3)
        {
            signal.Note($"The channelized {right.Movement} has a stop sign, and is taken to yield.");
        }
        if (channel == 4 && curbTurn == CurbTurn.Shared)
        {
            signal.Note($"The channelized {right.Movement} has a signal, and is taken as an ordinary right turn.");
        }
        if (curbTurn != CurbTurn.Shared && right.Lanes > 1)
        {
            signal.Note($"The bypass of {right.Movement} has one lane, and not {right.Lanes}.");
        }
        return curbTurn;
    }

    /// <summary>A queue cannot discharge at its saturation flow below a certain speed.</summary>
    private Network WithSpeeds(Network network)
    {
        double perUnit = signal.Units.KmhPerUnit();
        double flow = Math.Max(network.Traffic.SaturationFlow, Movements.All.Max(network.SaturationFlowOf));
        double lowest = Math.Floor(flow * network.Traffic.JamSpacing / 1000 / perUnit) + 1;
        double highest = Math.Floor(HighestSpeed / perUnit);
        foreach (var approach in approaches)
        {
            double? given = signal.Links.Number("Speed", approach.Direction);
            double assumed = Math.Round(usual[approach.Side].Speed / perUnit / 5) * 5;
            double speed = Math.Clamp(given > 0 ? given.Value : assumed, lowest, highest);
            if (speed != given)
            {
                string reason = given > 0 ? Invariant($"{given} cannot be simulated") : "the file has none";
                string shown = Invariant($"{speed} {signal.Units.SpeedUnit()}");
                signal.Note($"The speed of the {approach.Side.Name()} leg is {shown}, since {reason}.");
            }
            network = network.WithLeg(approach.Side, network[approach.Side] with { Speed = speed * perUnit });
        }
        return network;
    }

    /// <summary>A link that leads to the edge of the model has no bays, so its lanes are those of the exit.</summary>
    private Network WithExitLanes(Network network)
    {
        foreach (var approach in approaches)
        {
            int farNode = approach.FarNode ?? 0;
            if (new UtdfRoads(signal.File).TypeOf(farNode) != NodeType.External)
            {
                continue;
            }
            var links = signal.File.Table(UtdfFile.Links, farNode);
            int? lanes = ImportedLegs.Directions
                .Where(direction => UtdfFile.NodeId(links.Text("Up ID", direction)) == signal.Id)
                .Max(direction => links.Whole("Lanes", direction));
            if (lanes is >= 1 and <= Limits.MaxLanes && lanes != CrossSection.ExitLanesOf(network, approach.Side))
            {
                network = network.WithLeg(approach.Side, network[approach.Side] with { ExitLanes = lanes });
            }
        }
        return network;
    }
}
