using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>A column has a role, or holds counts of what its label says, or is not read.</summary>
internal sealed record Column(int Index, string Heading, Role Role, Label Label)
{
    public bool HoldsCounts { get; init; }

    /// <summary>As a column of "Peds" beside an approach's turns is.</summary>
    public bool IsOfPeopleByLeg =>
        !HoldsCounts && Role == Role.None && Label is { HasTurn: false, Class.Kind: ClassKind.Unmotorised };

    public override string ToString() => Heading.Length > 0 ? $"column {Index + 1} ({SafeText.Shorten(Heading)})" : $"column {Index + 1}";
}

/// <summary>Works out the columns from a row of headings and the rows above it, which may group them by approach, turn or class.</summary>
internal sealed class Header(Lexicon lexicon)
{
    /// <summary>Null when the row is no header.</summary>
    /// <param name="row">The lowest row of headings.</param>
    /// <param name="above">Nearest first.</param>
    public Column[]? Read(Row row, IReadOnlyList<Row> above)
    {
        var labels = Array.ConvertAll(row.Cells, Own);
        int[] headed =
        [
            .. Enumerable.Range(0, labels.Length).Where(i => labels[i].HasTurn || labels[i].Class is not null || labels[i].HasApproach),
        ];
        bool ownApproach =
            labels.Any(label => label.Bare is not null) || row.Cells.Any(cell => lexicon.Roles[cell] is Role.Leg or Role.Direction);

        // A row of bare directions is surer than one of streets, which may have a direction in their names.
        bool IsSure(Row upper) => upper.Cells.Any(cell => lexicon.Labels[cell] is { IsClean: true } label && label != Label.Empty);
        var titles = above.Where(upper => headed.Length > 1 && (!ownApproach || upper.Filled.Count() > 1));
        foreach (var upper in titles.OrderByDescending(IsSure))
        {
            Spread(upper, labels, headed);
        }

        var columns = labels
            .Select(
                (label, i) =>
                {
                    string heading =
                        row[i].Length > 0
                            ? row[i]
                            : above.Select(upper => upper[i]).FirstOrDefault(cell => lexicon.Roles[cell] != Role.None) ?? "";
                    return new Column(i, heading, label.HasTurn ? Role.None : lexicon.Roles[heading], label);
                }
            )
            .ToArray();

        bool Has(Role role) => columns.Any(column => column.Role == role);
        bool turnsInRows = Has(Role.Turn) || (Has(Role.Exit) && Has(Role.Leg));
        Func<Column, bool> holdsCounts =
            labels.Count(label => label.HasTurn) > (turnsInRows ? 1 : 0) ? column => column.Label.HasTurn
            : turnsInRows || (Has(Role.Direction) && Has(Role.Volume))
                ? column =>
                    column.Role == Role.Volume
                    || (column.Label is { IsClean: true } label && (label.Class is not null || label.HasApproach))
            : _ => false;
        return columns.Any(holdsCounts) ? [.. columns.Select(column => column with { HoldsCounts = holdsCounts(column) })] : null;
    }

    /// <summary>Splits the columns where a heading comes again, or after an approach's total.</summary>
    private static List<List<int>> Groups(Label[] labels, int[] headed)
    {
        List<List<int>> groups = [];
        HashSet<Label> seen = [];
        bool closed = true;
        foreach (int i in headed)
        {
            if (IsTotal(labels[i]) && closed)
            {
                continue;
            }

            if (closed || seen.Contains(labels[i]))
            {
                groups.Add([]);
                seen.Clear();
            }

            groups[^1].Add(i);
            seen.Add(labels[i]);
            closed = IsTotal(labels[i]);
        }

        return groups;
    }

    private static bool IsTotal(Label label) => label is { HasTurn: false, Class.Kind: ClassKind.All };

    /// <summary>Each title covers the columns up to the next, as a merged cell does. Null when that cannot be what was meant.</summary>
    private static List<List<int>>? Spans(Row upper, int[] titles, Label[] labels, int[] headed)
    {
        List<List<int>> spans = [];
        foreach (int start in titles)
        {
            int end = start + 1;
            while (end < labels.Length && (upper[end].Length == 0 || upper[end] == upper[start]))
            {
                end++;
            }

            spans.Add([.. headed.Where(i => i >= start && i < end).DistinctBy(i => labels[i].HasTurn ? (object)i : labels[i])]);
        }

        bool packed = titles.Length > 1 && titles[^1] - titles[0] == titles.Length - 1 && spans[^1].Count > 2;
        bool repeats = spans.Any(span => span.Count == 0 || span.DistinctBy(i => labels[i]).Count() < span.Count);
        bool late = headed.Any(i =>
            i < titles[0] && labels[i].HasTurn && upper[i].Length == 0 && upper.Cells.Take(i).Skip(1).All(cell => cell.Length == 0)
        );
        return packed || repeats || late ? null : spans;
    }

    /// <summary>Among other words, a turn counts only beside an approach: "Main St NB Left", but not "L Street".</summary>
    private Label Own(string cell) =>
        lexicon.Labels[cell] is var label && (label.IsClean || label is { HasApproach: true, HasTurn: true }) ? label : Label.Empty;

    /// <summary>A title over several columns often has the street's name in it, which must not pass for a turn or a class.</summary>
    private Label Title(string cell, Role rowRole) =>
        lexicon.Labels[cell] switch
        {
            { IsClean: true } label => label.As(rowRole),
            var label => Label.Empty with { From = label.From, IsDiagonal = label.IsDiagonal },
        };

    private void Spread(Row upper, Label[] labels, int[] headed)
    {
        var rowRole = upper.Cells.Take(headed[0]).Select(cell => lexicon.Roles[cell]).FirstOrDefault(role => role == Role.Leg);
        var said = Array.ConvertAll(upper.Cells, cell => Title(cell, rowRole));
        int[] titles = [.. Enumerable.Range(0, said.Length).Where(i => said[i] != Label.Empty && (i == 0 || upper[i] != upper[i - 1]))];

        // A total after the last approach is no approach, and a lone class is a caption.
        if (titles.Any(i => said[i].HasApproach || said[i].Bare is not null || said[i].HasTurn))
        {
            titles = [.. titles.Where(i => said[i] is not { HasApproach: false, Bare: null, HasTurn: false })];
        }
        else if (titles.Length < 2)
        {
            return;
        }

        // A web page's pasted titles stand side by side, and typed ones are often centred: then only their order can be trusted.
        var spans = Spans(upper, titles, labels, headed) ?? Groups(labels, headed);
        foreach (var (title, span) in spans.Count == titles.Length ? titles.Zip(spans) : [])
        {
            span.ForEach(i => labels[i] = labels[i].Under(said[title]));
        }
    }
}
