using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>Why no length of storage is enough.</summary>
/// <param name="Movements">Those that need another lane.</param>
internal abstract record SizingObstacle(IReadOnlyList<Movement> Movements)
{
    /// <summary>The site cannot carry the demand, for the reasons that <see cref="LaneAdvice"/> gives.</summary>
    public sealed record OverCapacity(IReadOnlyList<Movement> Movements, IReadOnlyList<Warning> Advice)
        : SizingObstacle(Movements);

    /// <summary>These storages overflow even at the greatest length that is allowed.</summary>
    /// <param name="Movements">Those that use the storages.</param>
    /// <param name="Storages">Those that overflow.</param>
    /// <param name="MaxLength">In metres. Null when the fixed crossovers set the length.</param>
    public sealed record QueuesTooLong(
        IReadOnlyList<Movement> Movements,
        IReadOnlyList<SiteLink> Storages,
        double? MaxLength
    ) : SizingObstacle(Movements);
}
