namespace CfiSim.Counts;

/// <summary>Finds the columns that give each row's approach and turn, by their values and under any heading.</summary>
internal sealed class MovementColumns(Layout layout)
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

    private readonly Lexicon lexicon = layout.Lexicon;

    /// <summary>Legs across the top and down the side: one are the origins, and the other the destinations.</summary>
    /// <param name="title">The row of text above the header.</param>
    public void FindMatrix(Row? title)
    {
        Column[] legs = [.. layout.Columns.Where(column => IsLeg(column.Label) && !column.Label.IsBound)];
        bool NamesTurns(Column column) =>
            column.Label is { Turn: not null } or { From: not null, To: not null }
            || layout.Mostly(column, cell => lexicon.Clean(cell).Turn is not null);
        if (legs.Length < 3 || layout.Columns.Any(NamesTurns))
        {
            return;
        }

        bool HoldsLegs(Column column) => layout.Mostly(column, cell => IsLeg(lexicon.Clean(cell)));
        if (layout.Columns[..legs[0].Index].LastOrDefault(HoldsLegs) is not { } side)
        {
            return;
        }

        // Words beside the legs are sure. The corner is taken to name the rows first, as "From/To" does.
        string? overColumns = title?.Cells.Skip(legs[0].Index).FirstOrDefault(cell => cell.Length > 0);
        bool? said = IsExit(layout.Cells(side).First()) ?? !IsExit(legs[0].Heading) ?? !IsExit(overColumns);
        bool rowsAreExits = said ?? IsExit(side.Heading) ?? false;
        if (said is null && IsExit(side.Heading) != false)
        {
            string way = rowsAreExits ? "to" : "from";
            layout.Doubts.Add(
                $"In the matrix, each row is taken as the traffic {way} its leg. If it is the other way round, "
                    + "write From and To before the legs"
            );
        }

        layout.Assign(side, rowsAreExits ? Role.Exit : Role.Leg);
        foreach (var leg in legs)
        {
            layout.Count(leg, leg.Label.As(rowsAreExits ? Role.Leg : Role.Exit));
        }
    }

    public void FindTurns()
    {
        if (layout.Columns.Count(column => column.Label.HasTurn) > 1)
        {
            return;
        }

        Column[] named = layout.With(Role.Turn);
        bool isKnown = named.Any(HoldsTurns);
        foreach (var column in layout.With(Loose).Where(column => !column.Label.HasTurn && HoldsTurns(column)))
        {
            bool hasApproaches = layout.Mostly(column, cell => AsTurn(cell) is { HasTurn: true, HasApproach: true });
            int different = layout.Cells(column).Select(AsTurn).Distinct().Count(label => label.HasTurn);
            if (hasApproaches || (!isKnown && different > 1))
            {
                layout.Assign(column, Role.Turn);
            }
        }

        // A "Movement" of 1 to 12 beside the turns only numbers them.
        bool hasTurns = layout.With(Role.Turn).Any(HoldsTurns);
        foreach (var column in named.Where(column => hasTurns && layout.Mostly(column, CountCell.IsNumber)))
        {
            layout.Assign(column, Role.Skipped);
        }
    }

    public void FindApproach()
    {
        bool isKnown =
            layout.With(Role.Leg, Role.Direction).Length > 0
            || layout.Counted.Any(column => column.Label.HasApproach)
            || layout.With(Role.Turn).Any(column => layout.Mostly(column, cell => AsTurn(cell).HasApproach));
        bool HoldsApproaches(Column column) => layout.Mostly(column, cell => lexicon.Clean(cell).HasCompass);
        layout.Assign(isKnown ? null : layout.Free.FirstOrDefault(HoldsApproaches), Role.Direction);
    }

    private static bool IsLeg(Label label) =>
        label is { IsClean: true, Turn: null, Class: null } && (label.HasCompass || label.HasTurn);

    /// <summary>True for a cell that starts as "To" does, false for one that starts as "From" does.</summary>
    private bool? IsExit(string? cell) =>
        lexicon.Roles[Words.Of(cell ?? "").Split(' ')[0]] switch
        {
            Role.Exit => true,
            Role.Leg => false,
            _ => null,
        };

    private Label AsTurn(string cell) =>
        lexicon.Clean(cell) is var label && label.Pair is not null ? label.As(Role.Turn) : label;

    /// <summary>A column of "N-E" and "S-W" alone is one of diagonal approaches.</summary>
    private bool HoldsTurns(Column column)
    {
        static bool IsSure(Label label) =>
            label is { Turn: not null } or { From: not null, To: not null } or { Pair: not null, OtherLeg: null };
        return layout.Mostly(column, cell => AsTurn(cell).HasTurn)
            && layout.Cells(column).Select(lexicon.Clean).Any(IsSure);
    }
}
