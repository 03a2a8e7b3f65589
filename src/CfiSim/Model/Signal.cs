namespace CfiSim.Model;

/// <summary>
/// One controller of a site: the main signal, or a crossover's. It says what a plan may do there, and
/// <see cref="SignalTiming"/> says what one plan does. A group is the lanes that always see the same light.
/// </summary>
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
        phase.IsStandard
            ? this[phase.Name].PermittedGroups
            : [.. phase.Permits?.Intersect(PermittedClearances.Keys) ?? []];

    /// <summary>The names of the groups that a phase serves or permits.</summary>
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
        var vehicleGroups = GroupsMovingIn(phase).Where(Clearances.ContainsKey);
        var ofVehicles = vehicleGroups.Select(group => ClearanceAfter(phase, group));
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
