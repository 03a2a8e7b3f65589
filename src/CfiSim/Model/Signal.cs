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

    /// <summary>The names of the signal groups that it serves.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>
    /// The network's yellow for this phase alone, which replaces that of the groups that end with it.
    /// </summary>
    public double? GivenYellow { get; init; }

    /// <summary>The same for the all-red.</summary>
    public double? GivenAllRed { get; init; }

    /// <summary>The shortest split that is physically possible.</summary>
    public int ShortestSplit => (int)Math.Floor(Math.Max(Yellow + AllRed, LostTime) + 1e-9) + 1;

    public static string ProtectedTurns(Compass leg) => leg.Road() + "-turn";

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

    /// <summary>The start-up lost time less the green extension: what a green loses beside its clearance.</summary>
    public required double NetStartUpLoss { get; init; }

    public Phase this[string phase] => Phases.First(p => p.Name == phase);

    /// <summary>Null for a name that only a plan gives.</summary>
    public Phase? StandardPhase(string name) => Phases.FirstOrDefault(phase => phase.Name == name);

    /// <summary>The names of the groups that have right of way in one of a plan's phases.</summary>
    public IReadOnlyList<string> GroupsServedBy(PhaseTiming phase) => phase.Serves ?? this[phase.Name].Groups;

    /// <summary>
    /// How a group ends with a phase: as the plan states, or else as the network does, or else as its own.
    /// </summary>
    public Clearance ClearanceAfter(PhaseTiming phase, string group)
    {
        var standard = StandardPhase(phase.Name);
        return Clearances[group].With(standard?.GivenYellow, standard?.GivenAllRed).With(phase.Yellow, phase.AllRed);
    }

    /// <summary>
    /// These phases, to be run in turn. One that runs alone never ends, so it has no maximum and loses no time.
    /// </summary>
    public Phase[] Order(IEnumerable<string> names)
    {
        Phase[] order = [.. names.Select(name => this[name])];
        return order is [var alone] ? [alone with { MaxSplit = Limits.MaxCycle, LostTime = 0 }] : order;
    }
}
