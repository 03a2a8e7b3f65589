using System.Collections.Immutable;
using System.Text.Json;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Turns a network file's keys into the model, checking each value by itself.</summary>
internal sealed class NetworkReader(int format, Units units, DrivingSide drivingSide)
{
    private const double MaxSeconds = 30;

    /// <summary>Far above any cycle, since people type a large number to mean no maximum.</summary>
    private const int LongestSplit = 1_000_000;

    public static Network Read(JsonEntry root)
    {
        var units = root["units"]?.Choice<Units>() ?? default;
        int format = JsonFile.FormatOf(root);
        var usual = NetworkFormats.Defaults(format);
        var drivingSide = root["drivingSide"]?.Choice<DrivingSide>() ?? default;
        var reader = new NetworkReader(format, units, drivingSide);
        var legs = root["legs"]?.Object("all", "north", "east", "south", "west");
        var all = reader.ReadLeg(legs?["all"], usual[Compass.North], curbTurnOfAll: null);
        var curbTurnOfAll = legs?["all"]?["curbTurn"];
        Leg[] sides = [.. Enum.GetValues<Compass>().Select(side => reader.ReadLeg(legs?[side.Name()], all, curbTurnOfAll))];
        RefuseLanesOnDisplacedLegs(legs, sides);
        var network = new Network
        {
            Name =
                root["name"]?.Text() is { } name && !string.IsNullOrWhiteSpace(name) ? name : Path.GetFileNameWithoutExtension(root.File),
            DrivingSide = drivingSide,
            Units = units,
            Format = format,
            JunctionInteriors = root["junctionInteriors"]?.Boolean() ?? usual.JunctionInteriors,
            Traffic = reader.ReadTraffic(root["traffic"], usual.Traffic),
            Signals = reader.ReadSignals(root["signals"], usual.Signals),
            TwoStep = ReadTwoStep(root["twoStep"], usual.TwoStep),
            Legs = [.. sides.Select(leg => leg.Type == LegType.Conventional ? leg : leg with { Lanes = null })],
        }.WithoutIdleCrossovers();
        LegReader.CheckTogether(legs, network);
        new NetworkChecks(root, network).Run();
        return network;
    }

    /// <summary>Lanes under "all" apply to the conventional legs, so there must be one.</summary>
    private static void RefuseLanesOnDisplacedLegs(JsonEntry? legs, Leg[] sides)
    {
        var displaced = Enum.GetValues<Compass>().Where(side => sides[(int)side].IsDisplaced);
        var lanes = displaced.Select(side => legs?[side.Name()]?["lanes"]).FirstOrDefault(entry => entry is not null);
        if (sides.All(leg => leg.Type != LegType.Conventional))
        {
            lanes ??= legs?["all"]?["lanes"];
        }
        if (lanes is not null)
        {
            throw lanes.Error(
                $"{lanes.Path} is for a conventional leg. Add \"type\": \"conventional\", "
                    + "or give a displaced leg turnLanes and throughLanes."
            );
        }
    }

    private static double? Seconds(JsonEntry? entry) => entry?.Number(0, MaxSeconds, "s");

    private static int? Cycle(JsonEntry? entry) => entry?.Whole(1, Limits.MaxCycle, "s");

    private static double? Flow(JsonEntry? entry) => entry?.Number(100, 10_000, "veh/h per lane");

    private static int? Lanes(JsonEntry? entry) => entry?.Whole(1, Limits.MaxLanes, "lanes");

    private SignalLimits ReadSignals(JsonEntry? entry, SignalLimits usual)
    {
        NetworkKeys.Signals.Check(entry, format);
        var all = ReadPhase(entry);
        int? cycle = Cycle(entry?["cycle"]);

        // A minSplit says what the shortest phase is, so it replaces the default minGreen.
        double? usualMinGreen = all.MinSplit is null ? usual.MinGreen : null;
        return new SignalLimits
        {
            // A fixed cycle widens the default limits, so that it never has to be typed twice.
            Cycle = cycle,
            MinCycle = Cycle(entry?["minCycle"]) ?? Math.Min(usual.MinCycle, cycle ?? usual.MinCycle),
            MaxCycle = Cycle(entry?["maxCycle"]) ?? Math.Max(usual.MaxCycle, cycle ?? usual.MaxCycle),
            MinSplit = all.MinSplit ?? usual.MinSplit,
            MinGreen = entry?["minGreen"]?.Number(0, Limits.MaxCycle, "s") ?? usualMinGreen,
            Walk = entry?["walk"]?.Number(1, 120, "s") is { } walk ? Math.Ceiling(walk * 10 - 1e-6) / 10 : usual.Walk,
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
        NetworkKeys.Traffic.Check(entry, format);
        return new Traffic
        {
            SaturationFlow = Flow(entry?["saturationFlow"]) ?? usual.SaturationFlow,
            TurnSaturationFlow = Flow(entry?["turnSaturationFlow"]),
            JamSpacing = Length(entry?["jamSpacing"], 1, 50) ?? usual.JamSpacing,
            StartUpLostTime = Seconds(entry?["startUpLostTime"]) ?? usual.StartUpLostTime,
            GreenExtension = Seconds(entry?["greenExtension"]) ?? usual.GreenExtension,
            HeadwayVariation = entry?["headwayVariation"]?.Number(0, 1) ?? usual.HeadwayVariation,
            SpeedVariation = entry?["speedVariation"]?.Number(0, 0.3) ?? usual.SpeedVariation,
            BlockingShare = entry?["blockingShare"]?.Number(0, 1) ?? usual.BlockingShare,
            HeavyShare = entry?["heavyShare"]?.Number(0, 1) ?? usual.HeavyShare,
            WalkingSpeed = SpeedOfPeople(entry?["walkingSpeed"], 0.3, 3) ?? usual.WalkingSpeed,
            CyclingSpeed = SpeedOfPeople(entry?["cyclingSpeed"], 2, 15) ?? usual.CyclingSpeed,
        };
    }

    private Leg ReadLeg(JsonEntry? entry, Leg usual, JsonEntry? curbTurnOfAll)
    {
        NetworkKeys.Leg.Check(entry, format);
        var type = entry?["type"] is { } given ? Word(given, LegType.Displaced, LegType.Conventional) : usual.Type;
        var curbTurn = entry?["curbTurn"] ?? curbTurnOfAll;
        return new Leg
        {
            Name = entry?["name"]?.Text() ?? usual.Name,
            Type = type,
            Speed = Speed(entry?["speed"]) ?? usual.Speed,
            TurnSpeed = Speed(entry?["turnSpeed"]) ?? usual.TurnSpeed,
            ThroughLanes = Lanes(entry?["throughLanes"]) ?? usual.ThroughLanes,
            TurnLanes = Lanes(entry?["turnLanes"]) ?? usual.TurnLanes,
            ExitLanes = Lanes(entry?["exitLanes"]) ?? usual.ExitLanes,
            ApproachLength = Length(entry?["approachLength"]) ?? usual.ApproachLength,
            CrossoverDistance = Length(entry?["crossoverDistance"]) ?? usual.CrossoverDistance,
            BayLength = Length(entry?["bayLength"]) ?? usual.BayLength,
            CurbTurn = curbTurn is null
                ? NetworkFormats.DefaultCurbTurn(format, type)
                : Word(curbTurn, CurbTurn.Bypass, CurbTurn.Shared),
            Lanes = entry?["lanes"] is { } lanes ? LegReader.Lanes(lanes, drivingSide) : MarkingsKept(entry, usual),
            CurbBayLength = Length(entry?["curbBayLength"]) ?? usual.CurbBayLength,
            TurnOnRed = entry?["turnOnRed"]?.Boolean() ?? usual.TurnOnRed,
            TurnPhasing = entry?["turnPhasing"]?.Choice<TurnPhasing>() ?? usual.TurnPhasing,
            SaturationFlows = LegReader.Flows(entry?["saturationFlows"], usual.SaturationFlows, drivingSide, Flow),
            Crosswalk = entry?["crosswalk"]?.Choice<Crosswalk>() ?? usual.Crosswalk,
            LaneWidth = Length(entry?["laneWidth"], 2, 6) ?? usual.LaneWidth,
            StopLineDistance = Length(entry?["stopLineDistance"], 2, 200) ?? usual.StopLineDistance,
            CrossoverLength = Length(entry?["crossoverLength"], 2, 200) ?? usual.CrossoverLength,
        };
    }

    /// <summary>A leg that counts its own lanes does not take the markings of "all".</summary>
    private static IReadOnlyList<LaneTurns>? MarkingsKept(JsonEntry? entry, Leg usual) =>
        entry?["throughLanes"] is null && entry?["turnLanes"] is null ? usual.Lanes : null;

    /// <summary>One of a key's words, of which format 1 has only some.</summary>
    private T Word<T>(JsonEntry entry, params T[] ofFormat1)
        where T : struct, Enum
    {
        if (format > 1)
        {
            return entry.Choice<T>();
        }
        bool isOfFormat2 = Enum.GetValues<T>().Except(ofFormat1).Select(JsonFile.Word).Any(entry.Is);
        return isOfFormat2 ? throw JsonKeys.NeedsFormat2(entry, $"{entry.Path} {entry.Shown}") : entry.Choice(ofFormat1);
    }

    private double? SpeedOfPeople(JsonEntry? entry, double min, double max) =>
        Metric(entry, min, max, units.MetresPerUnit(), $"{units.LengthUnit()}/s");

    private double? Length(JsonEntry? entry, double min = 0, double max = Limits.MaxLength) =>
        Metric(entry, min, max, units.MetresPerUnit(), units.LengthUnit());

    private double? Speed(JsonEntry? entry) => Metric(entry, 1, 200, units.KmhPerUnit(), units.SpeedUnit());

    /// <summary>Rounded to a nanometre, so that 150 m saved in feet is exactly 150 m again.</summary>
    private double? Metric(JsonEntry? entry, double min, double max, double factor, string unit) =>
        entry is null ? null
        : units == Units.Metric ? entry.Number(min, max, unit)
        : Math.Round(entry.Number(Math.Round(min / factor, 10), Math.Round(max / factor, 10), unit) * factor, 9);
}
