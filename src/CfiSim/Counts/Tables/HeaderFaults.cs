using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Why the columns of a table cannot be read for sure, and what would make them readable.</summary>
internal static class HeaderFaults
{
    public const string NoNorth =
        "Arms that are lettered, numbered or named for their streets do not say which is north.";

    private const string FillIn = "with the name of its movement in place of each ?";

    /// <summary>Null when they can.</summary>
    public static string? FirstIn(Column[] columns, Label title)
    {
        bool rowsNameApproach = columns.Any(column => column.Role is Role.Leg or Role.Direction or Role.Turn);
        bool titleNamesApproach =
            title.HasApproach && !columns.Any(column => column.HoldsCounts && column.Label.HasCompass);
        bool hasApproach = rowsNameApproach || titleNamesApproach;
        return (hasApproach ? null : MissingApproach(columns)) ?? Repeated(columns) ?? Misspelt(columns);
    }

    /// <summary>For a row of numbers under no header that was understood.</summary>
    /// <param name="row">The first of them.</param>
    /// <param name="above">The rows of text just above it, nearest first.</param>
    /// <param name="lexicon">Of the file.</param>
    public static string Missing(Row row, IReadOnlyList<Row> above, Lexicon lexicon)
    {
        string NameOf(string cell) =>
            lexicon.IsClock(cell) ? "Time"
            : lexicon.Stamps[cell] is not null ? "Date"
            : lexicon.Understood(cell).HasCompass ? "Direction"
            : lexicon.Understood(cell).HasTurn ? "Movement"
            : CountCell.IsNumber(cell) ? ColumnNames.Unknown
            : "-";
        string[] names = [.. row.Cells.Select(NameOf)];
        int[] numbers = [.. Enumerable.Range(0, names.Length).Where(i => names[i] == ColumnNames.Unknown)];
        if (above is not [var headings, ..] || numbers.Count(i => headings[i].Length > 0) * 2 <= numbers.Length)
        {
            return NoHeader(names, numbers);
        }

        string found = $"The headings on line {headings.Line} are {Quoted(headings)}.";
        if (AreApproachTotals(row, above, [.. numbers.Select(i => headings[i])], lexicon))
        {
            return $"these are the totals of each approach, and no column or row divides them by turn. {found} "
                + "A demand needs a count of each approach's left turns, through traffic and right turns.";
        }

        string Headed(string name, int i) =>
            lexicon.Understood(headings[i]).Class == VehicleClass.All ? "-"
            : lexicon.Roles[headings[i]] is Role.None or Role.Volume or Role.HeavyFlag ? name
            : ColumnNames.Of(lexicon.Roles[headings[i]]);
        return $"no heading names an approach and a turn. {found} {NoNorth} If each column counts one turn from one "
            + $"approach, give {ColumnNames.Option(names.Select(Headed))}, {FillIn}.";
    }

    public static string Quoted(Row headings) => Findings.Some(headings.Filled.Select(SafeText.Quote), 14);

    /// <summary>
    /// Whether approaches are named, and the headings of the numbers add no more than a class or a time.
    /// </summary>
    private static bool AreApproachTotals(Row row, IReadOnlyList<Row> above, string[] headings, Lexicon lexicon)
    {
        bool IsApproach(string cell) => lexicon.Labels[cell].HasCompass;
        bool IsOfAllTurns(string cell) =>
            lexicon.Roles[cell] != Role.None || lexicon.Understood(cell).Class is not null || lexicon.IsClock(cell);
        bool namesApproaches = above.Take(2).Append(row).Any(each => each.Cells.Any(IsApproach));
        return namesApproaches && headings.All(heading => IsApproach(heading) || IsOfAllTurns(heading));
    }

    /// <summary>The usual order is an example only where the numbers are as many as it has.</summary>
    private static string NoHeader(string[] names, int[] numbers)
    {
        string[] usual = names.Contains("Direction") ? ["Left", "Thru", "Right"] : Enum.GetNames<Movement>();
        bool fits = (numbers.Length == 3 || numbers.Length == usual.Length) && !names.Contains("Movement");
        string[] example =
        [
            .. names.Select((name, i) => fits && name == ColumnNames.Unknown ? usual[Array.IndexOf(numbers, i)] : name),
        ];
        return "these numbers have no header that names each one's approach and turn, and the order of columns differs "
            + "from one source to the next. "
            + (
                fits
                    ? $"Add a header line above them, such as {string.Join(',', example)}, with the names in this "
                        + "file's own order, or give "
                    : "Add a header line above them, or give "
            )
            + $"{ColumnNames.Option(names)}, {FillIn}. {NoNorth}";
    }

    private static string? MissingApproach(Column[] columns)
    {
        var lacking = columns.FirstOrDefault(column =>
            column is { HoldsCounts: true, Label: { HasApproach: false, IsInitial: false } }
        );
        string Supposing(Func<Compass?, Compass?> legOf)
        {
            Label LabelWithLeg(Label label) => label with { From = label.From ?? legOf(label.LegOrDirection) };
            Column WithLeg(Column column) => column with { Label = LabelWithLeg(column.Label) };
            return ColumnNames.Suggest(Array.ConvertAll(columns, WithLeg), rowsNameApproach: false);
        }

        return lacking switch
        {
            null => null,
            { Label.LegOrDirection: { } point } =>
                $"\"{point}\" over {lacking} may be a leg or a direction of travel; write \"From {point}\" or "
                    + $"\"{point}bound\". "
                    + $"Or give {Supposing(bare => bare)} for legs, or {Supposing(bare => bare?.Opposite())} "
                    + "for directions.",
            _ => $"{lacking} has no approach. {NoNorth} Put Northbound or From South over the first column of "
                + $"each approach, or give {Supposing(_ => null)}, {FillIn}.",
        };
    }

    private static string? Repeated(Column[] columns)
    {
        var twice = columns
            .Where(column => column.HoldsCounts && column.Label is { OtherLeg: null, Turn: not Turn.FifthLeg })
            .Where(column => column.Label.Class?.Kind != ClassKind.Unmotorised)
            .GroupBy(column => column.Label.Vehicles(), column => $"{column}")
            .FirstOrDefault(same => same.Count() > 1);
        return twice is null
            ? null
            : $"{Findings.Some(twice)} may count the same vehicles. Name each one's approach, turn and class, "
                + "number them if they are lanes, or keep the first with "
                + $"{ColumnNames.Suggest(columns, rowsNameApproach: true)}.";
    }

    /// <summary>A heading such as NLB, in a table of movements that lacks NBL.</summary>
    private static string? Misspelt(Column[] columns)
    {
        string[] names = Enum.GetNames<Movement>();
        string[] missing =
        [
            .. names.Except(columns.Select(column => column.Heading), StringComparer.OrdinalIgnoreCase),
        ];
        static bool IsNear(string typed, string name) =>
            typed.Order().SequenceEqual(name.Order()) || typed.Zip(name).Count(pair => pair.First == pair.Second) == 2;
        var unread = columns.Where(column => column is { Role: Role.None, HoldsCounts: false });
        var unknown = unread.Where(column => !column.Label.IsUnderstood);
        foreach (var column in unknown.Where(column => column.Heading.Length == 3 && missing.Length < names.Length))
        {
            if (missing.FirstOrDefault(name => IsNear(column.Heading.ToUpperInvariant(), name)) is { } meant)
            {
                Column[] corrected = [.. columns];
                corrected[column.Index] = column with { HoldsCounts = true, Label = Label.Of(meant) };
                return $"{column} is no movement. Did you mean \"{meant}\"? Accepted: {Wording.List(names, "and")}. "
                    + $"If so, give {ColumnNames.Suggest(corrected, rowsNameApproach: true)}.";
            }
        }

        return null;
    }
}
