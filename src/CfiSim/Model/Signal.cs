namespace CfiSim.Model;

/// <summary>
/// One of the standard phases of a signal, such as "north-south", with the limits that apply to it. In seconds.
/// </summary>
/// <param name="Name">As in a plan.</param>
/// <param name="MinSplit">
/// The network's minimum, raised where needed to leave some green and some effective green.
/// </param>
/// <param name="MaxSplit">The network's maximum.</param>
/// <param name="Yellow">Shown after the green. Where its groups differ, the longest.</param>
/// <param name="AllRed">Shown after the yellow. Where its groups differ, until the last has cleared.</param>
/// <param name="LostTime">δ: the part of the split that is not effective green.</param>
internal sealed record Phase(string Name, int MinSplit, int MaxSplit, double Yellow, double AllRed, double LostTime)
{
    public const string Crossover = "crossover";

    public const string Exit = "exit";

    /// <summary>The group of a bypass that has a signal. It is green with the crossover.</summary>
    public const string Bypass = "bypass";

    /// <summary>The names of the signal groups and crosswalk segments that it serves.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The names of the groups that go by yielding.</summary>
    public IReadOnlyList<string> PermittedGroups { get; init; } = [];

    /// <summary>For each crosswalk segment that it serves, the split in which people could cross in it alone.</summary>
    public IReadOnlyDictionary<string, int> SplitsToCross { get; init; } = new Dictionary<string, int>();

    /// <summary>Whether one of those crosswalks holds a displaced turn at red.</summary>
    public bool HoldsTurn { get; init; }

    /// <summary>
    /// The network's yellow for this phase alone, which replaces that of the groups that end with it.
    /// </summary>
    public double? GivenYellow { get; init; }

    /// <summary>The same for the all-red.</summary>
    public double? GivenAllRed { get; init; }

    /// <summary>The shortest split that is physically possible.</summary>
    public int ShortestSplit => (int)Math.Floor(Math.Max(Yellow + AllRed, LostTime) + 1e-9) + 1;

    public static string ProtectedTurns(Compass leg) => leg.Road() + "-turn";

    /// <summary>
    /// These phases with their minimums raised for people. Of the phases that a segment walks with, the one that
    /// serves most segments holds its whole time.
    /// </summary>
    public static Phase[] WithTimeToCross(IReadOnlyList<Phase> phases)
    {
        Phase[] raised = [.. phases];
        foreach (string segment in phases.SelectMany(phase => phase.SplitsToCross.Keys).Distinct())
        {
            var walking = phases.Index().Where(entry => entry.Item.SplitsToCross.ContainsKey(segment));
            var (place, phase) = walking.MaxBy(entry => (entry.Item.SplitsToCross.Count, entry.Item.Groups.Count));
            raised[place] = raised[place] with { MinSplit = Math.Max(raised[place].MinSplit, phase.SplitsToCross[segment]) };
        }
        return raised;
    }

    /// <summary>Whether the phases' limits allow this cycle.</summary>
    public static bool CanFill(IReadOnlyList<Phase> phases, int cycle) =>
        phases.All(phase => phase.MinSplit <= phase.MaxSplit)
        && phases.Sum(phase => phase.MinSplit) <= cycle
        && phases.Sum(phase => (long)phase.MaxSplit) >= cycle;
}

/// <param name="Name">As in a plan.</param>
/// <param name="Leg">The leg whose crossover this is; null for the main signal.</param>
/// <param name="Phases">The standard phases, which a plan may name without saying what they serve.</param>
/// <param name="Sequence">The usual phases, in order, with protected turns leading.</param>
internal sealed record Signal(string Name, Compass? Leg, IReadOnlyList<Phase> Phases, IReadOnlyList<Phase> Sequence)
{
    public const string MainName = "main";

    /// <summary>Each group's own yellow and all-red, by its name.</summary>
    public required IReadOnlyDictionary<string, Clearance> Clearances { get; init; }

    /// <summary>
    /// The same for when a group only yields. A turn then ends with the through traffic that it yields to, since an
    /// earlier yellow would be a trap.
    /// </summary>
    public required IReadOnlyDictionary<string, Clearance> PermittedClearances { get; init; }

    /// <summary>Of a phase that serves no vehicles.</summary>
    public required Clearance ClearanceWithoutTraffic { get; init; }

    /// <summary>The start-up lost time less the green extension: what a green loses beside its clearance.</summary>
    public required double NetStartUpLoss { get; init; }

    public Phase this[string phase] => Phases.First(p => p.Name == phase);

    /// <summary>Null for a name that only a plan gives.</summary>
    public Phase? StandardPhase(string name) => Phases.FirstOrDefault(phase => phase.Name == name);

    /// <summary>
    /// The names of the groups that have right of way in one of a plan's phases. To permit a group that has nobody to
    /// yield to is to serve it.
    /// </summary>
    public IReadOnlyList<string> GroupsServedBy(PhaseTiming phase)
    {
        var served = phase.Serves ?? StandardPhase(phase.Name)?.Groups ?? [];
        return phase.Permits is { } permits ? [.. served.Union(permits.Except(PermittedClearances.Keys))] : served;
    }

    /// <summary>The names of those that go by yielding.</summary>
    public IReadOnlyList<string> GroupsPermittedBy(PhaseTiming phase) =>
        phase.IsStandard ? this[phase.Name].PermittedGroups : [.. phase.Permits?.Intersect(PermittedClearances.Keys) ?? []];

    /// <summary>Both of those.</summary>
    public IReadOnlyList<string> GroupsMovingIn(PhaseTiming phase) =>
        GroupsPermittedBy(phase) is { Count: > 0 } permitted
            ? [.. GroupsServedBy(phase).Union(permitted)]
            : GroupsServedBy(phase);

    /// <summary>
    /// How a group of vehicles ends with a phase: as the plan states, or else as the network does, or else as its own.
    /// </summary>
    public Clearance ClearanceAfter(PhaseTiming phase, string group) =>
        AsStatedFor(
            phase,
            GroupsServedBy(phase).Contains(group)
                ? Clearances[group]
                : PermittedClearances.GetValueOrDefault(group, Clearances[group])
        );

    /// <summary>A phase's yellow and all-red, which are enough for all of its vehicles.</summary>
    public Clearance ClearanceOf(PhaseTiming phase)
    {
        var ofVehicles = GroupsMovingIn(phase).Where(Clearances.ContainsKey).Select(group => ClearanceAfter(phase, group));
        return Clearance.Covering([.. ofVehicles.DefaultIfEmpty(AsStatedFor(phase, ClearanceWithoutTraffic))]);
    }

    /// <summary>
    /// These phases, to be run in turn. One that runs alone never ends, so it has no maximum and loses no time.
    /// </summary>
    public Phase[] Order(IEnumerable<string> names)
    {
        var order = Phase.WithTimeToCross([.. names.Select(name => this[name])]);
        return order is [var alone] ? [alone with { MaxSplit = Limits.MaxCycle, LostTime = 0 }] : order;
    }

    private Clearance AsStatedFor(PhaseTiming phase, Clearance own)
    {
        var standard = StandardPhase(phase.Name);
        return own.With(standard?.GivenYellow, standard?.GivenAllRed).With(phase.Yellow, phase.AllRed);
    }
}
