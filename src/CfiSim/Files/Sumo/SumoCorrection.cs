namespace CfiSim.Files.Sumo;

/// <summary>What SUMO's cars were measured to do, less what the equations of <see cref="SumoCar"/> say.</summary>
/// <param name="Headway">In seconds.</param>
/// <param name="GreenLost">In seconds.</param>
internal readonly record struct SumoCorrection(double Headway, double GreenLost)
{
    public static SumoCorrection None => default;

    /// <summary>
    /// For a queue that goes straight across a junction's interior. These are lines fitted to saturated greens at 35 to
    /// 90 km/h and 1,600 to 2,100 veh/h, with speed variations of 0 and 0.1. Turns need no correction.
    /// </summary>
    public static SumoCorrection StraightOn(double speed, double speedVariation, double step)
    {
        double metresPerSecondOver50 = (Math.Clamp(speed * 3.6, 35, 90) - 50) / 3.6;
        double headway = -(0.01 + 0.06 * speedVariation) * metresPerSecondOver50;
        double greenLost = -(0.5 + 6 * speedVariation);

        // The equations are pinned at a step of one second, and are half as far out there.
        double share = step < 1 ? 1 : 0.5;
        return new SumoCorrection(share * headway, share * greenLost);
    }
}
