using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>What a user should know about a network, whatever the demand and the plan.</summary>
internal static class NetworkWarnings
{
    public static IReadOnlyList<string> Of(Site site)
    {
        var limits = site.Network.Signals;
        List<string> warnings = [.. ShortClearance(site, "signals.", limits.Yellow, limits.AllRed, site.Groups)];
        foreach (var signal in site.Signals)
        {
            foreach (var phase in signal.Phases)
            {
                SiteGroup[] groups = [.. site.GroupsOf(signal).Where(group => group.IsGreenIn(phase.Name))];
                string prefix = $"signals.phases.{signal.Name}.{phase.Name}.";
                warnings.AddRange(ShortClearance(site, prefix, phase.GivenYellow, phase.GivenAllRed, groups));
            }
        }

        return warnings;
    }

    /// <summary>Warns of a given yellow or all-red that is shorter than any of these groups needs.</summary>
    /// <param name="site">Draws no warning if its file was format 1.</param>
    /// <param name="prefix">What the warning puts before "yellow" or "allRed", to say where it was given.</param>
    /// <param name="yellow">Null when it was not given.</param>
    /// <param name="allRed">Null when it was not given.</param>
    /// <param name="groups">Those that the values apply to.</param>
    public static IEnumerable<string> ShortClearance(
        Site site,
        string prefix,
        double? yellow,
        double? allRed,
        IReadOnlyList<SiteGroup> groups
    )
    {
        if (site.Network.Format == 1 || groups.Count == 0)
        {
            yield break;
        }

        var needs = groups.Select(group => (Group: group, Clearance: SafeClearance.Of(site, group))).ToList();
        var fastest = needs.MaxBy(need => need.Clearance.Yellow);
        if (yellow < fastest.Clearance.Yellow)
        {
            yield return Invariant($"{prefix}yellow is {yellow} s, but {fastest.Group.FullName} ")
                + Invariant($"needs {fastest.Clearance.Yellow} s to stop from the speed of its leg.");
        }

        var slowest = needs.MaxBy(need => need.Clearance.AllRed);
        if (allRed < slowest.Clearance.AllRed)
        {
            yield return Invariant($"{prefix}allRed is {allRed} s, but {slowest.Group.FullName} ")
                + Invariant($"needs {slowest.Clearance.AllRed} s to clear the junction.");
        }
    }
}
