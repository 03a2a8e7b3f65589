namespace CfiSim.Counts;

/// <summary>Finds the columns that give each row's site, class or measure, and those of people.</summary>
internal sealed class LabelColumns(Layout layout)
{
    private readonly Lexicon lexicon = layout.Lexicon;

    public static bool? Flag(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" or "Y" or "1" or "1.0" => true,
            "FALSE" or "F" or "NO" or "N" or "0" or "0.0" => false,
            _ => null,
        };

    /// <summary>"PEDS" is the south leg's only where it comes once, beside another name such as PEDN.</summary>
    public void FindPeople()
    {
        Column[] named = [.. layout.Free.Where(column => PeopleWords.CrossingNamed(column.Heading) is not null)];
        bool usesNames = named.Any(column => !PeopleWords.MayBePlural(column.Heading));
        foreach (var same in named.GroupBy(column => PeopleWords.CrossingNamed(column.Heading)))
        {
            bool pluralIsName = usesNames && same.Count() == 1;
            foreach (var column in same.Where(column => pluralIsName || !PeopleWords.MayBePlural(column.Heading)))
            {
                layout.Assign(column, Role.People);
            }
        }
    }

    /// <summary>"Heavy" may head a yes or no, or a number of vehicles.</summary>
    public void FindHeavyFlag()
    {
        foreach (var column in layout.Columns.Where(column => column.Role == Role.HeavyFlag).ToArray())
        {
            bool isFlag =
                !layout.Counted.Any(other => other.Label is { HasTurn: false, Class.Kind: ClassKind.Light })
                && layout.Counted.Any(other => other != column)
                && layout.Cells(column).All(cell => Flag(cell) is not null);
            var role = isFlag ? Role.HeavyFlag : Role.None;
            layout.Columns[column.Index] = column with { Role = role, HoldsCounts = column.HoldsCounts && !isFlag };
        }
    }

    /// <summary>A report has a row of volumes among rows of lanes, factors and delays, which are no sites.</summary>
    public void FindRecords()
    {
        var column = layout.Columns[..layout.FirstCounted].LastOrDefault(HoldsWords);
        bool isWide = layout.Counted.All(counted => counted.Label.HasTurn);
        if (column is not { Role: Role.None or Role.Turn or Role.SiteName } || layout.HasTimes || !isWide)
        {
            return;
        }

        string[] labels = [.. layout.Cells(column)];
        string? Row(Term term) => labels.FirstOrDefault(label => term.IsAllOf(Words.Of(label)));
        string? volume = Row(Term.VolumeRow) ?? Row(Term.FutureRow);
        int measures = labels
            .Select(Words.Of)
            .Count(words => Term.NotVehicles.IsIn(words) || Term.FutureRow.IsAllOf(words));
        bool areMostlyMeasures = measures > 3 && measures * 2 > labels.Length && column.Role != Role.SiteName;
        bool hasClasses = labels.Any(label => lexicon.Clean(label).Class?.Kind is ClassKind.Light or ClassKind.Heavy);
        if (!hasClasses && (areMostlyMeasures || (volume is not null && measures > 0)))
        {
            layout.Assign(column, Role.Record);
            layout.VolumeLabel = volume;
        }
    }

    public void FindClass()
    {
        // "Type" and "Mode" may head anything.
        foreach (var column in layout.With(Role.Class))
        {
            bool isSure = column.Heading.Contains("class", StringComparison.OrdinalIgnoreCase);
            bool namesClasses = layout.Mostly(column, cell => lexicon.Labels[cell].Class is not null);
            layout.Assign(column, isSure || namesClasses ? Role.Class : Role.None);
        }

        static bool IsClassed(Label label) => label.Class is { Kind: not ClassKind.All };
        bool rowsNameClass = layout.With(Role.Class, Role.HeavyFlag).Length > 0;
        if (!rowsNameClass && !layout.Counted.Any(column => IsClassed(column.Label)))
        {
            var candidates = layout.Free.Where(column => layout.Mostly(column, cell => IsClassed(lexicon.Clean(cell))));
            layout.Assign(candidates.FirstOrDefault(HoldsClasses), Role.Class);
        }
    }

    public void FindSite()
    {
        bool isWide = layout.Counted.All(column => column.Label is { HasApproach: true, HasTurn: true });
        bool isPlain = isWide && !layout.HasTimes;

        // A plain "ID" that never repeats numbers the rows.
        foreach (var column in layout.With(Role.Alias).Where(column => Words.Of(column.Heading) == "id"))
        {
            bool repeats = layout.Sample.DistinctBy(row => row[column.Index]).Count() < layout.Sample.Length;
            layout.Assign(column, isPlain || repeats ? Role.Alias : Role.None);
        }

        // Beside an approach, a plain "Name" is its street's.
        bool Varies(Column column) => layout.Mostly(column, cell => cell != layout.Sample[0][column.Index]);
        var names = layout.With(Role.SiteName).Where(column => !isWide && Words.Of(column.Heading) == "name");
        layout.Assign(names.FirstOrDefault(Varies), Role.None);

        var named = layout.With(Role.SiteId, Role.SiteName, Role.Alias, Role.Street, Role.Period, Role.Record);
        if (isPlain && named.Length == 0 && layout.Sample.Length > 1)
        {
            var leading = layout.Free.Where(column => column.Index < layout.FirstCounted);
            layout.Assign(leading.FirstOrDefault(HoldsWords), Role.Period);
        }
    }

    private bool HoldsWords(Column column) => layout.Mostly(column, cell => cell.Any(char.IsLetter));

    /// <summary>
    /// Rain and traffic are light or heavy too, and a remark may mention a bus. Classes divide the counts of one time
    /// and movement, or else name vehicles in row after row.
    /// </summary>
    private bool HoldsClasses(Column column)
    {
        if (Term.Remarks.IsIn(Words.Of(column.Heading)))
        {
            return false;
        }

        Column[] keys =
        [
            .. layout.Columns.Where(key =>
                key != column
                && key is { HoldsCounts: false, Role: not (Role.None or Role.Alias or Role.Volume or Role.People) }
            ),
        ];
        string[] place = [.. keys.Select(_ => "")];
        Dictionary<string, string> seen = [];
        bool IsClass(string cell) => lexicon.Labels[cell].Class is not null || lexicon.Roles[cell] == Role.Volume;
        Row[] classed = [.. layout.Sample.Where(row => IsClass(row[column.Index]))];
        foreach (var row in classed)
        {
            // A merged cell leaves blanks below it.
            place = [.. keys.Zip(place, (key, above) => row[key.Index].Length > 0 ? row[key.Index] : above)];
            string at = string.Join('\n', place);
            if (!seen.TryAdd(at, row[column.Index]) && seen[at] != row[column.Index])
            {
                return true;
            }
        }

        int ofVehicles = classed.Count(row => !Term.Degree.IsAllOf(Words.Of(row[column.Index])));
        bool isWrittenOnce = classed.Length > 1 && column.Index < layout.FirstCounted && classed[0] == layout.Sample[0];
        return ofVehicles * 2 > (isWrittenOnce ? layout.Cells(column).Count() : layout.Sample.Length);
    }
}
