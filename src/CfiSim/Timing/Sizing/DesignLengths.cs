using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The lengths that a designer draws: multiples of 25 ft or of 5 m. All are held in metres.</summary>
internal static class DesignLengths
{
    public static double DesignStep(this Units units) => StepInUnits(units) * units.MetresPerUnit();

    /// <summary>The margin keeps a length that was converted from feet on its own step.</summary>
    public static double RoundUp(this Units units, double metres) =>
        Math.Ceiling(metres / units.DesignStep() - 1e-6) * StepInUnits(units) * units.MetresPerUnit();

    private static int StepInUnits(Units units) => units == Units.Us ? 25 : 5;
}
