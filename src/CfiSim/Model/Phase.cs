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
            int minSplit = Math.Max(raised[place].MinSplit, phase.SplitsToCross[segment]);
            raised[place] = raised[place] with { MinSplit = minSplit };
        }
        return raised;
    }

    /// <summary>Whether the phases' limits allow this cycle.</summary>
    public static bool CanFill(IReadOnlyList<Phase> phases, int cycle) =>
        phases.All(phase => phase.MinSplit <= phase.MaxSplit)
        && phases.Sum(phase => phase.MinSplit) <= cycle
        && phases.Sum(phase => (long)phase.MaxSplit) >= cycle;
}
