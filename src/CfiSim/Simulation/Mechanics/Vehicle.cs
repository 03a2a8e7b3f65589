using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>A vehicle and its driver, fixed at birth.</summary>
/// <param name="Arrival">When it reaches the edge of the site, in ticks.</param>
/// <param name="Headways">Its headway over a lane's nominal one.</param>
/// <param name="Spacing">Its jam spacing, in tenths of a car's.</param>
/// <param name="MovementIndex">A byte, to keep the struct at 16.</param>
internal readonly record struct Vehicle(long Arrival, float Headways, byte Spacing, byte MovementIndex)
{
    public const int CarSpacing = 10;

    public const int HeavySpacing = (int)(CarSpacing * Traffic.HeavySpacings);

    public Movement Movement => (Movement)MovementIndex;
}
