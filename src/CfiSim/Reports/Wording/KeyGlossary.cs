using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Each key that a message about one result can hold, with the words that stand for it.</summary>
internal static class KeyGlossary
{
    private static readonly (string Key, string Words)[] Settings =
    [
        ("signals.yellow", "the yellow"),
        ("signals.allRed", "the all-red"),
        ("traffic.speedVariation", "the variation in drivers' speeds"),
        ("allRed", "all-red"),
        ("minCycle", "minimum cycle"),
        ("maxCycle", "maximum cycle"),
        ("minSplit", "minimum split"),
        ("maxSplit", "maximum split"),
        ("minGreen", "minimum green"),
        ("maxGreen", "maximum green"),
        ("pedClearance", "pedestrian clearance"),
        ("approachLength", "approach length"),
        ("bayLength", "bay length"),
        ("crossoverDistance", "crossover distance"),
    ];

    /// <summary>
    /// Where a key has several meanings, the first is the one to use. "south.exit" is a storage, a signal group and a
    /// phase, and the group's name suits all three.
    /// </summary>
    public static IEnumerable<(string Key, string Words)> Of(PlanResult result)
    {
        var site = result.Site;
        return
        [
            .. from signalGroup in site.Groups
            where signalGroup.Movement is null
            select (signalGroup.FullName, $"the {site.NameOf(signalGroup)}"),
            .. site.Links.Select(link => (link.Name, $"the {site.NameOf(link)}")),
            .. site.Signals.SelectMany(signal => OfPhases(result, signal)),
            .. site.Crosswalks.Select(segment => (segment.FullName, $"the {site.NameOf(segment)}")),
            .. Compasses.All.SelectMany(leg => OfLeg(site.Network, leg)),
            ("curbBayLength", $"{site.Network.SideOf(MovementKind.Curb)}-turn bay length"),
            .. Settings,
        ];
    }

    /// <summary>What <see cref="WarningText"/> writes in a file's terms, though its warning has the figures.</summary>
    public static IEnumerable<(string Key, string Words)> Of(Warning warning, Network network) =>
        warning switch
        {
            Warning.SiteLacksCapacity site =>
                site.Changes.Select(change => (WarningText.AsNetworkSetting(change), InWords(change, network))),
            Warning.NoCrosswalk { Crossings: var crossings } =>
            [
                (
                    $"people of {Wording.List(crossings, "and")}",
                    Wording.List(crossings.Select(crossing => crossing.InWords()), "and")
                ),
            ],
            _ => [],
        };

    private static IEnumerable<(string Key, string Words)> OfPhases(PlanResult result, Signal signal)
    {
        var standard = signal.Phases.Select(phase => new PhaseTiming(phase.Name, 0));
        foreach (var phase in result.Plan[signal].Phases.Concat(standard))
        {
            string key = $"{signal.Name}.{phase.Name}";
            string words = $"the {result.Site.FullNameOf(signal, phase)}";
            yield return (key, words);
            yield return ($"signals.phases.{key}.yellow", $"the yellow of {words}");
            yield return ($"signals.phases.{key}.allRed", $"the all-red of {words}");
        }
    }

    /// <summary>A plan or a count may name a crosswalk that the site does not have.</summary>
    private static IEnumerable<(string Key, string Words)> OfLeg(Network network, Compass leg) =>
        [
            (GroupNames.CrosswalkOver(leg), $"the {leg.Name()} crosswalk"),
            (GroupNames.SecondSegmentOver(leg), $"the {leg.Name()} crosswalk's second stage"),
            ($"{Crossings.ByBicycle(leg)}", Crossings.ByBicycle(leg).InWords()),
            ($"{leg.Name()}.curbTurn bypass", $"a {leg.Inbound()} {network.SideOf(MovementKind.Curb)}-turn bypass"),
        ];

    private static string InWords(LaneChange change, Network network)
    {
        string inbound = change.Leg.Inbound();
        return change.Setting switch
        {
            LaneSetting.TurnLanes => $"{change.Lanes} {inbound} {network.SideOf(MovementKind.Turn)}-turn lanes",
            LaneSetting.ThroughLanes => $"{change.Lanes} {inbound} through lanes",
            LaneSetting.ExitLanes => $"{change.Lanes} {change.Leg.Outbound()} exit lanes",
            LaneSetting.Markings => $"{change.Lanes} {inbound} lanes ({string.Join(' ', change.Letters)})",
            _ => $"a bypass for the {inbound} {network.SideOf(MovementKind.Curb)} turn",
        };
    }
}
