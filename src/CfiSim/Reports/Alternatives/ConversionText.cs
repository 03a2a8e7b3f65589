using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>What was kept and what was assumed in deriving the CFIs from today's site.</summary>
internal static class ConversionText
{
    public static IReadOnlyList<string> Assumptions(Alternatives alternatives)
    {
        var today = alternatives.Given;
        Network[] cfis =
            [.. alternatives.Choice.Layouts.Where(each => each.Crossovers > 0).Select(each => each.Network)];
        Compass[] rebuilt = [.. Compasses.All.Where(leg => cfis.Any(cfi => cfi[leg].IsDisplaced))];
        string turn = today.SideOf(MovementKind.Turn);
        string curb = today.SideOf(MovementKind.Curb);
        string?[] sentences =
        [
            cfis.Length == 0 ? null : "Each CFI keeps today's speeds, through lanes, turn lanes and crosswalks. "
                + "A leg that is not displaced keeps its bays, unless one is too short for its own turn.",
            OfLegs(
                rebuilt.Where(leg => LegLanes.Of(today, leg).TurnSharesALane),
                legs => $"The {turn} turn shares a lane today on the {legs}. Displacing it adds a lane."
            ),
            OfLegs(
                rebuilt.Where(leg => !today[leg].HasBypass && cfis.Any(cfi => cfi[leg].HasBypass)),
                legs => $"The {curb} turn has several lanes today on the {legs}. "
                    + "When displaced, it has one free bypass."
            ),
            Crosswalks(alternatives.Choice, Crosswalk.Staged, "people cross in two stages, with a refuge island"),
            Crosswalks(alternatives.Choice, Crosswalk.Direct, "people cross in one go, while that turn is held at red"),
            .. alternatives.Choice.Layouts.Select(layout => ProtectedTurns(layout, today)),
            Cycle(alternatives),
            Control(alternatives),
            Approaches(alternatives),
        ];
        return [.. sentences.OfType<string>()];
    }

    /// <summary>Null unless the recommended layout reaches past the end of today's approaches.</summary>
    public static string? LegsTooShort(Alternatives alternatives)
    {
        var (today, chosen) = (alternatives.Given, alternatives.Choice.Recommended);
        var units = today.Units;
        string[] legs =
        [
            .. from leg in OutgrownLegs(alternatives)
            select $"{units.ShowLength(ReachOf(chosen.Network, leg))} along the {leg.Name()} leg, "
                + $"which is {units.ShowLength(today[leg].ApproachLength)} long today",
        ];
        return legs.Length == 0
            ? null
            : $"From the centre, the bays of {AlternativesText.InWords(chosen)} reach {string.Join(", and ", legs)}. "
                + "If a leg ends at another intersection, check that there is room.";
    }

    private static IEnumerable<Compass> OutgrownLegs(Alternatives alternatives)
    {
        var chosen = alternatives.Choice.Recommended.Network;
        return Compasses.All
            .Where(leg => Dimension.BaysOf(chosen, leg).Any())
            .Where(leg => ReachOf(chosen, leg) > alternatives.Given[leg].ApproachLength);
    }

    /// <summary>From the centre to the start of a leg's furthest bay, in metres.</summary>
    private static double ReachOf(Network network, Compass leg) => LegDistances.Of(network, leg).ApproachEnd;

    private static string? OfLegs(IEnumerable<Compass> legs, Func<string, string> sentence) =>
        legs.Select(leg => leg.Name()).ToList() is { Count: > 0 } names
            ? sentence($"{Wording.List(names, "and")} {(names.Count == 1 ? "leg" : "legs")}")
            : null;

    /// <summary>Of the CFIs that have this kind of crosswalk where a displaced turn enters a leg.</summary>
    private static string? Crosswalks(LayoutChoice choice, Crosswalk kind, string howPeopleCross)
    {
        bool HasKind(Network cfi) => CfiConversion.EnteredByDisplacedTurns(cfi).Any(leg => cfi[leg].Crosswalk == kind);
        string[] layouts = [.. choice.Layouts.Where(each => HasKind(each.Network)).Select(AlternativesText.InWords)];
        return layouts.Length == 0
            ? null
            : $"Where a displaced turn enters a leg of {Wording.List(layouts, "or")}, {howPeopleCross}.";
    }

    private static string? ProtectedTurns(Alternative layout, Network today) =>
        OfLegs(
            Compasses.All.Where(leg =>
                layout.Network[leg].TurnPhasing == TurnPhasing.Protected
                && today[leg].TurnPhasing == TurnPhasing.ProtectedPermitted),
            legs => $"In {AlternativesText.InWords(layout)}, the {today.SideOf(MovementKind.Turn)} turn "
                + $"from the {legs} goes only on an arrow, "
                + "since the quickest plan gave it none and left it over capacity."
        );

    private static string Cycle(Alternatives alternatives)
    {
        bool allShareOne = alternatives.Periods.DistinctBy(period => period.Options.Cycle).Count() == 1;
        string[] cycles =
        [
            .. from period in alternatives.Periods
            where period.Options.Cycle is not null
            select $"{period.Options.Cycle} s{(allShareOne ? "" : PeakText.In(period.Name))}",
        ];
        if (cycles.Length > 0)
        {
            return $"The new plans keep a cycle of {Wording.List(cycles.Distinct(), "and")}.";
        }

        var baseline = alternatives.Choice.Baseline;
        string reason = baseline.Name == Alternatives.Today && !baseline.Results[0].Plan.RunsFree
            ? "Today's cycle is too short to run every phase and walk"
            : "Nothing fixes the cycle";
        return $"{reason}, so each new plan has the cycle that suits it.";
    }

    private static string? Control(Alternatives alternatives)
    {
        var byControl = alternatives.Choice.Layouts.ToLookup(
            layout => layout.Results.Any(result => result.Plan.IsActuated),
            AlternativesText.InWords
        );
        return byControl[true].Any() && byControl[false].Any()
            ? $"Control is actuated under {Wording.List(byControl[true], "and")}. The other plans are fixed-time and "
                + "run every walk in every cycle, so they may gain a little more with detectors."
            : null;
    }

    private static string? Approaches(Alternatives alternatives)
    {
        var (today, simulated) = (alternatives.Given, alternatives.Choice.Baseline.Network);
        return OfLegs(
            Compasses.All.Where(leg => simulated[leg].ApproachLength > today[leg].ApproachLength),
            legs => $"Every layout is simulated with more of the {legs} than today's site has, "
                + "so that the bays fit and all trips cover the same distance."
        );
    }
}
