using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A site's lengths, with a plan and its result for each period. A storage must suit them all.</summary>
internal sealed record Design(Site Site, IReadOnlyList<PeriodTrial> Trials)
{
    public Network Network => Site.Network;

    /// <summary>The storages in the limit's scope that are not safely within it.</summary>
    public IEnumerable<SiteLink> ShortStorages =>
        Trials[0].Period.Options.Limited(Site).Where(link => Trials.Any(trial => trial.IsShort(link)));

    public double OverflowShare(SiteLink link) => Trials.Max(trial => trial.OverflowShare(link));

    public int SpacesNeeded(SiteLink link) => Trials.Max(trial => trial.SpacesNeeded(link));

    /// <summary>The car spaces that a storage lacks, or has to spare if negative.</summary>
    public int SpacesLacking(SiteLink link) => SpacesNeeded(link) - link.Spaces;

    /// <summary>The most that any of some storages lacks; 0 when there are none.</summary>
    public int MostSpacesLacking(Func<SiteLink, bool> takes) =>
        Site.Storages.Where(takes).Select(SpacesLacking).DefaultIfEmpty().Max();

    /// <summary>Whether the delay in every period is within a share of that of a roomier design.</summary>
    public bool IsNearlyAsQuickAs(Design roomier, double share) =>
        Trials.Zip(roomier.Trials).All(pair => pair.First.Delay <= (1 + share) * pair.Second.Delay + 0.01);

    /// <summary>
    /// Whether a movement that uses a storage is over capacity, so that no length would hold its queue.
    /// </summary>
    public bool IsOverCapacity(SiteLink link) =>
        Trials.Any(trial =>
            Site.RoutesThrough(link)
                .Any(route => trial.Result.Movements.GetValueOrDefault(route.Movement)?.DegreeOfSaturation > 1));
}
