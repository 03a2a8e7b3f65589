namespace CfiSim.Model;

/// <summary>
/// What a signal group shows between the end of its green and the next conflicting green. In seconds.
/// </summary>
internal readonly record struct Clearance(double Yellow, double AllRed)
{
    public double Total => Yellow + AllRed;

    /// <summary>This clearance, with whichever of its two times are given in place of its own.</summary>
    public Clearance With(double? yellow, double? allRed) => new(yellow ?? Yellow, allRed ?? AllRed);

    /// <summary>One clearance for several groups: the longest yellow, and as long in all as the longest.</summary>
    public static Clearance Covering(IReadOnlyList<Clearance> clearances)
    {
        var longest = clearances.MaxBy(clearance => clearance.Total);
        double yellow = clearances.Max(clearance => clearance.Yellow);
        return yellow == longest.Yellow ? longest : new Clearance(yellow, Math.Round(longest.Total - yellow, 9));
    }
}
