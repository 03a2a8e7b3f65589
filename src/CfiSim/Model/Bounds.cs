using static System.FormattableString;

namespace CfiSim.Model;

/// <summary>The numbers that one key accepts. Files and models built in code are held to the same bounds.</summary>
/// <param name="Min">The least.</param>
/// <param name="Max">The greatest.</param>
/// <param name="Unit">As messages give it. Metric, unless these bounds came from <see cref="In"/>.</param>
/// <param name="IsWhole">Whether fractions are refused.</param>
internal sealed record Bounds(double Min, double Max, string Unit = "", bool IsWhole = false)
{
    public static readonly Bounds Share = new(0, 1);

    /// <summary>A clearance, a lost time or a passage time.</summary>
    public static readonly Bounds FewSeconds = new(0, 30, "s");

    public static readonly Bounds WithinCycle = new(0, Limits.MaxCycle, "s");
    public static readonly Bounds PartOfCycle = new(0.1, Limits.MaxCycle, "s");
    public static readonly Bounds PlanCycle = new(1, Limits.MaxCycle, "s");
    public static readonly Bounds Cycle = new(1, Limits.MaxCycle, "s", IsWhole: true);
    public static readonly Bounds MinSplit = new(0, Limits.MaxCycle, "s", IsWhole: true);

    /// <summary>Far above any cycle, since people type a large number to mean no maximum.</summary>
    public static readonly Bounds MaxSplit = new(1, 1_000_000, "s", IsWhole: true);

    public static readonly Bounds Walk = new(1, 120, "s");
    public static readonly Bounds SaturationFlow = new(100, 10_000, "veh/h per lane");
    public static readonly Bounds Lanes = new(1, Limits.MaxLanes, "lanes", IsWhole: true);
    public static readonly Bounds LaneUse = new(0.1, 1);
    public static readonly Bounds LinkStorage = new(0, 100_000, "vehicles");
    public static readonly Bounds SpeedVariation = new(0, 0.3);
    public static readonly Bounds Speed = new(1, 200, "km/h");
    public static readonly Bounds WalkingSpeed = new(0.3, 3, "m/s");
    public static readonly Bounds CyclingSpeed = new(2, 15, "m/s");
    public static readonly Bounds Length = new(0, Limits.MaxLength, "m");
    public static readonly Bounds JamSpacing = new(1, 50, "m");
    public static readonly Bounds LaneWidth = new(2, 6, "m");
    public static readonly Bounds JunctionLength = new(2, 200, "m");
    public static readonly Bounds People = new(0, Limits.MaxPeople, "people an hour");

    /// <summary>As in "a number from 1 to the limit of 200 km/h".</summary>
    public string Accepted =>
        Invariant($"a {(IsWhole ? "whole " : "")}number from {Min:0.###} to the limit of {Max:0.###} {Unit}").TrimEnd();

    public bool Holds(double value) => value >= Min && value <= Max && (!IsWhole || double.IsInteger(value));

    /// <summary>What a value in these units is multiplied by to make it metric.</summary>
    public double MetricPerUnit(Units units) => Conversion(units).Factor;

    /// <summary>These bounds as a network in these units shows them.</summary>
    public Bounds In(Units units)
    {
        var (factor, unit) = Conversion(units);
        return factor == 1 ? this : new Bounds(Math.Round(Min / factor, 10), Math.Round(Max / factor, 10), unit);
    }

    private (double Factor, string Unit) Conversion(Units units) =>
        Unit switch
        {
            "m" => (units.MetresPerUnit(), units.LengthUnit()),
            "m/s" => (units.MetresPerUnit(), $"{units.LengthUnit()}/s"),
            "km/h" => (units.KmhPerUnit(), units.SpeedUnit()),
            _ => (1, Unit),
        };
}
