using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>
/// What each phase of an imported plan serves and permits. Synchro lets conflicting movements go together, so a group
/// is added to a phase only if the plan can still run.
/// </summary>
internal sealed class PhaseGroups(Site site, ImportedTiming timing)
{
    private readonly List<Entry> entries = [];

    public IEnumerable<int> Phases => timing.Phases.Select(phase => phase.Number);

    public Plan Plan => timing.ToPlan(Groups(isPermitted: false), Groups(isPermitted: true));

    public IEnumerable<int> PhasesOf(string group) =>
        entries.Where(entry => entry.Group == group).Select(entry => entry.Phase);

    public bool Has(string group, bool isPermitted) =>
        entries.Exists(entry => entry.Group == group && entry.IsPermitted == isPermitted);

    /// <summary>Returns whether the phase now has the group, in this way or as it had before.</summary>
    public bool TryAdd(int phase, string group, bool isPermitted)
    {
        if (PhasesOf(group).Contains(phase))
        {
            return true;
        }
        entries.Add(new Entry(phase, group, isPermitted));
        if (PlanRules.FirstFault(site, Plan) is null)
        {
            return true;
        }
        entries.RemoveAt(entries.Count - 1);
        return false;
    }

    private ILookup<int, string> Groups(bool isPermitted) =>
        entries
            .Where(entry => entry.IsPermitted == isPermitted)
            .OrderBy(entry => GroupNames.AtMainSignal.ToList().IndexOf(entry.Group))
            .ToLookup(entry => entry.Phase, entry => entry.Group);

    private sealed record Entry(int Phase, string Group, bool IsPermitted);
}
