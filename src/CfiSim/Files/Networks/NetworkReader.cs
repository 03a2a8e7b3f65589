using System.Text.Json;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Turns a network file's keys into the model, and gives each of its faults a line.</summary>
internal sealed class NetworkReader
{
    private readonly ReadingFaults faults = new();
    private readonly int format;
    private readonly Units units;
    private readonly DrivingSide drivingSide;

    private NetworkReader(JsonEntry root)
    {
        units = Choice<Units>(root["units"]) ?? default;
        format = JsonFile.FormatOf(root);
        drivingSide = Choice<DrivingSide>(root["drivingSide"]) ?? default;

        // No length or lane can be judged without these.
        faults.ThrowIfAny();
    }

    public static Network Read(JsonEntry root)
    {
        var network = new NetworkReader(root).ReadNetwork(root);
        int? LineOf(string[] keys)
        {
            JsonEntry? entry = root;
            foreach (string key in keys)
            {
                entry = entry?[key];
            }

            return entry?.Line;
        }

        ReadingFaults.ThrowIfAny(root, Checked.FaultsOf(network, new KeyPlaces(LineOf), out _));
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
            throw lanes.Error(NetworkValues.LanesOnDisplacedLeg(lanes.Path));
        }
    }

    /// <summary>A leg that counts its own lanes does not take the markings of "all".</summary>
    private static IReadOnlyList<LaneTurns>? MarkingsKept(JsonEntry? entry, Leg usual) =>
        entry?["throughLanes"] is null && entry?["turnLanes"] is null ? usual.Lanes : null;

    private static string NameAfterFile(string path) =>
        Path.GetFileNameWithoutExtension(path) is var name && !string.IsNullOrWhiteSpace(name)
            ? name
            : new Network().Name;

    private Network ReadNetwork(JsonEntry root)
    {
        var usual = NetworkFormats.Defaults(format);
        var legs = WithKeys(root["legs"], "all", "north", "east", "south", "west");
        var all = ReadLeg(legs?["all"], usual[Compass.North], curbTurnOfAll: null);
        var curbTurnOfAll = legs?["all"]?["curbTurn"];
        Leg[] sides = [.. Enum.GetValues<Compass>().Select(side => ReadLeg(legs?[side.Name()], all, curbTurnOfAll))];
        faults.Check(() => RefuseLanesOnDisplacedLegs(legs, sides));
        var network = new Network
        {
            Name = Text(root["name"]) is { } name && !string.IsNullOrWhiteSpace(name) ? name : NameAfterFile(root.File),
            DrivingSide = drivingSide,
            Units = units,
            Format = format,
            JunctionInteriors = Boolean(root["junctionInteriors"]) ?? usual.JunctionInteriors,
            Traffic = ReadTraffic(root["traffic"], usual.Traffic),
            Signals = ReadSignals(root["signals"], usual.Signals),
            TwoStep = ReadTwoStep(root["twoStep"], usual.TwoStep),
            Legs = [.. sides.Select(leg => leg.Type == LegType.Conventional ? leg : leg with { Lanes = null })],
        };
        faults.ThrowIfAny();
        return network.WithoutIdleCrossovers();
    }

    private SignalLimits ReadSignals(JsonEntry? entry, SignalLimits usual)
    {
        faults.WithKeys(entry, NetworkKeys.Signals, format);
        var all = ReadPhase(entry);
        var limits = usual with { Cycle = Whole(entry?["cycle"], Bounds.Cycle) };

        // A limit that is left out follows the cycle, so it is set only where the file gives it.
        if (Whole(entry?["minCycle"], Bounds.Cycle) is { } minCycle)
        {
            limits = limits with { MinCycle = minCycle };
        }
        if (Whole(entry?["maxCycle"], Bounds.Cycle) is { } maxCycle)
        {
            limits = limits with { MaxCycle = maxCycle };
        }

        return limits with
        {
            MinSplit = all.MinSplit ?? usual.MinSplit,
            MinGreen = Number(entry?["minGreen"], Bounds.WithinCycle),
            Walk = Number(entry?["walk"], Bounds.Walk) ?? usual.Walk,
            MaxSplit = all.MaxSplit ?? usual.MaxSplit,
            Yellow = all.Yellow ?? usual.Yellow,
            AllRed = all.AllRed ?? usual.AllRed,
            Phases = (faults.Part(entry?["phases"], phases => phases.Members()) ?? [])
                .DistinctBy(phase => phase.Key.ToLowerInvariant())
                .ToDictionary(
                    phase => phase.Key.ToLowerInvariant(),
                    phase => ReadPhase(WithKeys(phase, "minSplit", "maxSplit", "yellow", "allRed"))
                ),
        };
    }

    private PhaseOverride ReadPhase(JsonEntry? entry) =>
        new(
            Whole(entry?["minSplit"], Bounds.MinSplit),
            Whole(entry?["maxSplit"], Bounds.MaxSplit),
            Number(entry?["yellow"], Bounds.FewSeconds),
            Number(entry?["allRed"], Bounds.FewSeconds)
        );

    private TwoStepSettings ReadTwoStep(JsonEntry? entry, TwoStepSettings usual)
    {
        WithKeys(entry, "laneUse", "linkStorage", "minBand");
        var shares = faults.Part(entry?["laneUse"], list => list.Items()) ?? [];
        if (shares.Count > Limits.MaxLanes)
        {
            string problem = $"twoStep.laneUse has {shares.Count} entries; "
                + $"it takes one for each number of lanes, up to {Limits.MaxLanes}.";
            faults.Check(() => throw shares[0].Error(problem));
        }

        double? Share(int i) =>
            i < shares.Count && shares[i].Token != JsonTokenType.Null ? Number(shares[i], Bounds.LaneUse) : null;
        return new TwoStepSettings
        {
            LaneUse = [.. usual.LaneUse.Select((share, i) => Share(i) ?? share)],
            LinkStorage = Number(entry?["linkStorage"], Bounds.LinkStorage),
            MinBand = Number(entry?["minBand"], Bounds.WithinCycle) ?? usual.MinBand,
        };
    }

    private Traffic ReadTraffic(JsonEntry? entry, Traffic usual)
    {
        faults.WithKeys(entry, NetworkKeys.Traffic, format);
        return new Traffic
        {
            SaturationFlow = Number(entry?["saturationFlow"], Bounds.SaturationFlow) ?? usual.SaturationFlow,
            TurnSaturationFlow = Number(entry?["turnSaturationFlow"], Bounds.SaturationFlow),
            JamSpacing = Number(entry?["jamSpacing"], Bounds.JamSpacing) ?? usual.JamSpacing,
            StartUpLostTime = Number(entry?["startUpLostTime"], Bounds.FewSeconds) ?? usual.StartUpLostTime,
            GreenExtension = Number(entry?["greenExtension"], Bounds.FewSeconds) ?? usual.GreenExtension,
            HeadwayVariation = Number(entry?["headwayVariation"], Bounds.Share) ?? usual.HeadwayVariation,
            SpeedVariation = Number(entry?["speedVariation"], Bounds.SpeedVariation) ?? usual.SpeedVariation,
            BlockingShare = Number(entry?["blockingShare"], Bounds.Share) ?? usual.BlockingShare,
            HeavyShare = Number(entry?["heavyShare"], Bounds.Share) ?? usual.HeavyShare,
            WalkingSpeed = Number(entry?["walkingSpeed"], Bounds.WalkingSpeed) ?? usual.WalkingSpeed,
            CyclingSpeed = Number(entry?["cyclingSpeed"], Bounds.CyclingSpeed) ?? usual.CyclingSpeed,
        };
    }

    private Leg ReadLeg(JsonEntry? entry, Leg usual, JsonEntry? curbTurnOfAll)
    {
        faults.WithKeys(entry, NetworkKeys.Leg, format);
        var type = Word(entry?["type"], LegType.Displaced, LegType.Conventional) ?? usual.Type;
        return new Leg
        {
            Name = Text(entry?["name"]) ?? usual.Name,
            Type = type,
            Speed = Number(entry?["speed"], Bounds.Speed) ?? usual.Speed,
            TurnSpeed = Number(entry?["turnSpeed"], Bounds.Speed) ?? usual.TurnSpeed,
            ThroughLanes = Whole(entry?["throughLanes"], Bounds.Lanes) ?? usual.ThroughLanes,
            TurnLanes = Whole(entry?["turnLanes"], Bounds.Lanes) ?? usual.TurnLanes,
            ExitLanes = Whole(entry?["exitLanes"], Bounds.Lanes) ?? usual.ExitLanes,
            ApproachLength = Number(entry?["approachLength"], Bounds.Length) ?? usual.ApproachLength,
            CrossoverDistance = Number(entry?["crossoverDistance"], Bounds.Length) ?? usual.CrossoverDistance,
            BayLength = Number(entry?["bayLength"], Bounds.Length) ?? usual.BayLength,
            CurbTurn = Word(entry?["curbTurn"] ?? curbTurnOfAll, CurbTurn.Bypass, CurbTurn.Shared)
                ?? NetworkFormats.DefaultCurbTurn(format, type),
            Lanes = faults.Part(entry?["lanes"], lanes => LegReader.Lanes(lanes, drivingSide))
                ?? MarkingsKept(entry, usual),
            CurbBayLength = Number(entry?["curbBayLength"], Bounds.Length) ?? usual.CurbBayLength,
            TurnOnRed = Boolean(entry?["turnOnRed"]) ?? usual.TurnOnRed,
            TurnPhasing = Choice<TurnPhasing>(entry?["turnPhasing"]) ?? usual.TurnPhasing,
            SaturationFlows = ReadFlows(entry?["saturationFlows"], usual.SaturationFlows),
            Crosswalk = Choice<Crosswalk>(entry?["crosswalk"]) ?? usual.Crosswalk,
            LaneWidth = Number(entry?["laneWidth"], Bounds.LaneWidth) ?? usual.LaneWidth,
            StopLineDistance = Number(entry?["stopLineDistance"], Bounds.JunctionLength) ?? usual.StopLineDistance,
            CrossoverLength = Number(entry?["crossoverLength"], Bounds.JunctionLength) ?? usual.CrossoverLength,
        };
    }

    /// <summary>The entry is keyed by "L", "T" and "R".</summary>
    private SaturationFlows ReadFlows(JsonEntry? entry, SaturationFlows usual)
    {
        WithKeys(entry, [.. LaneLetters.All.Select(letter => $"{letter}")]);
        double? FlowOf(MovementKind kind) =>
            Number(entry?[kind.Only().Letters(drivingSide)], Bounds.SaturationFlow) ?? usual[kind];
        return new SaturationFlows(FlowOf(MovementKind.Turn), FlowOf(MovementKind.Through), FlowOf(MovementKind.Curb));
    }

    /// <summary>One of a key's words, of which format 1 has only some.</summary>
    private T? Word<T>(JsonEntry? entry, params T[] ofFormat1)
        where T : struct, Enum
    {
        T OfFormat1(JsonEntry word) =>
            Enum.GetValues<T>().Except(ofFormat1).Select(JsonFile.Word).Any(word.Is)
                ? throw JsonKeys.NeedsFormat2(word, $"{word.Path} {word.Shown}")
                : word.Choice(ofFormat1);
        return format > 1 ? Choice<T>(entry) : faults.Value(entry, OfFormat1);
    }

    /// <summary>Made metric, and rounded to a nanometre so that 150 m saved in feet is exactly 150 m again.</summary>
    private double? Number(JsonEntry? entry, Bounds bounds)
    {
        double factor = bounds.MetricPerUnit(units);
        double? typed = faults.Value(entry, number => number.Number(bounds.In(units)));
        return typed is { } given && factor != 1 ? Math.Round(given * factor, 9) : typed;
    }

    private int? Whole(JsonEntry? entry, Bounds bounds) => (int?)Number(entry, bounds);

    private string? Text(JsonEntry? entry) => faults.Part(entry, text => text.Text());

    private bool? Boolean(JsonEntry? entry) => faults.Value(entry, flag => flag.Boolean());

    private T? Choice<T>(JsonEntry? entry)
        where T : struct, Enum => faults.Value(entry, word => word.Choice<T>());

    private JsonEntry? WithKeys(JsonEntry? entry, params string[] keys) =>
        faults.WithKeys(entry, new JsonKeys(keys, []), format);
}
