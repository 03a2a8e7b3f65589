namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// What all the areas of one engine have in common, since vehicles and queues run from one into the next.
/// </summary>
internal sealed class SharedMechanics
{
    public Agenda Agenda { get; } = new();

    public PassagePool Pool { get; } = new();

    public FullLinkChains Chains { get; } = new();
}
