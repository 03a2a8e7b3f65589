using System.Text.Json;
using System.Text.Json.Nodes;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// Writes every value of a network, with what the four legs share under "all". The identity of a stored study is a
/// digest of this text, so what is written for a format 1 network must never change.
/// </summary>
internal static class NetworkWriter
{
    public static void Write(Utf8JsonWriter writer, Network network)
    {
        int format = NetworkFormats.ToWrite(network);
        var root = Object(
            ("format", format),
            ("name", network.Name),
            ("drivingSide", JsonFile.Word(network.DrivingSide)),
            ("units", JsonFile.Word(network.Units)),
            ("junctionInteriors", FromFormat2(format, network.JunctionInteriors)),
            ("traffic", TrafficOf(network.Traffic, network.Units, format)),
            ("signals", SignalsOf(network.Signals, format)),
            ("legs", Legs(network, format)),
            ("twoStep", TwoStepOf(network.TwoStep))
        );
        root!.WriteTo(writer);
    }

    /// <summary>Leaves out the value of a key that format 1 does not have.</summary>
    private static JsonNode? FromFormat2(int format, JsonNode? value) => format == 1 ? null : value;

    private static JsonObject? TrafficOf(Traffic traffic, Units units, int format) =>
        Object(
            ("saturationFlow", traffic.SaturationFlow),
            ("turnSaturationFlow", traffic.TurnSaturationFlow),
            ("jamSpacing", InUnits(traffic.JamSpacing, units.MetresPerUnit())),
            ("startUpLostTime", traffic.StartUpLostTime),
            ("greenExtension", traffic.GreenExtension),
            ("headwayVariation", traffic.HeadwayVariation),
            ("speedVariation", FromFormat2(format, traffic.SpeedVariation)),
            ("blockingShare", FromFormat2(format, traffic.BlockingShare)),
            ("heavyShare", traffic.HeavyShare),
            ("walkingSpeed", FromFormat2(format, InUnits(traffic.WalkingSpeed, units.MetresPerUnit()))),
            ("cyclingSpeed", FromFormat2(format, InUnits(traffic.CyclingSpeed, units.MetresPerUnit())))
        );

    private static JsonObject? SignalsOf(SignalLimits signals, int format)
    {
        static JsonNode? OverrideOf(PhaseOverride phase) =>
            Object(
                ("minSplit", phase.MinSplit),
                ("maxSplit", phase.MaxSplit),
                ("yellow", phase.Yellow),
                ("allRed", phase.AllRed)
            );

        var phases = signals.Phases.OrderBy(phase => phase.Key, StringComparer.Ordinal);
        return Object(
            ("cycle", signals.Cycle),
            ("minCycle", signals.MinCycle),
            ("maxCycle", signals.MaxCycle),
            ("minGreen", signals.MinGreen),
            ("walk", FromFormat2(format, signals.Walk)),
            ("minSplit", signals.MinSplit),
            ("maxSplit", signals.MaxSplit),
            ("yellow", signals.Yellow),
            ("allRed", signals.AllRed),
            ("phases", Object([.. phases.Select(phase => (phase.Key, OverrideOf(phase.Value)))]))
        );
    }

    private static JsonObject? TwoStepOf(TwoStepSettings twoStep) =>
        Object(
            ("laneUse", new JsonArray([.. twoStep.LaneUse.Select(share => (JsonNode)share)])),
            ("linkStorage", twoStep.LinkStorage),
            ("minBand", twoStep.MinBand)
        );

    private static JsonObject? Legs(Network network, int format)
    {
        (string Key, JsonNode? Value)[] ValuesOf(Leg leg) =>
            format == 1 ? Values(leg, network.Units) : Format2Values(leg, network.Units, network.DrivingSide);
        var sides = Enum.GetValues<Compass>();
        var legs = sides.Select(side => (Name: side.Name(), Values: ValuesOf(network[side]))).ToArray();

        // A leg that counts its own lanes would not take the markings of "all".
        bool IsShared((string Key, JsonNode?) value, int i) =>
            value.Key != "lanes" && legs.All(leg => JsonNode.DeepEquals(leg.Values[i].Value, legs[0].Values[i].Value));
        JsonNode? Unshared((string Key, JsonNode? Value)[] values) =>
            Object([.. values.Where((value, i) => !IsShared(value, i))]);
        var shared = Object([.. legs[0].Values.Where(IsShared)]);
        return Object([("all", shared), .. legs.Select(leg => (leg.Name, Unshared(leg.Values)))]);
    }

    private static (string Key, JsonNode? Value)[] Values(Leg leg, Units units) =>
        [
            ("type", JsonFile.Word(leg.Type)),
            ("speed", InUnits(leg.Speed, units.KmhPerUnit())),
            ("turnSpeed", InUnits(leg.TurnSpeed, units.KmhPerUnit())),
            ("throughLanes", leg.ThroughLanes),
            ("turnLanes", leg.TurnLanes),
            ("exitLanes", leg.ExitLanes),
            ("approachLength", InUnits(leg.ApproachLength, units.MetresPerUnit())),
            ("crossoverDistance", InUnits(leg.CrossoverDistance, units.MetresPerUnit())),
            ("bayLength", InUnits(leg.BayLength, units.MetresPerUnit())),
            ("curbTurn", JsonFile.Word(leg.CurbTurn)),
        ];

    private static (string Key, JsonNode? Value)[] Format2Values(Leg leg, Units units, DrivingSide side) =>
        [
            ("name", leg.Name),
            .. Values(leg, units),
            ("lanes", MarkingsOf(leg, side)),
            ("curbBayLength", InUnits(leg.CurbBayLength, units.MetresPerUnit())),
            ("turnOnRed", leg.TurnOnRed),
            ("turnPhasing", leg.TurnPhasing is { } phasing ? JsonFile.Word(phasing) : null),
            ("saturationFlows", Object([.. LaneLetters.All.Select(letter => FlowOf(leg, letter, side))])),
            ("crosswalk", JsonFile.Word(leg.Crosswalk)),
            ("laneWidth", InUnits(leg.LaneWidth, units.MetresPerUnit())),
            ("stopLineDistance", InUnits(leg.StopLineDistance, units.MetresPerUnit())),
            ("crossoverLength", InUnits(leg.CrossoverLength, units.MetresPerUnit())),
        ];

    private static JsonArray? MarkingsOf(Leg leg, DrivingSide side) =>
        leg.Lanes is null ? null : new JsonArray([.. leg.Lanes.Select(lane => (JsonNode)lane.Letters(side))]);

    private static (string Key, JsonNode? Value) FlowOf(Leg leg, char letter, DrivingSide side) =>
        ($"{letter}", leg.SaturationFlows[LaneLetters.KindOf(letter, side)]);

    /// <summary>One place finer than the reader's rounding, and coarse enough to show 220 ft as 220.</summary>
    private static double? InUnits(double? metric, double factor) =>
        metric is { } value && factor != 1 ? Math.Round(value / factor, 10) : metric;

    /// <summary>Nulls are left out, and an object of nothing else is null itself.</summary>
    private static JsonObject? Object(params (string Key, JsonNode? Value)[] members)
    {
        var given = members.Where(member => member.Value is not null);
        var json = new JsonObject(given.Select(member => KeyValuePair.Create(member.Key, member.Value)));
        return json.Count > 0 ? json : null;
    }
}
