namespace CfiSim.Model;

/// <summary>How a network's file, messages and reports show lengths and speeds.</summary>
public enum Units
{
    /// <summary>Metres and km/h.</summary>
    Metric,

    /// <summary>Feet and mph.</summary>
    Us,
}

/// <summary>Converts what people type to the metric values that the model holds.</summary>
public static class UnitConversions
{
    /// <summary>1 for metres, and 0.3048 for feet.</summary>
    public static double MetresPerUnit(this Units units) => units == Units.Us ? 0.3048 : 1;

    /// <summary>1 for km/h, and 1.609344 for mph.</summary>
    public static double KmhPerUnit(this Units units) => units == Units.Us ? 1.609344 : 1;

    internal static string LengthUnit(this Units units) => units == Units.Us ? "ft" : "m";

    internal static string SpeedUnit(this Units units) => units == Units.Us ? "mph" : "km/h";

    /// <summary>A length as people see it, such as "68 m" or "221 ft".</summary>
    internal static string ShowLength(this Units units, double metres) =>
        FormattableString.Invariant($"{metres / units.MetresPerUnit():0} {units.LengthUnit()}");
}
