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
        var (traffic, signals, twoStep) = (network.Traffic, network.Signals, network.TwoStep);
        int format = NetworkFormats.ToWrite(network);
        JsonNode? InFormat2(JsonNode? value) => format == 1 ? null : value;
        var phases = signals
            .Phases.OrderBy(phase => phase.Key, StringComparer.Ordinal)
            .Select(phase =>
                (
                    phase.Key,
                    (JsonNode?)Object(
                        ("minSplit", phase.Value.MinSplit),
                        ("maxSplit", phase.Value.MaxSplit),
                        ("yellow", phase.Value.Yellow),
                        ("allRed", phase.Value.AllRed)
                    )
                )
            );
        Object(
                ("format", format),
                ("name", network.Name),
                ("drivingSide", JsonFile.Word(network.DrivingSide)),
                ("units", JsonFile.Word(network.Units)),
                ("junctionInteriors", InFormat2(network.JunctionInteriors)),
                (
                    "traffic",
                    Object(
                        ("saturationFlow", traffic.SaturationFlow),
                        ("turnSaturationFlow", traffic.TurnSaturationFlow),
                        ("jamSpacing", InUnits(traffic.JamSpacing, network.Units.MetresPerUnit())),
                        ("startUpLostTime", traffic.StartUpLostTime),
                        ("greenExtension", traffic.GreenExtension),
                        ("headwayVariation", traffic.HeadwayVariation),
                        ("speedVariation", InFormat2(traffic.SpeedVariation)),
                        ("blockingShare", InFormat2(traffic.BlockingShare)),
                        ("heavyShare", traffic.HeavyShare),
                        ("walkingSpeed", InFormat2(InUnits(traffic.WalkingSpeed, network.Units.MetresPerUnit()))),
                        ("cyclingSpeed", InFormat2(InUnits(traffic.CyclingSpeed, network.Units.MetresPerUnit())))
                    )
                ),
                (
                    "signals",
                    Object(
                        ("cycle", signals.Cycle),
                        ("minCycle", signals.MinCycle),
                        ("maxCycle", signals.MaxCycle),
                        ("minGreen", signals.MinGreen),
                        ("walk", InFormat2(signals.Walk)),
                        ("minSplit", signals.MinSplit),
                        ("maxSplit", signals.MaxSplit),
                        ("yellow", signals.Yellow),
                        ("allRed", signals.AllRed),
                        ("phases", Object([.. phases]))
                    )
                ),
                ("legs", Legs(network, format)),
                (
                    "twoStep",
                    Object(
                        ("laneUse", new JsonArray([.. twoStep.LaneUse.Select(share => (JsonNode)share)])),
                        ("linkStorage", twoStep.LinkStorage),
                        ("minBand", twoStep.MinBand)
                    )
                )
            )!
            .WriteTo(writer);
    }

    private static JsonObject? Legs(Network network, int format)
    {
        (string Key, JsonNode? Value)[] ValuesOf(Leg leg) =>
            format == 1 ? Values(leg, network.Units) : Format2Values(leg, network.Units, network.DrivingSide);
        var sides = Enum.GetValues<Compass>();
        var legs = sides.Select(side => (Name: side.Name(), Values: ValuesOf(network[side]))).ToArray();

        // A leg that counts its own lanes would not take the markings of "all".
        bool IsShared((string Key, JsonNode?) value, int i) =>
            value.Key != "lanes" && legs.All(leg => JsonNode.DeepEquals(leg.Values[i].Value, legs[0].Values[i].Value));
        return Object([
            ("all", Object([.. legs[0].Values.Where(IsShared)])),
            .. legs.Select(leg => (leg.Name, (JsonNode?)Object([.. leg.Values.Where((value, i) => !IsShared(value, i))]))),
        ]);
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
            ("lanes", leg.Lanes is null ? null : new JsonArray([.. leg.Lanes.Select(lane => (JsonNode)lane.Letters(side))])),
            ("curbBayLength", InUnits(leg.CurbBayLength, units.MetresPerUnit())),
            ("turnOnRed", leg.TurnOnRed),
            ("turnPhasing", leg.TurnPhasing is { } phasing ? JsonFile.Word(phasing) : null),
            ("saturationFlows", Object([.. LaneLetters.All.Select(letter => FlowOf(leg, letter, side))])),
            ("crosswalk", JsonFile.Word(leg.Crosswalk)),
            ("laneWidth", InUnits(leg.LaneWidth, units.MetresPerUnit())),
            ("stopLineDistance", InUnits(leg.StopLineDistance, units.MetresPerUnit())),
            ("crossoverLength", InUnits(leg.CrossoverLength, units.MetresPerUnit())),
        ];

    private static (string Key, JsonNode? Value) FlowOf(Leg leg, char letter, DrivingSide side) =>
        ($"{letter}", leg.SaturationFlows[LaneLetters.KindOf(letter, side)]);

    /// <summary>One place finer than the reader's rounding, and coarse enough to show 220 ft as 220.</summary>
    private static double? InUnits(double? metric, double factor) =>
        metric is { } value && factor != 1 ? Math.Round(value / factor, 10) : metric;

    /// <summary>Nulls are left out, and an object of nothing else is null itself.</summary>
    private static JsonObject? Object(params (string Key, JsonNode? Value)[] members)
    {
        var given = new JsonObject(members.Where(member => member.Value is not null).Select(m => KeyValuePair.Create(m.Key, m.Value)));
        return given.Count > 0 ? given : null;
    }
}
