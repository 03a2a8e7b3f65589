namespace CfiSim.Counts;

/// <summary>Finds the columns that give each row's approach and turn, by their values and under any heading.</summary>
internal sealed class MovementColumns(TableDraft draft)
{
    /// <summary>The roles that a heading over turns may be mistaken for, as "Type" and "Direction" are.</summary>
    private static readonly Role[] Loose =
    [
        Role.None,
        Role.Class,
        Role.Direction,
        Role.Leg,
        Role.SiteName,
        Role.Lane,
        Role.Alias,
    ];

    private readonly Lexicon lexicon = draft.Lexicon;

    /// <summary>Legs across the top and down the side: one are the origins, and the other the destinations.</summary>
    /// <param name="title">The row of text above the header.</param>
    public void FindMatrix(Row? title)
    {
        Column[] legs = [.. draft.Columns.Where(column => IsLeg(column.Label) && !column.Label.IsBound)];
        bool NamesTurns(Column column) =>
            column.Label is { Turn: not null } or { From: not null, To: not null }
            || draft.ManyCellsPass(column, cell => lexicon.Understood(cell).Turn is not null);
        if (legs.Length < 3 || draft.Columns.Any(NamesTurns))
        {
            return;
        }

        bool HoldsLegs(Column column) => draft.ManyCellsPass(column, cell => IsLeg(lexicon.Understood(cell)));
        if (draft.Columns[..legs[0].Index].LastOrDefault(HoldsLegs) is not { } side)
        {
            return;
        }

        // Words beside the legs are sure. The corner is taken to name the rows first, as "From/To" does.
        string? overColumns = title?.Cells.Skip(legs[0].Index).FirstOrDefault(cell => cell.Length > 0);
        bool? said = IsExit(draft.Cells(side).First()) ?? !IsExit(legs[0].Heading) ?? !IsExit(overColumns);
        bool rowsAreExits = said ?? IsExit(side.Heading) ?? false;
        if (said is null && IsExit(side.Heading) != false)
        {
            string way = rowsAreExits ? "to" : "from";
            draft.Doubts.Add(
                $"In the matrix, each row is taken as the traffic {way} its leg. If it is the other way round, "
                    + "write From and To before the legs"
            );
        }

        draft.Assign(side, rowsAreExits ? Role.Exit : Role.Leg);
        foreach (var leg in legs)
        {
            draft.MarkAsCounts(leg, leg.Label.As(rowsAreExits ? Role.Leg : Role.Exit));
        }
    }

    public void FindTurns()
    {
        if (draft.Columns.Count(column => column.Label.HasTurn) > 1)
        {
            return;
        }

        Column[] named = draft.With(Role.Turn);
        bool isKnown = named.Any(HoldsTurns);
        foreach (var column in draft.With(Loose).Where(column => !column.Label.HasTurn && HoldsTurns(column)))
        {
            bool hasApproaches =
                draft.ManyCellsPass(column, cell => AsTurn(cell) is { HasTurn: true, HasApproach: true });
            int different = draft.Cells(column).Select(AsTurn).Distinct().Count(label => label.HasTurn);
            if (hasApproaches || (!isKnown && different > 1))
            {
                draft.Assign(column, Role.Turn);
            }
        }

        // A "Movement" of 1 to 12 beside the turns only numbers them.
        bool hasTurns = draft.With(Role.Turn).Any(HoldsTurns);
        foreach (var column in named.Where(column => hasTurns && draft.ManyCellsPass(column, CountCell.IsNumber)))
        {
            draft.Assign(column, Role.Skipped);
        }
    }

    public void FindApproach()
    {
        bool isKnown =
            draft.With(Role.Leg, Role.Direction).Length > 0
            || draft.Counted.Any(column => column.Label.HasApproach)
            || draft.With(Role.Turn).Any(column => draft.ManyCellsPass(column, cell => AsTurn(cell).HasApproach));
        bool HoldsApproaches(Column column) => draft.ManyCellsPass(column, cell => lexicon.Understood(cell).HasCompass);
        draft.Assign(isKnown ? null : draft.Undecided.FirstOrDefault(HoldsApproaches), Role.Direction);
    }

    private static bool IsLeg(Label label) =>
        label is { IsUnderstood: true, Turn: null, Class: null } && (label.HasCompass || label.HasTurn);

    /// <summary>True for a cell that starts as "To" does, false for one that starts as "From" does.</summary>
    private bool? IsExit(string? cell) =>
        lexicon.Roles[Words.Of(cell ?? "").Split(' ')[0]] switch
        {
            Role.Exit => true,
            Role.Leg => false,
            _ => null,
        };

    private Label AsTurn(string cell) =>
        lexicon.Understood(cell) is var label && label.Pair is not null ? label.As(Role.Turn) : label;

    /// <summary>A column of "N-E" and "S-W" alone is one of diagonal approaches.</summary>
    private bool HoldsTurns(Column column)
    {
        static bool IsSure(Label label) =>
            label is { Turn: not null } or { From: not null, To: not null } or { Pair: not null, OtherLeg: null };
        return draft.ManyCellsPass(column, cell => AsTurn(cell).HasTurn)
            && draft.Cells(column).Select(lexicon.Understood).Any(IsSure);
    }
}
