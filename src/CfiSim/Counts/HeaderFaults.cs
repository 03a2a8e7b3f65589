using CfiSim.Model;

namespace CfiSim.Counts;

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

    /// <summary>For a row of numbers under no header that was understood. Null when it has too few to be counts.</summary>
    public static InputException? Missing(Sheet sheet, Row row, Row next, Lexicon lexicon)
    {
        static bool IsNumber(string cell) => CountCell.Parse(cell).Kind == CellKind.Number;
        static IEnumerable<string> Leading(Row row) => row.Cells.TakeWhile(cell => !IsNumber(cell));
        bool IsApproach(string cell) => lexicon.Labels[cell] is { IsClean: true } label && (label.HasApproach || label.Bare is not null);
        int numbers = row.Cells.Count(IsNumber);
        if (numbers < 2)
        {
            return null;
        }

        // Times such as 1600 across the top are numbers too, and the movements then begin a row later.
        var below = next.Cells.Any(IsNumber) ? Leading(next) : [];
        if (Leading(row).Concat(below).Any(cell => lexicon.Labels[cell] is { IsClean: true, HasTurn: true }))
        {
            return sheet.Error(
                row.Line,
                "the movements run down the side with several columns of numbers, which are not read as times or periods. "
                    + "Keep one column of veh/h, under the headings Movement and Volume, "
                    + "or transpose the table so that each movement has a column and each time or period a row."
            );
        }

        var names = Leading(row)
            .Select(cell =>
                lexicon.Stamps[cell] switch
                {
                    { Minute: not null } => "Time",
                    not null => "Date",
                    _ => IsApproach(cell) ? "Direction" : "Intersection",
                }
            );
        string[] counts = Leading(row).Any(IsApproach) ? ["Left", "Thru", "Right"] : Enum.GetNames<Movement>();
        string example = string.Join(sheet.Separator is ';' ? ';' : ',', names.Concat(counts.Take(numbers)));
        return sheet.Error(
            row.Line,
            "these numbers have no header that names their movements, and the order of columns differs from one source to the next. "
                + $"Add a header line above them, such as {example}, with the names in this file's own order."
        );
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
