namespace CfiSim.Model;

internal enum Units
{
    Metric,
    Us,
}

internal static class UnitConversions
{
    public static double MetresPerUnit(this Units units) => units == Units.Us ? 0.3048 : 1;

    public static double KmhPerUnit(this Units units) => units == Units.Us ? 1.609344 : 1;

    public static string LengthUnit(this Units units) => units == Units.Us ? "ft" : "m";

    public static string SpeedUnit(this Units units) => units == Units.Us ? "mph" : "km/h";

    /// <summary>A length as people see it, such as "68 m" or "221 ft".</summary>
    public static string ShowLength(this Units units, double metres) =>
        FormattableString.Invariant($"{metres / units.MetresPerUnit():0} {units.LengthUnit()}");
}
