namespace CfiSim.Files;

/// <summary>The keys of each object in a network file.</summary>
internal static class NetworkKeys
{
    public static readonly JsonKeys Root = new(
        Format1: ["format", "name", "drivingSide", "units", "traffic", "signals", "legs", "twoStep", "$schema"],
        Format2: ["junctionInteriors"]
    );

    public static readonly JsonKeys Traffic = new(
        Format1:
        [
            "saturationFlow",
            "turnSaturationFlow",
            "jamSpacing",
            "startUpLostTime",
            "greenExtension",
            "headwayVariation",
            "heavyShare",
        ],
        Format2: ["speedVariation", "blockingShare", "walkingSpeed", "cyclingSpeed"]
    );

    public static readonly JsonKeys Signals = new(
        Format1: ["minCycle", "maxCycle", "minSplit", "maxSplit", "yellow", "allRed", "phases"],
        Format2: ["cycle", "minGreen", "walk"]
    );

    public static readonly JsonKeys Leg = new(
        Format1:
        [
            "type",
            "speed",
            "turnSpeed",
            "throughLanes",
            "turnLanes",
            "exitLanes",
            "approachLength",
            "crossoverDistance",
            "bayLength",
            "curbTurn",
        ],
        Format2:
        [
            "name",
            "lanes",
            "curbBayLength",
            "turnOnRed",
            "turnPhasing",
            "saturationFlows",
            "crosswalk",
            "laneWidth",
            "stopLineDistance",
            "crossoverLength",
        ]
    );
}
