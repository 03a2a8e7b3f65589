using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>
/// Where a plan that can run would not be safe on a street: too little time to cross, or a yellow trap.
/// </summary>
internal static class SafetyWarnings
{
    private const double Tolerance = 1e-6;

    public static IEnumerable<string> Of(Site site, Demand demand, Plan plan) =>
        [
            .. site.Crosswalks.Where(segment => segment.Signal is not null)
                .SelectMany(segment => OfSegment(site, demand, plan, segment))
                .Distinct(),
            .. site.Groups.SelectMany(group => YellowTraps(site, plan, group)),
        ];

    private static IEnumerable<string> OfSegment(Site site, Demand demand, Plan plan, SiteCrosswalk segment)
    {
        var windows = WalkWindow.Of(plan, segment);
        if (windows.Count == 0)
        {
            yield return $"{segment.FullName} never gets a walk, so nobody could cross there.";
        }
        bool hasCyclists = demand.PresentCrossings.Any(crossing =>
            crossing.IsByBicycle() && site.Footpaths.GetValueOrDefault(crossing.Leg(), []).Contains(segment)
        );
        double cyclistsNeed = CrossingTimes.LeastSplitForCyclists(site.Network, segment.Length);
        foreach (var window in windows.Where(window => !window.IsEndless))
        {
            var (walk, clearance) = window.Times;
            string has = Invariant($"{segment.FullName} has a walk of {walk} s and a clearance of {clearance} s");
            if (!IsLawful(site.Network, segment, window.Times))
            {
                string length = site.Network.Units.ShowLength(segment.Length);
                yield return $"People have too little time to cross: {has}, and its {length} need "
                    + Invariant($"{segment.Needs.Walk} s and {segment.Needs.Clearance} s.");
            }
            else if (window.IsCut)
            {
                yield return $"{has}, since the times that the plan gives it do not fit its split.";
            }
            if (hasCyclists && window.Split < cyclistsNeed - Tolerance)
            {
                yield return Invariant($"Cyclists have too little time to cross: {segment.FullName} has a split of ")
                    + Invariant($"{window.Split} s, and they need {cyclistsNeed:0.#} s.");
            }
        }
    }

    private static bool IsLawful(Network network, SiteCrosswalk segment, CrossingTimes times) =>
        times.Walk >= network.Signals.Walk - Tolerance
        && times.Clearance >= CrossingTimes.LeastClearance(network, segment.Length) - Tolerance
        && times.Total >= CrossingTimes.LeastTotal(segment.Length) - Tolerance;

    /// <summary>
    /// A driver who waits to turn sees yellow, takes it that oncoming traffic will stop too, and turns.
    /// </summary>
    private static IEnumerable<string> YellowTraps(Site site, Plan plan, SiteGroup group)
    {
        if (group.Movement is not { } turn || site[turn].Kind != MovementKind.Turn)
        {
            yield break;
        }
        var through = Movements.Of(turn.From().Opposite(), MovementKind.Through, site.Network.DrivingSide);
        var opposingGroups = site.Groups.Where(other => other.Movement == through);
        var opposing = opposingGroups.SelectMany(other => GreenWindow.Of(plan, other));
        foreach (var window in GreenWindow.Permitted(plan, group).Where(window => !window.IsEndless))
        {
            bool GoesOn(GreenWindow other)
            {
                double sinceItsStart = plan.Wrap(window.Start + window.Split - other.Start);
                return other.IsEndless || (sinceItsStart > 0 && sinceItsStart < other.Split);
            }
            if (opposing.Any(GoesOn))
            {
                string lastPhase = window.Phases[^1].Timing.Name;
                yield return $"Yellow trap: the permitted green of {turn} ends with main.{lastPhase}, "
                    + $"while {through} stays green. Permit {turn} for as long as {through} is served.";
            }
        }
    }
}
