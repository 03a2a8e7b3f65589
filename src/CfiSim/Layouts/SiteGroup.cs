using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>A signal group of one intersection: a movement at the main signal, or "crossover" or "exit" at a leg's.</summary>
internal sealed class SiteGroup : SignalGroup
{
    public required Signal Signal { get; init; }

    /// <summary>The storage in which the group's traffic waits.</summary>
    public required SiteLink Link { get; init; }
}
