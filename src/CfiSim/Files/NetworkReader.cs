using System.Collections.Immutable;
using System.Text.Json;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Turns a network file's keys into the model, checking each value by itself.</summary>
internal sealed class NetworkReader(int format, Units units)
{
    private const double MaxSeconds = 30;

    /// <summary>Far above any cycle, since people type a large number to mean no maximum.</summary>
    private const int LongestSplit = 1_000_000;

    public static Network Read(JsonEntry root)
    {
        var units = root["units"]?.Choice<Units>() ?? default;
        int format = JsonFile.FormatOf(root);
        var usual = NetworkFormats.Defaults(format);
        var reader = new NetworkReader(format, units);
        var legs = root["legs"]?.Object("all", "north", "east", "south", "west");
        var all = reader.ReadLeg(legs?["all"], usual[Compass.North], curbTurnOfAll: null);
        var curbTurnOfAll = legs?["all"]?["curbTurn"];
        Leg LegOn(Compass side) => reader.ReadLeg(legs?[side.Name()], all, curbTurnOfAll);
        var network = new Network
        {
            Name =
                root["name"]?.Text() is { } name && !string.IsNullOrWhiteSpace(name) ? name : Path.GetFileNameWithoutExtension(root.File),
            DrivingSide = root["drivingSide"]?.Choice<DrivingSide>() ?? default,
            Units = units,
            Format = format,
            JunctionInteriors = root["junctionInteriors"]?.Boolean() ?? usual.JunctionInteriors,
            Traffic = reader.ReadTraffic(root["traffic"], usual.Traffic),
            Signals = reader.ReadSignals(root["signals"], usual.Signals),
            TwoStep = ReadTwoStep(root["twoStep"], usual.TwoStep),
            Legs = [.. Enum.GetValues<Compass>().Select(LegOn)],
        };
        new NetworkChecks(root, network).Run();
        return network;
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
        };
    }

    private Leg ReadLeg(JsonEntry? entry, Leg usual, JsonEntry? curbTurnOfAll)
    {
        NetworkKeys.Leg.Check(entry, format);
        RefuseWhatIsNotSimulated(entry);
        var type = entry?["type"]?.Choice<LegType>() ?? usual.Type;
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
            CurbTurn = curbTurn is null ? NetworkFormats.DefaultCurbTurn(format, type) : ReadCurbTurn(curbTurn),
            Crosswalk = entry?["crosswalk"]?.Choice<Crosswalk>() ?? usual.Crosswalk,
            LaneWidth = Length(entry?["laneWidth"], 2, 6) ?? usual.LaneWidth,
            StopLineDistance = Length(entry?["stopLineDistance"], 2, 200) ?? usual.StopLineDistance,
            CrossoverLength = Length(entry?["crossoverLength"], 2, 200) ?? usual.CrossoverLength,
        };
    }

    private CurbTurn ReadCurbTurn(JsonEntry entry)
    {
        if (format > 1)
        {
            return entry.Choice<CurbTurn>();
        }

        return entry.Is(JsonFile.Word(CurbTurn.BypassYield))
            ? throw JsonKeys.NeedsFormat2(entry, $"{entry.Path} {entry.Shown}")
            : entry.Choice([CurbTurn.Bypass, CurbTurn.Shared]);
    }

    private void RefuseWhatIsNotSimulated(JsonEntry? leg)
    {
        RefuseWords(leg?["type"], ["none"], "write \"displaced\" or \"conventional\"");
        RefuseWords(leg?["curbTurn"], ["lane", "bypass-signal"], "write \"shared\" or \"bypass\"");
        RefuseWords(leg?["turnPhasing"], ["permitted", "protected-permitted"], "write \"protected\"");
        leg?["turnPhasing"]?.Choice(["protected"]);
        if (leg?["turnOnRed"] is { } turnOnRed && turnOnRed.Boolean())
        {
            throw JsonKeys.CannotSimulate(turnOnRed, $"{turnOnRed.Path} true", "write false");
        }
    }

    private void RefuseWords(JsonEntry? entry, string[] words, string remedy)
    {
        if (entry is not null && words.Any(entry.Is))
        {
            string what = $"{entry.Path} {entry.Shown}";
            throw format == 1 ? JsonKeys.NeedsFormat2(entry, what) : JsonKeys.CannotSimulate(entry, what, remedy);
        }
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
