using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>The value of --columns: reads one, and suggests one.</summary>
internal static class ColumnNames
{
    public const string Unknown = "?";
    private const string Skip = "-";

    public static Column[] Parse(string names, Lexicon lexicon)
    {
        string[] parts = names.Split([',', ';'], StringSplitOptions.TrimEntries);
        if (parts.Length > CountLimits.Columns)
        {
            throw new InputException($"--columns has more than the limit of {CountLimits.Columns} columns.");
        }

        var columns = Header.Read(new Row(0, parts), [], lexicon);
        foreach (var column in columns)
        {
            bool isUnknown = column is { Role: Role.None, Label.IsUnderstood: false };
            if (column.Heading is Skip or "")
            {
                columns[column.Index] = new Column(column.Index, "", Role.Skipped, Label.Empty);
            }
            else if (isUnknown && lexicon.HeavyShares[column.Heading] is null)
            {
                throw new InputException(
                    $"--columns has {SafeText.Quote(column.Heading)} for column {column.Index + 1}. It takes a "
                        + "movement such as NBL or \"NBL trucks\", Left, Thru, Right, PedN to BikeW, Time, End, Date, "
                        + "Intersection, Direction, Leg, Exit, Movement, Class, Lane, Volume, or - to skip a column."
                );
            }
        }

        return columns;
    }

    /// <summary>The option as it would be typed.</summary>
    public static string Option(IEnumerable<string> names) => $"--columns \"{string.Join(',', names)}\"";

    /// <summary>
    /// Names that say what is known of each column, and keep the first of any that count the same vehicles. A count
    /// whose movement is not known is <see cref="Unknown"/>, which the user must replace.
    /// </summary>
    public static string Suggest(Column[] columns, bool rowsNameApproach)
    {
        HashSet<Label> seen = [];
        string NameOf(Column column) =>
            column.Role == Role.People ? $"{PeopleWords.CrossingNamed(column.Heading)}"
            : !column.HoldsCounts ? Of(column.Role)
            : !column.Label.HasApproach && !rowsNameApproach ? Unknown
            : seen.Add(column.Label.Vehicles()) ? CountName(column.Label)
            : Skip;
        return Option(columns.Select(NameOf));
    }

    public static string Of(Role role) =>
        role switch
        {
            Role.None or Role.Skipped or Role.Volume or Role.Record => Skip,
            Role.Start => "Time",
            Role.SiteId => "Site ID",
            Role.SiteName => "Intersection",
            Role.Alias => "ID",
            Role.Street => "Street 1",
            Role.Half => "AM/PM",
            Role.Turn => "Movement",
            Role.HeavyFlag => "Is heavy",
            _ => $"{role}",
        };

    private static string CountName(Label label)
    {
        if (label.OtherLeg is not null || label.Turn == Turn.FifthLeg || label.Class?.Kind == ClassKind.Unmotorised)
        {
            return Skip;
        }

        string way = label.From is { } from ? $"{from.Opposite().ToString()[0]}B" : "";
        string turn =
            label.Turn is { } known ? $"{known.ToString()[0]}"
            : label.To is { } to ? $" to {to}"
            : "";
        string vehicles = label.Class?.Kind == ClassKind.Unknown ? "other" : label.Class?.Name ?? "";
        string part = label.Part.StartsWith(Label.SharedLane, StringComparison.Ordinal) ? "and right" : label.Part;
        string name = Words.Close($"{way}{turn} {part} {vehicles}");
        return (name.Length > 0 ? name : "Volume") + (label.IsRate ? " vph" : "");
    }
}
