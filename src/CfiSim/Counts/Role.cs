using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>What a column's cells say about their row.</summary>
internal enum Role
{
    None,

    /// <summary>Synchro's name for what the row holds.</summary>
    Record,
    SiteId,
    SiteName,

    /// <summary>Another number that a user may know the site or the count by.</summary>
    Alias,

    /// <summary>One of two streets that name the site together.</summary>
    Street,

    /// <summary>A name for the hour, such as "PM peak".</summary>
    Period,
    Date,
    Start,
    End,
    Year,
    Month,
    Day,
    Hour,
    Minute,

    /// <summary>AM or PM.</summary>
    Half,
    Leg,
    Direction,
    Exit,
    Turn,
    Class,
    HeavyFlag,
    Lane,
    Volume,

    /// <summary>People on the crossing that the heading names, such as PedN.</summary>
    People,
}

internal static partial class Roles
{
    private const string Site = "(intersection|int|location|loc|site|signal|node|junction|station|device|controller)";

    /// <summary>The role that a heading names.</summary>
    public static Role Of(string heading) =>
        heading.Any(char.IsLetter)
        && !Label.IsMovement(heading, out _)
        && Headings().Match(Words.Of(heading).Replace(" |", "", StringComparison.Ordinal)) is { Success: true } match
            ? Enum.GetValues<Role>().First(role => match.Groups[role.ToString()].Success)
            : Role.None;

    /// <summary>Each group is named after its role, and the first that fits the whole heading wins.</summary>
    [GeneratedRegex(
        "^((?<Record>record ?name)"
            + $"|(?<SiteId>(atd )?{Site} ?(id|uid|no|nr|num|number|code|ref|#)|node|signal|int)"
            + $"|(?<SiteName>({Site}|study) ?(name|description|desc)?|name)"
            + "|(?<Alias>((count|study|centreline|project) ?)?id|px)"
            + "|(?<Street>(major|minor|main|cross|primary|secondary|n ?s|e ?w) ?(street|road|st)( name)?|(street|road) [12ab])"
            + "|(?<Date>((count|start|read|study|survey|collection) ?)?date( of count)?|datum|dt)"
            + "|(?<End>((time|period|interval|bin|hour|15 min(ute)?s?) ?)?(end(ing)?|finish|stop)( ?(date ?)?time| at)?|time to|to time)"
            + "|(?<Start>((count|local|15 min(ute)?s?) )?(date ?(and )?)?((time|period|interval|bin|hour) ?)?"
            + "(time|start(ing)?|begin(ning|s)?|stamp)"
            + "( ?(date ?)?time| at| bin| local| of day| interval| period| slot| from| hh mm)?|from time|zeit|uhrzeit)"
            + "|(?<Period>period|peak( hour| period)?|scenario|interval)"
            + "|(?<Year>year|yr)|(?<Month>month)|(?<Day>day)|(?<Hour>hour|hh|hr)|(?<Minute>minute|min|mm)|(?<Half>am ?pm)"
            + "|(?<Leg>(entry|entrance|from|origin|leg|arm|approach|appr)( ?(leg|arm|approach))?( ?name)?"
            + "|(entry|entrance|from|origin|leg) ?dir(ection)?( ?name)?)"
            + "|(?<Direction>((travel|approach) ?)?(direction|dir|bound|heading)( ?(name|of travel))?)"
            + "|(?<Exit>(exit|to|destination|dest)( ?(leg|arm|dir(ection)?))?( ?name)?)"
            + "|(?<Turn>(turn(ing)? ?)?(turn|movement|mvmt|mvt|move|motion|maneuver|manoeuvre)( ?(type|name|direction|code))?)"
            + "|(?<Class>((vehicle|veh|road user) ?)?(class(ification)?|type|mode|category)( ?name)?|vehicle)"
            + "|(?<HeavyFlag>(is ?)?(heavy( ?(vehicle|veh))?|hv|hgv|truck)( ?flag)?)"
            + "|(?<Lane>(lane|detector)( ?(id|no|number|#))?)"
            + "|(?<Volume>((total|vehicle|veh|traffic|hourly|turning|peak hour) ?)?"
            + "(volumes?|vol|counts?|flow|demand|vehicles|qty|quantity|value|vph|total|veh)"
            + "( (veh|vph|veh h|veh hr|veh per hour))?|veh hr?))$"
    )]
    private static partial Regex Headings();
}
