using System.Text.RegularExpressions;

namespace CfiSim.Counts;

internal enum ClassKind
{
    /// <summary>All motor vehicles: a total, or a count that names no class.</summary>
    All,
    Light,
    Heavy,

    /// <summary>Pedestrians and bicycles.</summary>
    Unmotorised,
}

/// <summary>Counts with the same name are the same vehicles, and are taken once. Counts with different names are added.</summary>
internal sealed partial record VehicleClass(ClassKind Kind, string Name)
{
    public static VehicleClass All { get; } = new(ClassKind.All, "");

    public static VehicleClass Light { get; } = new(ClassKind.Light, "light");

    public static VehicleClass Heavy { get; } = new(ClassKind.Heavy, "heavy");

    /// <summary>Whether the name could stand for all the other classes of its kind, as "heavy" does for buses and trucks.</summary>
    public bool MayBeSubtotal => Name is "light" or "heavy" or "heavie" or "hv" or "hgv" || Name.Contains('+', StringComparison.Ordinal);

    /// <summary>Takes the words that name a class out of a label's words. Null when there are none.</summary>
    public static VehicleClass? Take(ref string words)
    {
        var found = Names().Matches(words);
        words = Names().Replace(words, " ");
        string[] Of(string group) => [.. found.Where(match => match.Groups[group].Success).Select(match => match.Value.TrimEnd('s'))];
        return (Of("light"), Of("heavy"), Of("unmotorised")) switch
        {
            ([_, ..], [_, ..], _) => All,
            ([_, ..] light, _, _) => new(ClassKind.Light, string.Join('+', light)),
            (_, [_, ..] heavy, _) => new(ClassKind.Heavy, string.Join('+', heavy)),
            (_, _, [_, ..] others) => new(ClassKind.Unmotorised, string.Join('+', others)),
            _ => found.Count > 0 ? All : null,
        };
    }

    [GeneratedRegex(
        @"\b((?<light>(light|pick ?up) ?(duty )?(trucks?|goods)|(passenger ?)?cars?|passenger|lights?(vehicles?)?|"
            + @"autos?(mobiles?)?|pcs?|pv|lv|lgvs?|"
            + @"(work ?)?vans?|motor ?(cycle|bike)s?|mcl?|taxis?|pick ?ups?|suvs?|unshifted|others?|non ?(heavy|trucks?))|"
            + @"(?<heavy>([0-9]+ axles? ?)?(single ?unit|articulated|semi|heavy|medium|large|combination|multi ?unit|school|transit)? ?"
            + @"(trucks?|bus(s?es)?|lorr(y|ies)|trailers?)|[0-9]+ axles?|single ?units?|articulated|semis?|mediums?|heavy( ?goods|"
            + @"vehicles?)?|heavies|"
            + @"hvs?|hgvs?|ht|ogv( [12])?|psv|sut|coach(es)?|street ?cars?|trams?|tractors?)|"
            + @"(?<unmotorised>peds?|pedestrians?|(e ?)?bikes?|(bi|pedal ?)?cycles?|(bi)?cyclists?|pcl|(e ?)?scooters?|cross ?walks?|c?cw)|"
            + @"totals?|tot|all|combined|sum|motor(i[sz]ed)? ?(vehicles?)?)\b"
    )]
    private static partial Regex Names();
}
