using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>A column has a role, or holds counts of what its label says, or is not read.</summary>
internal sealed record Column(int Index, string Heading, Role Role, Label Label)
{
    public bool HoldsCounts { get; init; }

    /// <summary>As a column of "Peds" beside an approach's turns is.</summary>
    public bool IsOfPeopleByLeg =>
        !HoldsCounts && Role == Role.None && Label is { HasTurn: false, Class.Kind: ClassKind.Unmotorised };

    public override string ToString() =>
        Heading.Length > 0 ? $"column {Index + 1} ({SafeText.Shorten(Heading)})" : $"column {Index + 1}";
}
