using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Finds the columns that hold counts, and settles unclear headings by their neighbours and numbers.</summary>
internal sealed class CountColumns(TableDraft draft)
{
    private readonly Lexicon lexicon = draft.Lexicon;

    /// <summary>Whether the columns do not name the turns, which the rows or the titles then do.</summary>
    private bool isList;

    /// <summary>Takes the columns whose headings say that they are counts. False when nothing names a turn.</summary>
    public bool Choose(Label title)
    {
        if (draft.Counted.Length > 0)
        {
            return true;
        }

        FindExits();
        isList = draft.Columns.Count(column => column.Label.HasTurn) <= (draft.HasTurnsInRows ? 1 : 0);
        bool HoldsCounts(Column column) =>
            !isList
                ? column.Label.HasTurn
                : column.Role == Role.Volume
                    || (column.Label is { IsUnderstood: true } label && (label.Class is not null || label.HasCompass));
        var candidates = draft.Columns.Where(column => column.Role is Role.None or Role.Volume or Role.HeavyFlag);
        foreach (var column in candidates.Where(HoldsCounts).ToArray())
        {
            draft.MarkAsCounts(column, column.Label);
        }

        return !isList || draft.HasTurnsInRows || title.HasTurn;
    }

    /// <summary>Reads numbers under unknown words where they can only be the volume, or stand among classes.</summary>
    public void AdoptUnknown()
    {
        Column[] unknown = [.. draft.Undecided.Where(MayBeVehicles)];
        if (isList && draft.Counted.Length == 0)
        {
            foreach (var column in unknown)
            {
                var vehicles = Term.NumberedClass.IsAllOf(Words.Of(column.Heading)) ? ClassNamed(column) : null;
                bool isRate = lexicon.Labels[column.Heading].IsRate;
                draft.MarkAsCounts(column, new Label { Class = vehicles, IsRate = isRate });
            }

            if (unknown is [{ Heading.Length: > 0 } only])
            {
                draft.Doubts.Add($"The counts are taken from {only}, since no other column can hold them");
            }

            return;
        }

        // The run of classes grows outwards, so each direction is tried.
        foreach (var column in isList ? unknown.Concat(Enumerable.Reverse(unknown)) : [])
        {
            bool isBesideClass = Beside(column).Any(other => other.HoldsCounts && IsClassed(other));
            if (column.Heading.Length > 0 && isBesideClass)
            {
                draft.MarkAsCounts(column, column.Label with { Class = ClassNamed(column), UnknownWords = "" });
            }
        }

        var classed = draft.Counted.Where(IsClassed).Select(column => column.Label.MovementOnly()).ToHashSet();
        foreach (var column in draft.Counted.Where(column => column.Label is { IsUnderstood: false, Class: null }))
        {
            if (classed.Contains(column.Label.MovementOnly()) && MayBeVehicles(column))
            {
                draft.MarkAsCounts(column, column.Label with { Class = ClassNamed(column), UnknownWords = "" });
            }
        }
    }

    /// <summary>Fills in what the headings of the counts leave open, and drops those that cannot be counts.</summary>
    public void Complete(Label title)
    {
        FindThrough();
        DropLookalikes();
        FindSideOfSlipLanes();
        SettleRepeats();
        Column[] lacking = [.. draft.Counted.Where(column => !column.Label.HasCompass)];
        int legs = draft.Counted.Select(column => column.Label.From).OfType<Compass>().Distinct().Count();
        bool rowsNameApproach = draft.Has(Role.Leg) || draft.Has(Role.Direction) || draft.Has(Role.Turn);
        foreach (var column in lacking.Where(_ => !rowsNameApproach && (legs > 0 || !title.HasApproach)))
        {
            // With all four approaches named, or with no vehicles, an unnamed one cannot change the volumes.
            if (legs > 0 && (IsZero(column) || IsMostlyEmpty(column)))
            {
                draft.Assign(column, Role.None);
            }
            else if (legs == 4)
            {
                draft.MarkAsCounts(column, column.Label with { OtherLeg = Label.Unassigned, Part = $"{column.Index}" });
            }
        }
    }

    private static bool IsClassed(Column column) =>
        column.Label.Class?.Kind is ClassKind.Light or ClassKind.Heavy or ClassKind.Unknown;

    /// <summary>"Auto rickshaws" are known to be light, though not every word is known.</summary>
    private VehicleClass ClassNamed(Column column)
    {
        var said = lexicon.Labels[column.Heading];
        var kind = said.Class is { Kind: not ClassKind.All } known ? known.Kind : ClassKind.Unknown;
        return new VehicleClass(kind, said.HasTurn ? said.UnknownWords : column.Heading);
    }

    private IEnumerable<Column> Beside(Column column) =>
        new[] { column.Index - 1, column.Index + 1 }.Select(draft.Columns.ElementAtOrDefault).OfType<Column>();

    private bool IsZero(Column column) => draft.Cells(column).All(cell => CountCell.Parse(cell).Value == 0);

    /// <summary>As the columns of a short summary beside the counts are.</summary>
    private bool IsMostlyEmpty(Column column) =>
        draft.Cells(column).Count(CountCell.IsNumber) * 2 < draft.Sample.Length;

    private bool MayBeVehicles(Column column)
    {
        if (column.Role != Role.None || !draft.Cells(column).Any(CountCell.IsNumber))
        {
            return false;
        }

        CountCell[] cells = [.. draft.Cells(column).Select(CountCell.Parse)];
        int notCounts = cells.Count(cell => cell is { Kind: CellKind.Text } or { Value: < 0 });
        return notCounts * 2 < cells.Length && !Term.NotVehicles.IsIn(Words.Of(column.Heading));
    }

    /// <summary>Whether the column is the sum of a few just before it, whatever its heading.</summary>
    private bool IsSum(Column column)
    {
        double Value(Row row, int index) => CountCell.Parse(row[index]).Value;
        double SumOfLast(Row row, int count) => Enumerable.Range(column.Index - count, count).Sum(i => Value(row, i));

        // Nine rows in ten must agree, for the two to five columns before it.
        bool Sums(int count) =>
            draft.Sample.Count(row => Value(row, column.Index) == SumOfLast(row, count)) * 10
            >= draft.Sample.Length * 9;
        return draft.Sample.Length > 2 && Enumerable.Range(2, 4).Any(Sums);
    }

    /// <summary>Under an approach with no left or right turn, compass points are the legs that it leaves by.</summary>
    private void FindExits()
    {
        if (draft.Columns.Any(column => column.Label.HasTurn) || draft.HasTurnsInRows)
        {
            return;
        }

        static bool IsPointUnderApproach(Column column) =>
            column.Label is { From: not null, LegOrDirection: not null, Class: null };
        foreach (var column in draft.Columns.Where(IsPointUnderApproach).ToArray())
        {
            var label = column.Label with { To = column.Label.LegOrDirection };
            draft.Columns[column.Index] = column with { Label = label };
        }
    }

    /// <summary>
    /// An approach that has no through column may head it by its direction or by S. Any other column between its
    /// left and right turns is taken likewise, with a warning.
    /// </summary>
    private void FindThrough()
    {
        var withThrough = draft
            .Counted.Where(column => column.Label.Turn == Turn.Through)
            .Select(column => column.Label.ApproachOnly())
            .ToHashSet();
        foreach (var column in draft.Undecided.Where(column => column.Label.Class is null && !column.Label.IsMeasure))
        {
            Label[] turns =
            [
                .. Beside(column)
                    .Where(other => other is { HoldsCounts: true, Label.Turn: Turn.Left or Turn.Right })
                    .Select(other => other.Label),
            ];
            var own = lexicon.Understood(column.Heading);
            var partner = turns.FirstOrDefault(turn =>
                turn.From == column.Label.From && (own.IsBound || own.LegOrDirection == Compass.South)
            );
            bool isBetween = turns is [var a, var b] && a.ApproachOnly() == b.ApproachOnly() && a.Turn != b.Turn;
            partner ??= isBetween ? turns[0] : null;
            if (
                partner is null
                || withThrough.Contains(partner.ApproachOnly())
                || !draft.ManyCellsPass(column, CountCell.IsNumber)
                || (!isBetween && IsSum(column))
            )
            {
                continue;
            }

            draft.MarkAsCounts(column, partner with { Turn = Turn.Through, Part = "" });
            if (!isBetween || !(own.IsBound || own.LegOrDirection == Compass.South))
            {
                draft.Doubts.Add(
                    $"The through traffic is taken from {column}, since it stands beside its approach's turns"
                );
            }
        }
    }

    /// <summary>
    /// "NBL last year" is not read beside "NBL", and nor is a remark that stands under the title "Left".
    /// </summary>
    private void DropLookalikes()
    {
        var clean = draft
            .Counted.Where(column => column.Label.IsUnderstood)
            .Select(column => column.Label.Vehicles())
            .ToHashSet();
        var classed = draft.Counted.Where(IsClassed).Select(column => column.Label.MovementOnly()).ToHashSet();
        foreach (var column in draft.Counted.Where(column => !column.Label.IsUnderstood && column.Role != Role.Volume))
        {
            bool isSecond =
                clean.Contains(column.Label.Vehicles())
                || (column.Label.Class is null && classed.Contains(column.Label.MovementOnly()));
            if (isSecond || (!lexicon.Labels[column.Heading].HasTurn && !MayBeVehicles(column)))
            {
                draft.Assign(column, Role.None);
            }
        }
    }

    /// <summary>A slip lane is for right turns, unless it stands beside the left turns alone.</summary>
    private void FindSideOfSlipLanes()
    {
        bool IsSlipWithoutTurn(Column column) =>
            column.Label.Part == Label.Slip && !lexicon.Labels[column.Heading].HasTurn;
        foreach (var column in draft.Counted.Where(IsSlipWithoutTurn))
        {
            Turn?[] turns =
            [
                .. Beside(column)
                    .Where(other => other.Label.ApproachOnly() == column.Label.ApproachOnly())
                    .Select(other => other.Label.Turn),
            ];
            if (turns.Contains(Turn.Left) && !turns.Contains(Turn.Right))
            {
                draft.MarkAsCounts(column, column.Label with { Turn = Turn.Left });
            }
        }
    }

    /// <summary>
    /// A heading may be repeated by mistake over a total or an unused column. Neighbours with one heading are lanes
    /// if their approach has all three turns, since then no other turn can have been meant.
    /// </summary>
    private void SettleRepeats()
    {
        var turnsOf = draft
            .Counted.Where(column => column.Label.Turn <= Turn.Right)
            .ToLookup(column => column.Label.ApproachOnly(), column => column.Label.Turn);
        var repeats = draft
            .Counted.Where(column => column.Label.HasCompass)
            .GroupBy(column => column.Label.Vehicles());
        foreach (Column[] same in repeats.Select(same => same.ToArray()).Where(same => same.Length > 1))
        {
            var filled = same.Where(column => !IsZero(column) && !IsSum(column) && !IsMostlyEmpty(column));
            Column[] used = [.. filled.DefaultIfEmpty(same[0])];
            foreach (var column in same.Except(used))
            {
                draft.Assign(column, Role.None);
            }

            bool areLanes =
                used.Length > 1
                && used[^1].Index - used[0].Index == used.Length - 1
                && turnsOf[used[0].Label.ApproachOnly()].Distinct().Count() == 3
                && !draft.Cells(used[0]).SequenceEqual(draft.Cells(used[1]));
            foreach (var (i, column) in areLanes ? used.Index() : [])
            {
                draft.MarkAsCounts(column, column.Label with { Part = $"{column.Label.Part}{i + 1}" });
            }
        }
    }
}
