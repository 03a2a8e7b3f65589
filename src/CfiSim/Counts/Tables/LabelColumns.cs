namespace CfiSim.Counts;

/// <summary>Finds the columns that give each row's site, class or measure, and those of people.</summary>
internal sealed class LabelColumns(TableDraft draft)
{
    private readonly Lexicon lexicon = draft.Lexicon;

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
        Column[] named = [.. draft.Undecided.Where(column => PeopleWords.CrossingNamed(column.Heading) is not null)];
        bool usesNames = named.Any(column => !PeopleWords.MayBePlural(column.Heading));
        foreach (var same in named.GroupBy(column => PeopleWords.CrossingNamed(column.Heading)))
        {
            bool pluralIsName = usesNames && same.Count() == 1;
            foreach (var column in same.Where(column => pluralIsName || !PeopleWords.MayBePlural(column.Heading)))
            {
                draft.Assign(column, Role.People);
            }
        }
    }

    /// <summary>"Heavy" may head a yes or no, or a number of vehicles.</summary>
    public void FindHeavyFlag()
    {
        foreach (var column in draft.Columns.Where(column => column.Role == Role.HeavyFlag).ToArray())
        {
            bool isFlag =
                !draft.Counted.Any(other => other.Label is { HasTurn: false, Class.Kind: ClassKind.Light })
                && draft.Counted.Any(other => other != column)
                && draft.Cells(column).All(cell => Flag(cell) is not null);
            var role = isFlag ? Role.HeavyFlag : Role.None;
            draft.Columns[column.Index] = column with { Role = role, HoldsCounts = column.HoldsCounts && !isFlag };
        }
    }

    /// <summary>A report has a row of volumes among rows of lanes, factors and delays, which are no sites.</summary>
    public void FindRecords()
    {
        var column = draft.Columns[..draft.FirstCounted].LastOrDefault(HoldsWords);
        bool isWide = draft.Counted.All(counted => counted.Label.HasTurn);
        if (column is not { Role: Role.None or Role.Turn or Role.SiteName } || draft.HasTimes || !isWide)
        {
            return;
        }

        string[] labels = [.. draft.Cells(column)];
        string? Row(Term term) => labels.FirstOrDefault(label => term.IsAllOf(Words.Of(label)));
        string? volume = Row(Term.VolumeRow) ?? Row(Term.FutureRow);
        int measures = labels
            .Select(Words.Of)
            .Count(words => Term.NotVehicles.IsIn(words) || Term.FutureRow.IsAllOf(words));
        bool areMostlyMeasures = measures > 3 && measures * 2 > labels.Length && column.Role != Role.SiteName;
        bool hasClasses =
            labels.Any(label => lexicon.Understood(label).Class?.Kind is ClassKind.Light or ClassKind.Heavy);
        if (!hasClasses && (areMostlyMeasures || (volume is not null && measures > 0)))
        {
            draft.Assign(column, Role.Record);
            draft.VolumeLabel = volume;
        }
    }

    public void FindClass()
    {
        // "Type" and "Mode" may head anything.
        foreach (var column in draft.With(Role.Class))
        {
            bool isSure = column.Heading.Contains("class", StringComparison.OrdinalIgnoreCase);
            bool namesClasses = draft.ManyCellsPass(column, cell => lexicon.Labels[cell].Class is not null);
            draft.Assign(column, isSure || namesClasses ? Role.Class : Role.None);
        }

        static bool IsClassed(Label label) => label.Class is { Kind: not ClassKind.All };
        bool rowsNameClass = draft.With(Role.Class, Role.HeavyFlag).Length > 0;
        if (!rowsNameClass && !draft.Counted.Any(column => IsClassed(column.Label)))
        {
            bool NamesClass(string cell) => IsClassed(lexicon.Understood(cell));
            var candidates = draft.Undecided.Where(column => draft.ManyCellsPass(column, NamesClass));
            draft.Assign(candidates.FirstOrDefault(HoldsClasses), Role.Class);
        }
    }

    public void FindSite()
    {
        bool isWide = draft.Counted.All(column => column.Label is { HasApproach: true, HasTurn: true });
        bool isPlain = isWide && !draft.HasTimes;

        // A plain "ID" that never repeats numbers the rows.
        foreach (var column in draft.With(Role.Alias).Where(column => Words.Of(column.Heading) == "id"))
        {
            bool repeats = draft.Sample.DistinctBy(row => row[column.Index]).Count() < draft.Sample.Length;
            draft.Assign(column, isPlain || repeats ? Role.Alias : Role.None);
        }

        // Beside an approach, a plain "Name" is its street's.
        bool Varies(Column column) => draft.ManyCellsPass(column, cell => cell != draft.Sample[0][column.Index]);
        var names = draft.With(Role.SiteName).Where(column => !isWide && Words.Of(column.Heading) == "name");
        draft.Assign(names.FirstOrDefault(Varies), Role.None);

        var named = draft.With(Role.SiteId, Role.SiteName, Role.Alias, Role.Street, Role.Period, Role.Record);
        if (isPlain && named.Length == 0 && draft.Sample.Length > 1)
        {
            var leading = draft.Undecided.Where(column => column.Index < draft.FirstCounted);
            draft.Assign(leading.FirstOrDefault(HoldsWords), Role.Period);
        }
    }

    private bool HoldsWords(Column column) => draft.ManyCellsPass(column, cell => cell.Any(char.IsLetter));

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
            .. draft.Columns.Where(key =>
                key != column
                && key is { HoldsCounts: false, Role: not (Role.None or Role.Alias or Role.Volume or Role.People) }
            ),
        ];
        string[] place = [.. keys.Select(_ => "")];
        Dictionary<string, string> seen = [];
        bool IsClass(string cell) => lexicon.Labels[cell].Class is not null || lexicon.Roles[cell] == Role.Volume;
        Row[] classed = [.. draft.Sample.Where(row => IsClass(row[column.Index]))];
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
        bool isWrittenOnce = classed.Length > 1 && column.Index < draft.FirstCounted && classed[0] == draft.Sample[0];
        return ofVehicles * 2 > (isWrittenOnce ? draft.Cells(column).Count() : draft.Sample.Length);
    }
}
