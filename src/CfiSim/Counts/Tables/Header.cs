namespace CfiSim.Counts;

/// <summary>
/// Gives each column the meaning of its heading and of the titles above it, which may group the columns by approach,
/// turn or class.
/// </summary>
internal sealed class Header
{
    private readonly Lexicon lexicon;
    private readonly Row row;
    private readonly Label[] labels;

    /// <summary>The columns whose headings say something of a count.</summary>
    private readonly int[] known;

    private Header(Row row, Lexicon lexicon)
    {
        (this.row, this.lexicon) = (row, lexicon);
        labels = OwnLabels();
        known = [.. Enumerable.Range(0, labels.Length).Where(i => SaysSomething(labels[i]))];
    }

    /// <param name="row">The lowest row of headings.</param>
    /// <param name="above">The rows of text above it, nearest first.</param>
    /// <param name="lexicon">Of the file.</param>
    public static Column[] Read(Row row, IReadOnlyList<Row> above, Lexicon lexicon)
    {
        // The last columns may have their headings only in a row above.
        int width = above
            .Take(2)
            .Select(upper => Array.FindLastIndex(upper.Cells, cell => cell.Length > 0) + 1)
            .Append(row.Cells.Length)
            .Max();
        row = row with { Cells = [.. row.Cells, .. Enumerable.Repeat("", width - row.Cells.Length)] };
        var header = new Header(row, lexicon);
        bool rowsNameApproach = row.Cells.Any(cell => lexicon.Roles[cell] is Role.Leg or Role.Direction);
        bool ownApproach = rowsNameApproach || header.labels.Any(label => label.LegOrDirection is not null);

        // A row of bare directions is surer than one of streets, which may have a direction in their names.
        bool IsSure(Row upper) => upper.Cells.Any(cell => lexicon.Understood(cell) != Label.Empty);
        var titles = above.Where(upper => header.known.Length > 1 && (!ownApproach || upper.Filled.Count() > 1));
        foreach (var upper in titles.OrderByDescending(IsSure))
        {
            header.Spread(upper);
        }

        string RoleAbove(int i) =>
            above.Select(upper => upper[i]).FirstOrDefault(cell => lexicon.Roles[cell] != Role.None) ?? "";
        return
        [
            .. from at in header.labels.Index()
            let heading = row[at.Index].Length > 0 ? row[at.Index] : RoleAbove(at.Index)
            select new Column(at.Index, heading, at.Item.HasTurn ? Role.None : lexicon.Roles[heading], at.Item),
        ];
    }

    private static bool SaysSomething(Label label) =>
        label.HasTurn || label.HasCompass || label.Class is not null || label.Part.Length > 0;

    private static bool IsTotal(Label label) => label is { HasTurn: false, Class.Kind: ClassKind.All };

    private Label[] OwnLabels()
    {
        var said = Array.ConvertAll(row.Cells, cell => lexicon.Labels[cell]);
        bool amongTurns = said.Count(label => label.HasTurn) > 2 && said.DistinctBy(label => label.Turn).Count() > 2;

        // Without "N-S" or the like among them, "N-E" and "S-W" are diagonal approaches.
        bool arePairs =
            said.Any(label => label is { Pair: not null, OtherLeg: null }) && !said.Any(label => label.HasTurn);
        Label Own(Label label) =>
            label switch
            {
                { Pair: not null } when arePairs => label.As(Role.Turn),
                { Part: Label.Slip, IsUnderstood: true } when amongTurns => label.As(Role.Turn),
                { IsUnderstood: true } => label,

                // Among other words, a turn counts only beside an approach or other turns: "L Street" is none.
                { HasTurn: true } when label.HasApproach || amongTurns => label,
                _ => new Label { UnknownWords = label.UnknownWords, IsMeasure = label.IsMeasure },
            };
        return Array.ConvertAll(said, Own);
    }

    /// <summary>Gives what each title of a row says to the columns that it stands over.</summary>
    private void Spread(Row upper)
    {
        var rowRole = upper.Cells.Take(known[0]).Any(cell => lexicon.Roles[cell] == Role.Leg) ? Role.Leg : Role.None;
        var said = Array.ConvertAll(upper.Cells, cell => Title(cell, rowRole));
        bool Begins(int i) => (SaysSomething(said[i]) || said[i].IsRate) && (i == 0 || upper[i] != upper[i - 1]);
        int[] titles = [.. Enumerable.Range(0, said.Length).Where(Begins)];

        // A total after the last approach is no approach, and a lone class is a caption.
        int[] ofMovements = [.. titles.Where(i => said[i].HasCompass || said[i].HasTurn)];
        if (ofMovements.Length == 0 && titles.Length < 2)
        {
            return;
        }

        titles = ofMovements.Length > 0 ? ofMovements : titles;
        foreach (var (title, span) in titles.Zip(SpansOf(upper, titles)))
        {
            foreach (int i in span.Where(i => row[i].Length > 0))
            {
                bool isKey = lexicon.Roles[row[i]] is not (Role.None or Role.Volume or Role.HeavyFlag or Role.Lane);
                labels[i] = isKey ? labels[i] : labels[i].CompletedBy(said[title]);
            }
        }
    }

    /// <summary>A title often has the street's name in it, which must not pass for a turn or a class.</summary>
    private Label Title(string cell, Role rowRole) =>
        lexicon.Labels[cell] is var label && label is { IsUnassigned: true, Class: not null }
            ? label
            : label.As(rowRole);

    /// <summary>The columns under each title. It is empty when the titles cannot be matched with the columns.</summary>
    private List<int[]> SpansOf(Row upper, int[] titles)
    {
        var merged = Merged(upper, titles);
        if (merged is not null && known.Where(i => labels[i].HasTurn).All(merged.SelectMany(span => span).Contains))
        {
            return merged;
        }

        // A web page's pasted titles stand side by side, and typed ones are often centred. Then the groups that the
        // headings themselves form are matched with the titles: by place if each title is over a different group,
        // and otherwise by order.
        var groups = Groups(splitsAtReversal: false);
        if (groups.DistinctBy(group => group.Length).Count() > 1 && Groups(splitsAtReversal: true) is var finer)
        {
            groups = finer.Count == titles.Length ? finer : groups;
        }

        List<int[]> placed = [.. titles.Select(title => groups.Find(group => group.Contains(title)) ?? [])];
        bool fitByPlace = placed.All(group => group.Length > 0) && placed.Distinct().Count() == titles.Length;
        return fitByPlace ? placed
            : groups.Count == titles.Length ? groups
            : merged ?? [];
    }

    /// <summary>
    /// Each title covers the columns up to the next, as a merged cell does. Null where the titles cannot be such cells.
    /// </summary>
    private List<int[]>? Merged(Row upper, int[] titles)
    {
        List<int[]> spans = [];
        foreach (int start in titles)
        {
            bool IsCovered(int i) => i < labels.Length && (upper[i].Length == 0 || upper[i] == upper[start]);
            spans.Add([.. Enumerable.Range(start, labels.Length + 1).TakeWhile(IsCovered)]);
        }

        // Neighbours with one heading may be lanes. A turn that comes again later is another approach's.
        Label[] TurnsIn(int[] span) =>
            [
                .. span.Where(i => labels[i].HasTurn && (i == span[0] || labels[i] != labels[i - 1]))
                    .Select(i => labels[i]),
            ];
        bool repeatsTurn = spans.Select(TurnsIn).Any(turns => turns.Distinct().Count() < turns.Length);
        bool coversNothing = spans.Any(span => !span.Intersect(known).Any());
        bool areSideBySide =
            titles.Length > 1 && titles[^1] - titles[0] == titles.Length - 1 && spans[^1].Intersect(known).Count() > 2;
        bool hasTurnBeforeFirstTitle = known.Any(i =>
            i < titles[0]
            && labels[i].HasTurn
            && upper[i].Length == 0
            && upper.Cells.Take(i).Skip(1).All(cell => cell.Length == 0)
        );
        return repeatsTurn || coversNothing || areSideBySide || hasTurnBeforeFirstTitle ? null : spans;
    }

    /// <summary>Splits the columns where a heading comes again, or after an approach's total.</summary>
    /// <param name="splitsAtReversal">
    /// Whether to split too where the turns stop going from one side to the other.
    /// </param>
    private List<int[]> Groups(bool splitsAtReversal)
    {
        List<List<int>> groups = [];
        bool closed = true;
        foreach (int i in known.Where(i => !(IsTotal(labels[i]) && closed)))
        {
            if (
                closed
                || groups[^1].Exists(other => labels[other] == labels[i])
                || (splitsAtReversal && Reverses(groups[^1], i))
            )
            {
                groups.Add([]);
            }

            groups[^1].Add(i);
            closed = IsTotal(labels[i]);
        }

        return groups.ConvertAll(group => Enumerable.Range(group[0], group[^1] - group[0] + 1).ToArray());
    }

    /// <summary>Whether the next column's turn goes back, as the left turn after a through and a right does.</summary>
    private bool Reverses(List<int> group, int next)
    {
        Turn?[] turns = [.. group.Append(next).Select(i => labels[i].Turn).Where(turn => turn <= Turn.Right)];
        return turns is [.., var first, var second, var third] && (first < second) != (second < third);
    }
}
