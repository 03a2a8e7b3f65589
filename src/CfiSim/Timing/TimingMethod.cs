using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A way to time the signals.</summary>
public enum TimingMethod
{
    /// <summary>
    /// A reconstruction of the state of practice: Webster's cycle, proportional splits and travel-time offsets.
    /// </summary>
    Practice = 1,

    /// <summary><see cref="Practice"/> held to the cycle of <see cref="TwoStep"/>.</summary>
    PracticeSameCycle = 2,

    /// <summary>The model of Hu, Rey, Mohajerpoor and Saberi: spare capacity first, then green bands.</summary>
    TwoStep = 3,

    /// <summary>A search on the simulator for the least delay within the overflow limit.</summary>
    Refined = 4,

    /// <summary>
    /// A reconstruction of that paper's benchmark, for a full CFI: the main splits of <see cref="PracticeSameCycle"/>,
    /// with each exit green while its own road's platoon passes.
    /// </summary>
    Progression = 5,

    /// <summary>
    /// The least estimated delay with every 95th-percentile queue within its storage, found without simulating.
    /// </summary>
    LeastDelay = 6,

    /// <summary>
    /// A reconstruction of Yang and Cheng's single model: both steps of <see cref="TwoStep"/>, solved together.
    /// </summary>
    OneStep = 7,
}

internal static class TimingMethods
{
    public const TimingMethod Best = TimingMethod.Refined;

    public static IReadOnlyList<TimingMethod> All { get; } = Enum.GetValues<TimingMethod>();

    /// <summary>Those that run without being named.</summary>
    public static IReadOnlyList<TimingMethod> Usual { get; } =
        [TimingMethod.Practice, TimingMethod.TwoStep, TimingMethod.Refined];

    public static string Name(this TimingMethod method) =>
        method switch
        {
            TimingMethod.Practice => "practice",
            TimingMethod.PracticeSameCycle => "practice-same-cycle",
            TimingMethod.TwoStep => "two-step",
            TimingMethod.Refined => "refined",
            TimingMethod.Progression => "progression",
            TimingMethod.LeastDelay => "least-delay",
            TimingMethod.OneStep => "one-step",
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    /// <summary>Refuses to make only fixed-time plans for somebody who asked for an actuated one.</summary>
    public static void Check(ControlKind control, IReadOnlyList<TimingMethod> methods)
    {
        if (control == ControlKind.Actuated && !methods.Contains(TimingMethod.Refined))
        {
            throw new InputException(
                "Actuated control needs the method refined. The others make only fixed-time plans."
            );
        }
    }

    /// <summary>Refuses, before any work, a method that the site cannot have.</summary>
    public static void Check(Site site, IEnumerable<TimingMethod> methods)
    {
        if (methods.Contains(TimingMethod.Progression))
        {
            Progression.Check(site);
        }
    }

    public static TimingMethod? Named(string name) =>
        All.Cast<TimingMethod?>()
            .FirstOrDefault(method => name.Trim().Equals(method?.Name(), StringComparison.OrdinalIgnoreCase));
}
