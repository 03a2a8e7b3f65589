using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The plans that were made for a corridor.</summary>
/// <param name="Plans">In the corridor's order, with their offsets on the common clock.</param>
/// <param name="Kept">The indexes of the sites that keep the phases and splits that they came with.</param>
/// <param name="Warnings">Sentences on what the search could not achieve.</param>
internal sealed record TimedCorridor(
    IReadOnlyList<Plan> Plans,
    IReadOnlyList<int> Kept,
    IReadOnlyList<string> Warnings
);
