using System.Text.RegularExpressions;
using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Each key that a message about one result can hold, with the words that stand for it.</summary>
internal static partial class KeyGlossary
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

    /// <summary>The keys in a text that come with a value, or in a list, and so cannot be listed beforehand.</summary>
    public static IEnumerable<(string Key, string Words)> FoundIn(string text, Network network)
    {
        foreach (Match advice in LaneSettings().Matches(text))
        {
            var leg = Enum.Parse<Compass>(advice.Groups["leg"].Value, ignoreCase: true);
            yield return (advice.Value, Lanes(network, leg, advice.Groups["key"].Value, advice.Groups["value"].Value));
        }

        foreach (Match people in PeopleOfCrossings().Matches(text))
        {
            var crossings = people.Groups["crossing"].Captures.Select(key => Enum.Parse<Crossing>(key.Value));
            yield return (people.Value, Wording.List(crossings.Select(crossing => crossing.InWords()), "and"));
        }

        // The plan of another peak may have phases that the plan shown does not.
        foreach (Match phase in NumberedPhases().Matches(text))
        {
            yield return (phase.Value, $"the main signal's phase {phase.Groups["number"].Value}");
        }
    }

    /// <summary>As <see cref="WarningText"/> advises them: south.turnLanes 2, or east.lanes ["L", "T"].</summary>
    [GeneratedRegex(@"(?<leg>north|east|south|west)\.(?<key>(?:turn|through|exit)Lanes|lanes) (?<value>\d+|\[.*?\])")]
    private static partial Regex LaneSettings();

    [GeneratedRegex(@"people of (?<crossing>(?:Ped|Bike)[NESW])(?:(?:, | and )(?<crossing>(?:Ped|Bike)[NESW]))*")]
    private static partial Regex PeopleOfCrossings();

    [GeneratedRegex(@"main\.(?<number>\d+)")]
    private static partial Regex NumberedPhases();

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

    private static string Lanes(Network network, Compass leg, string key, string value)
    {
        string[] markings = [.. value.Split(',').Select(lane => lane.Trim('[', ']', '"', ' '))];
        return key switch
        {
            "turnLanes" => $"{value} {leg.Inbound()} {network.SideOf(MovementKind.Turn)}-turn lanes",
            "throughLanes" => $"{value} {leg.Inbound()} through lanes",
            "exitLanes" => $"{value} {leg.Outbound()} exit lanes",
            _ => $"{markings.Length} {leg.Inbound()} lanes ({string.Join(' ', markings)})",
        };
    }
}
