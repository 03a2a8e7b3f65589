using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One storage's queue in one cycle of a recorded replication.</summary>
/// <param name="Result">Under which plan.</param>
/// <param name="Storage">Whose queue.</param>
/// <param name="Cycle">From the start of effective red.</param>
/// <param name="Reach">In car spaces.</param>
internal sealed record Spillback(PlanResult Result, SiteLink Storage, Stretch Cycle, int Reach)
{
    public bool Overflows => Reach > Storage.Spaces;

    /// <summary>
    /// Overflows rank by the cars that did not fit, and above any queue that fits; those rank by how full the storage
    /// was.
    /// </summary>
    public double Severity => Overflows ? 1 + Reach - Storage.Spaces : (double)Reach / Storage.Spaces;

    public static IEnumerable<Spillback> All(PlanResult result, Recording recording) =>
        from link in result.Site.Storages
        let reaches = recording.Reaches[link.Name]
        from cycle in reaches.Reach.Index()
        let span = new Stretch((int)reaches.Boundaries[cycle.Index], (int)reaches.Boundaries[cycle.Index + 1])
        select new Spillback(result, link, span, cycle.Item);
}
