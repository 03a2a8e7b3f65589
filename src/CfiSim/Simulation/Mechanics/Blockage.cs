namespace CfiSim.Simulation.Mechanics;

/// <summary>A time for which a vehicle was free to go, but had no room ahead. The default is no blockage.</summary>
/// <param name="FullLinks">
/// The links beyond the vehicle's own whose being full was the cause. See <see cref="FullLinkChains"/>.
/// </param>
/// <param name="From">When the vehicle could have gone.</param>
/// <param name="Until">When room reached it.</param>
internal readonly record struct Blockage(int FullLinks, long From, long Until)
{
    public bool Happened => Until > From;
}
