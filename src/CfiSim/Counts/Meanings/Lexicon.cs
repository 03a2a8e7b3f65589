namespace CfiSim.Counts;

/// <summary>Remembers what cells meant, since a long file repeats a few words and times over and over.</summary>
internal sealed class Memo<T>(Func<string, T> parse)
{
    private const int Capacity = 50_000;

    private readonly Dictionary<string, T> known = [];

    public T this[string cell]
    {
        get
        {
            if (!known.TryGetValue(cell, out var value))
            {
                if (known.Count == Capacity)
                {
                    known.Clear();
                }

                known[cell] = value = parse(cell);
            }

            return value;
        }
    }
}

/// <summary>One file's memos.</summary>
internal sealed class Lexicon
{
    public Memo<Label> Labels { get; } = new(Label.Of);

    public Memo<Role> Roles { get; } = new(Counts.Roles.Of);

    public Memo<Stamp?> Stamps { get; } = new(Stamp.Parse);

    public Memo<Stamp?> HeadedStamps { get; } = new(Stamp.ParseUnderHeading);

    public Memo<bool> Summaries { get; } = new(Words.IsSummary);

    public Memo<Label?> HeavyShares { get; } = new(Words.HeavyShare);

    /// <summary>The label of a cell whose every word is understood; otherwise the empty label.</summary>
    public Label Clean(string cell) =>
        cell.Any(char.IsLetter) && Labels[cell] is { IsClean: true } label ? label : Label.Empty;

    public bool IsClock(string cell) => Stamps[cell]?.Minute is not null;

    /// <summary>How many of the row's cells name a turn and nothing unknown.</summary>
    public int Turns(Row row) => row.Cells.Count(cell => Clean(cell).HasTurn);
}
