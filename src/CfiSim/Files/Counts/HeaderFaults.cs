using CfiSim.Model;

namespace CfiSim.Files.Counts;

/// <summary>Why the columns of a table cannot be read for sure.</summary>
internal static class HeaderFaults
{
    /// <summary>Null when they can.</summary>
    public static string? FirstIn(Column[] columns)
    {
        Column[] counted = [.. columns.Where(column => column.HoldsCounts)];
        bool approachInRows = columns.Any(column => column.Role is Role.Leg or Role.Direction or Role.Turn);
        return (approachInRows ? null : MissingApproach(counted)) ?? Repeated(counted) ?? Misspelt(columns);
    }

    private static string? MissingApproach(Column[] counted) =>
        counted.FirstOrDefault(column => column.Label is { HasApproach: false, IsInitial: false }) switch
        {
            null => null,
            { Label.Bare: { } point } column =>
                $"\"{point}\" over {column} may be a leg or a direction of travel; write \"From {point}\" or \"{point}bound\".",
            var column =>
                $"{column} has no approach. Name it like NBL, or put Northbound or From South over the first column of each approach.",
        };

    private static string? Repeated(Column[] counted)
    {
        var twice = counted
            .Where(column => column.Label is { IsDiagonal: false, Turn: not Turn.FifthLeg, Class: not { Kind: ClassKind.Unmotorised } })
            .GroupBy(column => column.Label.Vehicles(), column => $"{column}")
            .FirstOrDefault(same => same.Count() > 1);
        return twice is null
            ? null
            : $"{Findings.Some(twice)} count the same vehicles; keep one, or name each one's approach, turn and class.";
    }

    /// <summary>A heading such as NLB, in a table of movements that lacks NBL.</summary>
    private static string? Misspelt(Column[] columns)
    {
        string[] names = Enum.GetNames<Movement>();
        string[] missing = [.. names.Except(columns.Select(column => column.Heading), StringComparer.OrdinalIgnoreCase)];
        var typos =
            from column in columns
            where missing.Length < names.Length && column is { Role: Role.None, Heading.Length: 3 } && column.Label == Label.Empty
            let typed = column.Heading.ToUpperInvariant()
            from name in missing
            where typed.Order().SequenceEqual(name.Order()) || typed.Zip(name).Count(pair => pair.First == pair.Second) == 2
            select $"{column} is no movement. Did you mean \"{name}\"? Accepted: {Wording.List(names, "and")}.";
        return typos.FirstOrDefault();
    }
}
