using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>What a reader must know beside the recommendation, before acting on it.</summary>
internal static class CautionText
{
    public static IEnumerable<string> Of(Alternatives alternatives)
    {
        var choice = alternatives.Choice;
        string?[] sentences =
        [
            UnsafeToday(choice),
            UnsafeNewPlan(choice.Recommended),
            OverflowingBays(choice.Recommended),
            TurnsWithoutArrow(choice.Recommended),
            ConversionText.LegsTooShort(alternatives),
        ];
        return sentences.OfType<string>();
    }

    /// <summary>Null where every turn from two lanes or more has an arrow.</summary>
    public static string? TurnsWithoutArrow(Alternative layout)
    {
        Movement[] turns =
        [
            .. layout.Results
                .Zip(layout.Periods, (result, period) => (result.Site, result.Plan, period.Demand))
                .SelectMany(each => YieldingTurns.FromSeveralLanes(each.Site, each.Plan, each.Demand))
                .Distinct()
                .Order(),
        ];
        return turns.Length == 0
            ? null
            : $"Under {AlternativesText.InWords(layout)}, {Wording.List(turns, "and")} "
                + $"{(turns.Length == 1 ? "turns" : "turn")} from two lanes or more with no arrow, "
                + "which many agencies do not allow.";
    }

    private static string? UnsafeToday(LayoutChoice choice)
    {
        var (layouts, today, chosen, _) = choice;
        if (today.Name != Alternatives.Today || today.Safety.IsSafe)
        {
            return null;
        }

        string faults = $"Today's timing {Faults(today.Safety)}, as the warnings show.";
        var retimed = layouts.FirstOrDefault(layout => layout is { Name: Alternatives.Retimed, Safety.IsSafe: true });
        if (ReferenceEquals(chosen, today))
        {
            string safeOne = retimed is null
                ? ""
                : $" The retimed signal has no such fault, and {AlternativesText.Against(retimed, today)}.";
            return $"{faults} Do not keep it without correcting that.{safeOne}";
        }

        if (!today.Safety.HasShortClearance || chosen.Safety.HasShortClearance)
        {
            return faults;
        }

        string likeForLike = retimed is null || ReferenceEquals(chosen, retimed)
            ? ""
            : $" With full times on both sides, {AlternativesText.InWords(chosen)} "
                + $"{AlternativesText.Against(chosen, retimed)}.";
        return $"{faults} The new plans give up green for full clearance times, so the comparison favours today."
            + likeForLike;
    }

    /// <summary>A network can set clearances that are too short, and the new plans keep them.</summary>
    private static string? UnsafeNewPlan(Alternative chosen) =>
        chosen.Name == Alternatives.Today || chosen.Safety.IsSafe
            ? null
            : $"{AlternativesText.InWords(chosen).Capitalized()} {Faults(chosen.Safety)}, as the warnings show.";

    private static string Faults(PlanSafety safety) =>
        safety switch
        {
            { HasOtherFault: false } => "has yellow or all-red times that are shorter than its traffic needs",
            { HasShortClearance: false } => "fails a safety check on its crossing times or phase order",
            _ => "has yellow or all-red times that are shorter than its traffic needs, and fails another safety check",
        };

    private static string? OverflowingBays(Alternative layout)
    {
        var bays =
            from pair in layout.Results.Zip(layout.Periods)
            from bay in LongQueues.OverflowingBays(pair.First, pair.Second.Options)
            let share = pair.First[bay].OverflowShare.Mean
            orderby share descending
            select (Name: pair.First.Site.NameOf(bay), Share: share, Peak: PeakText.In(pair.Second.Name));
        string[] worst =
        [
            .. bays.DistinctBy(bay => bay.Name)
                .Select(bay => $"the {bay.Name} in {bay.Share.Percent()} of cycles{bay.Peak}"),
        ];
        return worst.Length == 0
            ? null
            : $"Under {AlternativesText.InWords(layout)}, queues overflow {Wording.List(worst, "and")}.";
    }
}
