namespace CfiSim.Counts;

/// <summary>What a column's cells say about their row.</summary>
internal enum Role
{
    None,

    /// <summary>The name of the measure that the row holds, as in Synchro's files and reports.</summary>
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

    /// <summary>The user asked for the column to be left out.</summary>
    Skipped,
}

internal static class Roles
{
    private static readonly Role[] Named = [.. Enum.GetValues<Role>().Except([Role.None, Role.People, Role.Skipped])];

    /// <summary>The first role that the whole heading names.</summary>
    public static Role Of(string heading)
    {
        if (!heading.Any(char.IsLetter) || Label.IsMovement(heading, out _))
        {
            return Role.None;
        }

        string words = Words.Of(heading);
        return Named.FirstOrDefault(role => role.IsAllOf(words));
    }
}
