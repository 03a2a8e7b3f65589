using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>Settles what a header leaves open by looking at the first rows under it.</summary>
internal sealed partial class Layout
{
    private const int SampleRows = 100;

    private readonly Lexicon lexicon;
    private readonly Row[] sample;
    private Column[] columns;

    public Layout(Column[] header, IEnumerable<Row> below, Lexicon lexicon)
    {
        (this.lexicon, columns) = (lexicon, header);
        bool IsTurn(string cell) => cell is [not (>= '0' and <= '9'), ..] && lexicon.Labels[cell] is { IsClean: true, HasTurn: true };
        bool HasCounts(Row row) => header.Any(column => column.HoldsCounts && CountCell.Parse(row[column.Index]).Kind == CellKind.Number);
        sample = [.. below.TakeWhile(row => row.Cells.Count(IsTurn) < 3).Where(HasCounts).Take(SampleRows)];
        MakeRoomForTimes();
        SettlePeople();
        SettleHeavyFlag();
        SettleTimes();
        SettleUnnamed();
        SettleSite();
        DropLookalikes();
    }

    public Column[] Columns => columns;

    public bool HasTimes => Has(Role.Start) || Has(Role.End) || Has(Role.Hour);

    private IEnumerable<Column> Counted => columns.Where(column => column.HoldsCounts);

    private IEnumerable<Column> Free => columns.Where(column => column is { HoldsCounts: false, Role: Role.None or Role.Period });

    public static bool? Flag(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" or "Y" or "1" or "1.0" => true,
            "FALSE" or "F" or "NO" or "N" or "0" or "0.0" => false,
            _ => null,
        };

    private bool Has(Role role) => columns.Any(column => column.Role == role);

    /// <summary>A third is enough, since rows of totals may outnumber the counts.</summary>
    private bool Mostly(int column, Func<string, bool> test) =>
        sample.Count(row => test(row[column])) is > 0 and var fitting && fitting * 3 >= sample.Count(row => row[column].Length > 0);

    private bool IsClock(string cell) => lexicon.Stamps[cell]?.Minute is not null;

    /// <summary>730, 745, 800 can only be times.</summary>
    private bool StepsLikeAClock(Column column)
    {
        int?[] minutes = [.. sample.Select(row => row[column.Index]).Distinct().Take(4).Select(cell => lexicon.HeadedStamps[cell]?.Minute)];
        return minutes.Length > 2 && minutes.Zip(minutes.Skip(1), (a, b) => b - a).Distinct().ToArray() is [5 or 15 or 30 or 60];
    }

    private void Assign(Column? column, Role role)
    {
        if (column is not null)
        {
            columns[column.Index] = column with { Role = role, HoldsCounts = false };
        }
    }

    /// <summary>A table pasted from a web page loses the empty heading over its times.</summary>
    private void MakeRoomForTimes()
    {
        int shift = columns[0].HoldsCounts
            ? Enumerable.Range(0, 2).TakeWhile(i => Mostly(i, cell => lexicon.Stamps[cell] is not null)).Count()
            : 0;
        columns =
        [
            .. Enumerable.Range(0, shift).Select(i => new Column(i, "", Role.None, Label.Empty)),
            .. columns.Select(c => c with { Index = c.Index + shift }),
        ];
    }

    /// <summary>"PEDS" is the south leg's only where it comes once, beside another name such as PEDN.</summary>
    private void SettlePeople()
    {
        Column[] named = [.. Free.Where(column => PeopleWords.CrossingNamed(column.Heading) is not null)];
        bool usesNames = named.Any(column => !PeopleWords.MayBePlural(column.Heading));
        foreach (var same in named.GroupBy(column => PeopleWords.CrossingNamed(column.Heading)))
        {
            bool pluralIsName = usesNames && same.Count() == 1;
            foreach (var column in same.Where(column => pluralIsName || !PeopleWords.MayBePlural(column.Heading)))
            {
                Assign(column, Role.People);
            }
        }
    }

    /// <summary>"Heavy" may head a yes or no, or a number of vehicles.</summary>
    private void SettleHeavyFlag()
    {
        foreach (var column in columns.Where(column => column.Role == Role.HeavyFlag).ToArray())
        {
            bool besideCars = Counted.Any(other => other.Label is { HasTurn: false, Class.Kind: ClassKind.Light });
            bool isFlag =
                !besideCars
                && Counted.Any(other => other != column)
                && sample.All(row => row[column.Index].Length == 0 || Flag(row[column.Index]) is not null);
            columns[column.Index] = isFlag ? column with { HoldsCounts = false } : column with { Role = Role.None };
        }
    }

    private void SettleTimes()
    {
        foreach (var column in columns.Where(column => column.Role is Role.Start or Role.End).ToArray())
        {
            if (sample.Length > 0 && sample.All(row => !row[column.Index].Any(char.IsAsciiDigit) && Words.IsPeriod(row[column.Index])))
            {
                Assign(column, Role.Period);
            }
        }

        // A date may have a time of 00:00 in every row, which is no clock.
        bool Runs(Column column) => Mostly(column.Index, IsClock) && sample.Any(row => lexicon.Stamps[row[column.Index]]?.Minute > 0);
        if (!Has(Role.Start))
        {
            var candidates = columns.Where(column =>
                !column.HoldsCounts && column.Role is Role.None or Role.Period or Role.Hour or Role.Leg or Role.Date
            );
            Assign(
                candidates
                    .OrderBy(c => c.Role == Role.Date)
                    .FirstOrDefault(c => Runs(c) && !(Has(Role.End) && c.Role is Role.None or Role.Date)),
                Role.Start
            );
        }

        if (!HasTimes)
        {
            Assign(Free.FirstOrDefault(column => column.Index < Counted.Min(c => c.Index) && StepsLikeAClock(column)), Role.Start);
            Assign(
                columns.FirstOrDefault(column => column.Role == Role.Date && Mostly(column.Index, IsClock) && Has(Role.Turn)),
                Role.Start
            );
        }

        Assign(columns.FirstOrDefault(column => column.Role == Role.Exit && Mostly(column.Index, IsClock)), Role.End);
        if (!Has(Role.Date))
        {
            var candidates = Free.Concat(columns.Where(column => column.Role == Role.Day))
                .Where(column => column.Index < Counted.Max(c => c.Index));
            Assign(
                candidates.FirstOrDefault(column => Mostly(column.Index, cell => lexicon.Stamps[cell] is { Date: not null, Minute: null })),
                Role.Date
            );
        }
    }

    /// <summary>Approaches and classes are known by their values, under any heading or none.</summary>
    private void SettleUnnamed()
    {
        IEnumerable<Column> Holding(Func<Label, bool> test) =>
            Free.Where(c => Mostly(c.Index, cell => lexicon.Labels[cell] is { IsClean: true } label && test(label)));
        if (!Has(Role.Leg) && !Has(Role.Direction) && !Counted.Any(column => column.Label.HasApproach))
        {
            Assign(Holding(label => label.HasApproach).FirstOrDefault(), Role.Direction);
        }

        foreach (
            var column in columns
                .Where(c => c.Role == Role.Class && !c.Heading.Contains("class", StringComparison.OrdinalIgnoreCase))
                .ToArray()
        )
        {
            Assign(column, Mostly(column.Index, cell => lexicon.Labels[cell].Class is not null) ? Role.Class : Role.None);
        }

        if (!Has(Role.Class) && !Has(Role.HeavyFlag) && Counted.All(column => column.Label.Class is null))
        {
            Assign(Holding(label => label.Class is { Kind: not ClassKind.All }).FirstOrDefault(HoldsClasses), Role.Class);
        }
    }

    /// <summary>
    /// Rain and traffic are light or heavy too, and a remark may mention a bus. Classes divide the counts of one time and movement,
    /// or else name vehicles in row after row.
    /// </summary>
    private bool HoldsClasses(Column column)
    {
        if (Remarks().IsMatch(Words.Of(column.Heading)))
        {
            return false;
        }

        Column[] keys =
        [
            .. columns.Where(key =>
                key != column
                && key is { HoldsCounts: false, Role: not (Role.None or Role.Alias or Role.Volume or Role.People) }
            ),
        ];
        string[] place = [.. keys.Select(_ => "")];
        Dictionary<string, string> seen = [];
        foreach (var row in sample.Where(row => lexicon.Labels[row[column.Index]].Class is not null))
        {
            // A merged cell leaves blanks below it.
            place = [.. keys.Zip(place, (key, above) => row[key.Index].Length > 0 ? row[key.Index] : above)];
            string at = string.Join('\n', place);
            if (!seen.TryAdd(at, row[column.Index]) && seen[at] != row[column.Index])
            {
                return true;
            }
        }

        return sample.Count(row => lexicon.Labels[row[column.Index]].Class is not null && !Degree().IsMatch(Words.Of(row[column.Index])))
                * 2
            > sample.Length;
    }

    private void SettleSite()
    {
        bool timed = HasTimes;
        bool wide = Counted.All(column => column.Label is { HasApproach: true, HasTurn: true });

        // A plain "ID" that never repeats numbers the rows.
        foreach (var column in columns.Where(column => column.Role == Role.Alias && Words.Of(column.Heading) == "id").ToArray())
        {
            Assign(
                column,
                (wide && !timed) || sample.DistinctBy(row => row[column.Index]).Count() < sample.Length ? Role.Alias : Role.None
            );
        }

        // Beside an approach, a plain "Name" is its street's.
        Assign(
            columns.FirstOrDefault(column =>
                !wide && Words.Of(column.Heading) == "name" && Mostly(column.Index, cell => cell != sample[0][column.Index])
            ),
            Role.None
        );
        if (!timed && !columns.Any(column => column.Role is Role.SiteId or Role.SiteName or Role.Alias or Role.Street or Role.Period))
        {
            var names = Free.Where(column => column.Index < Counted.Min(c => c.Index) && wide && sample.Length > 1);
            Assign(names.FirstOrDefault(column => Mostly(column.Index, cell => cell.Any(char.IsLetter))), Role.Period);
        }
    }

    /// <summary>"NBL last year" is not read beside "NBL".</summary>
    private void DropLookalikes()
    {
        var clean = Counted.Where(column => column.Label.IsClean).Select(column => column.Label.Vehicles()).ToHashSet();
        foreach (var column in Counted.Where(column => !column.Label.IsClean && clean.Contains(column.Label.Vehicles())).ToArray())
        {
            Assign(column, Role.None);
        }
    }

    [GeneratedRegex(@"\b(weather|rain|snow|wind|conditions?|congestion|notes?|comments?|remarks?|incidents?)\b|^traffic$")]
    private static partial Regex Remarks();

    [GeneratedRegex("^(light|medium|heavy|other)( traffic| flow)?$")]
    private static partial Regex Degree();
}
