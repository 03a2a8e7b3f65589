using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A plan as the paper's equations see it.</summary>
/// <param name="MultiplierSum">Σμ, the objective (1).</param>
/// <param name="Bandwidth">Σηb, the objective (10), in seconds.</param>
/// <param name="Violations">In the order of <see cref="Layouts.Site.Storages"/>.</param>
/// <param name="Storages">Every storage, by name.</param>
/// <param name="Bands">Every through movement and turn, with demand or without.</param>
internal sealed record ModelScore(
    double MultiplierSum,
    double Bandwidth,
    IReadOnlyList<Violation> Violations,
    IReadOnlyDictionary<string, StoragePrediction> Storages,
    IReadOnlyDictionary<Movement, Band> Bands
);

/// <summary>A constraint that a plan breaks.</summary>
/// <param name="Storage">As in "south.bay".</param>
/// <param name="Equation">6, 7 or 24.</param>
/// <param name="Movement">Whose queue it is.</param>
/// <param name="Excess">In vehicles: per lane for (6) and (7), over all lanes for (24). Null when α·Q ≥ s.</param>
internal sealed record Violation(string Storage, int Equation, Movement Movement, double? Excess);

/// <summary>The queue that the paper expects in a storage, in vehicles per lane.</summary>
/// <param name="Predicted">The left side of (5), or the largest left side of (24). Null when α·Q ≥ s.</param>
/// <param name="Limit">z.</param>
/// <param name="Holds">Whether (6), or (24), holds.</param>
internal sealed record StoragePrediction(double? Predicted, double Limit, bool Holds);

/// <summary>The longest unbroken window that passes all of a movement's signals.</summary>
/// <param name="Start">On the common clock, at the movement's first signal.</param>
/// <param name="Width">In seconds; 0 when there is none as long as b_e.</param>
internal sealed record Band(double Start, double Width);
