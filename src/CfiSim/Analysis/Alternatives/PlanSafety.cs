using CfiSim.Layouts;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>What a layout's plans would not be safe in. Their warnings have the details.</summary>
/// <param name="HasShortClearance">A yellow or an all-red is shorter than its traffic needs.</param>
/// <param name="HasOtherFault">People have too little time to cross, or a turn has a yellow trap.</param>
internal readonly record struct PlanSafety(bool HasShortClearance, bool HasOtherFault)
{
    public bool IsSafe => !HasShortClearance && !HasOtherFault;

    /// <param name="periods">With their demands.</param>
    /// <param name="results">One for each period.</param>
    public static PlanSafety Of(IEnumerable<DesignPeriod> periods, IReadOnlyList<PlanResult> results) =>
        new(
            results.Any(result => result.Site.Groups.Any(group => EndsTooSoon(result, group))),
            results.Zip(periods, (result, period) => SafetyWarnings.Of(result.Site, period.Demand, result.Plan))
                .Any(warnings => warnings.Any())
        );

    private static bool EndsTooSoon(PlanResult result, SiteGroup group) =>
        GreenWindow.Of(result.Plan, group)
            .Where(window => !window.IsEndless)
            .Any(each => NetworkWarnings.ShortClearance(result.Site, "", each.Yellow, each.AllRed, [group]).Any());
}
