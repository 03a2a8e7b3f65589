using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>
/// How one day's volumes differ from the mean: by a factor that all movements share, times one of each movement's own.
/// Every factor is lognormal with mean 1.
/// </summary>
internal sealed class DayFactors
{
    private readonly double[] own = new double[Movements.Count];

    /// <param name="random">The day's own stream.</param>
    /// <param name="commonVariation">The coefficient of variation of the shared factor.</param>
    /// <param name="ownVariation">That of a movement's own.</param>
    public DayFactors(RandomStream random, double commonVariation, double ownVariation)
    {
        Common = random.NextFactor(commonVariation);
        for (int movement = 0; movement < own.Length; movement++)
        {
            own[movement] = random.NextFactor(ownVariation);
        }
    }

    public double Common { get; }

    public double Own(Movement movement) => own[(int)movement];
}
