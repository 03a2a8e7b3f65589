using System.Collections.Immutable;
using System.Text.Json;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Turns a network file's keys into the model, checking each value by itself.</summary>
internal sealed class NetworkReader(Units units)
{
    public static readonly string[] Keys = ["name", "drivingSide", "units", "traffic", "signals", "legs", "twoStep"];

    private const double MaxSeconds = 30;

    /// <summary>Far above any cycle, since people type a large number to mean no maximum.</summary>
    private const int LongestSplit = 1_000_000;

    public static Network Read(JsonEntry root)
    {
        var units = root["units"]?.Choice<Units>() ?? default;
        var reader = new NetworkReader(units);
        var legs = root["legs"]?.Object("all", "north", "east", "south", "west");
        var all = reader.ReadLeg(legs?["all"], new Leg());
        var network = new Network
        {
            Name =
                root["name"]?.Text() is { } name && !string.IsNullOrWhiteSpace(name) ? name : Path.GetFileNameWithoutExtension(root.File),
            DrivingSide = root["drivingSide"]?.Choice<DrivingSide>() ?? default,
            Units = units,
            Traffic = reader.ReadTraffic(root["traffic"], new Traffic()),
            Signals = ReadSignals(root["signals"], new SignalLimits()),
            TwoStep = ReadTwoStep(root["twoStep"], new TwoStepSettings()),
            Legs = [.. Enum.GetValues<Compass>().Select(side => reader.ReadLeg(legs?[side.Name()], all))],
        };
        new NetworkChecks(root, network).Run();
        return network;
    }

    private static double? Seconds(JsonEntry? entry) => entry?.Number(0, MaxSeconds, "s");

    private static double? Flow(JsonEntry? entry) => entry?.Number(100, 10_000, "veh/h per lane");

    private static int? Lanes(JsonEntry? entry) => entry?.Whole(1, Limits.MaxLanes, "lanes");

    private static SignalLimits ReadSignals(JsonEntry? entry, SignalLimits usual)
    {
        entry?.Object("minCycle", "maxCycle", "minSplit", "maxSplit", "yellow", "allRed", "phases");
        var all = ReadPhase(entry);
        return new SignalLimits
        {
            MinCycle = entry?["minCycle"]?.Whole(1, Limits.MaxCycle, "s") ?? usual.MinCycle,
            MaxCycle = entry?["maxCycle"]?.Whole(1, Limits.MaxCycle, "s") ?? usual.MaxCycle,
            MinSplit = all.MinSplit ?? usual.MinSplit,
            MaxSplit = all.MaxSplit ?? usual.MaxSplit,
            Yellow = all.Yellow ?? usual.Yellow,
            AllRed = all.AllRed ?? usual.AllRed,
            Phases = (entry?["phases"]?.Members() ?? [])
                .DistinctBy(phase => phase.Key.ToLowerInvariant())
                .ToImmutableDictionary(
                    phase => phase.Key.ToLowerInvariant(),
                    phase => ReadPhase(phase.Object("minSplit", "maxSplit", "yellow", "allRed"))
                ),
        };
    }

    private static PhaseOverride ReadPhase(JsonEntry? entry) =>
        new(
            entry?["minSplit"]?.Whole(0, Limits.MaxCycle, "s"),
            entry?["maxSplit"]?.Whole(1, LongestSplit, "s"),
            Seconds(entry?["yellow"]),
            Seconds(entry?["allRed"])
        );

    private static TwoStepSettings ReadTwoStep(JsonEntry? entry, TwoStepSettings usual)
    {
        entry?.Object("laneUse", "linkStorage", "minBand");
        var shares = entry?["laneUse"]?.Items() ?? [];
        if (shares.Count > Limits.MaxLanes)
        {
            throw shares[0]
                .Error($"twoStep.laneUse has {shares.Count} entries; it takes one for each number of lanes, up to {Limits.MaxLanes}.");
        }

        double? Share(int i) => i < shares.Count && shares[i].Token != JsonTokenType.Null ? shares[i].Number(0.1, 1) : null;
        return new TwoStepSettings
        {
            LaneUse = [.. usual.LaneUse.Select((share, i) => Share(i) ?? share)],
            LinkStorage = entry?["linkStorage"]?.Number(0, 100_000, "vehicles"),
            MinBand = entry?["minBand"]?.Number(0, Limits.MaxCycle, "s") ?? usual.MinBand,
        };
    }

    private Traffic ReadTraffic(JsonEntry? entry, Traffic usual)
    {
        entry?.Object(
            "saturationFlow",
            "turnSaturationFlow",
            "jamSpacing",
            "startUpLostTime",
            "greenExtension",
            "headwayVariation",
            "heavyShare"
        );
        return new Traffic
        {
            SaturationFlow = Flow(entry?["saturationFlow"]) ?? usual.SaturationFlow,
            TurnSaturationFlow = Flow(entry?["turnSaturationFlow"]),
            JamSpacing = Length(entry?["jamSpacing"], 1, 50) ?? usual.JamSpacing,
            StartUpLostTime = Seconds(entry?["startUpLostTime"]) ?? usual.StartUpLostTime,
            GreenExtension = Seconds(entry?["greenExtension"]) ?? usual.GreenExtension,
            HeadwayVariation = entry?["headwayVariation"]?.Number(0, 1) ?? usual.HeadwayVariation,
            HeavyShare = entry?["heavyShare"]?.Number(0, 1) ?? usual.HeavyShare,
        };
    }

    private Leg ReadLeg(JsonEntry? entry, Leg usual)
    {
        entry?.Object(
            "type",
            "speed",
            "turnSpeed",
            "throughLanes",
            "turnLanes",
            "exitLanes",
            "approachLength",
            "crossoverDistance",
            "bayLength",
            "curbTurn"
        );
        return new Leg
        {
            Type = entry?["type"]?.Choice<LegType>() ?? usual.Type,
            Speed = Speed(entry?["speed"]) ?? usual.Speed,
            TurnSpeed = Speed(entry?["turnSpeed"]) ?? usual.TurnSpeed,
            ThroughLanes = Lanes(entry?["throughLanes"]) ?? usual.ThroughLanes,
            TurnLanes = Lanes(entry?["turnLanes"]) ?? usual.TurnLanes,
            ExitLanes = Lanes(entry?["exitLanes"]) ?? usual.ExitLanes,
            ApproachLength = Length(entry?["approachLength"]) ?? usual.ApproachLength,
            CrossoverDistance = Length(entry?["crossoverDistance"]) ?? usual.CrossoverDistance,
            BayLength = Length(entry?["bayLength"]) ?? usual.BayLength,
            CurbTurn = entry?["curbTurn"]?.Choice<CurbTurn>() ?? usual.CurbTurn,
        };
    }

    private double? Length(JsonEntry? entry, double min = 0, double max = Limits.MaxLength) =>
        Metric(entry, min, max, units.MetresPerUnit(), units.LengthUnit());

    private double? Speed(JsonEntry? entry) => Metric(entry, 1, 200, units.KmhPerUnit(), units.SpeedUnit());

    /// <summary>Rounded to a nanometre, so that 150 m saved in feet is exactly 150 m again.</summary>
    private double? Metric(JsonEntry? entry, double min, double max, double factor, string unit) =>
        entry is null ? null
        : units == Units.Metric ? entry.Number(min, max, unit)
        : Math.Round(entry.Number(Math.Round(min / factor, 10), Math.Round(max / factor, 10), unit) * factor, 9);
}
