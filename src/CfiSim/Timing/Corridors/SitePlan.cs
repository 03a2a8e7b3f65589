using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// One site's part of a corridor's timing: a plan, and by how much all of its signals are moved on the common clock.
/// </summary>
internal sealed class SitePlan
{
    private readonly Plan unmoved;

    private SitePlan(Plan unmoved, Candidate? made, int shift)
    {
        this.unmoved = unmoved;
        Made = made;
        Shift = shift;
    }

    /// <summary>Null for a plan that the site came with, whose phases and splits a search leaves alone.</summary>
    public Candidate? Made { get; }

    /// <summary>In seconds.</summary>
    public int Shift { get; }

    /// <summary>The shift, together with any move of its first phase that a search has made.</summary>
    public int Displacement => Shift + (Made?.Main.Start(0) ?? 0);

    public Plan Plan => field ??= Offsets.Moved(unmoved, Displacement);

    /// <summary>Equal for equal plans of one site.</summary>
    public string Key => field ??= FormattableString.Invariant($"{Made?.Key}@{Plan.Signals[0].ExactOffset}");

    public static SitePlan Given(Plan plan) => new(plan, made: null, shift: 0);

    public static SitePlan Of(Candidate made) => new(made.Plan, made, shift: 0);

    public SitePlan Later(int seconds) => seconds == 0 ? this : new(unmoved, Made, Shift + seconds);

    /// <summary>Other phases or splits, moved as this plan is.</summary>
    public SitePlan With(Candidate made) => new(made.Plan, made, Shift);
}
