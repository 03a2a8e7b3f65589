using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>One storage's queue in one cycle of a recorded replication, whether or not it overflows.</summary>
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
        result.Site.Storages.SelectMany(link => On(link, result, recording));

    /// <summary>Cycle by cycle, on a link whose queue was measured.</summary>
    public static IEnumerable<Spillback> On(SiteLink link, PlanResult result, Recording recording)
    {
        var reaches = recording.Reaches[link.Name];
        return from cycle in reaches.Reach.Index()
               let span = new Stretch((int)reaches.Boundaries[cycle.Index], (int)reaches.Boundaries[cycle.Index + 1])
               select new Spillback(result, link, span, cycle.Item);
    }
}
