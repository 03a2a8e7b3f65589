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

                value = parse(cell);
                known[cell] = value;
            }

            return value;
        }
    }
}

/// <summary>What the cells of one file mean in each way that they can be read. Each is parsed once.</summary>
internal sealed class Lexicon
{
    public Memo<Label> Labels { get; } = new(Label.Of);

    public Memo<Role> Roles { get; } = new(Counts.Roles.Of);

    public Memo<Stamp?> Stamps { get; } = new(Stamp.Parse);

    /// <summary>For cells under a heading that says they are times, where "715" is one.</summary>
    public Memo<Stamp?> HeadedStamps { get; } = new(Stamp.ParseUnderHeading);

    public Memo<bool> Summaries { get; } = new(Words.IsSummary);

    public Memo<Label?> HeavyShares { get; } = new(Words.HeavyShare);

    /// <summary>The label of a cell whose every word is understood; otherwise the empty label.</summary>
    public Label Understood(string cell) =>
        cell.Any(char.IsLetter) && Labels[cell] is { IsUnderstood: true } label ? label : Label.Empty;

    public bool IsClock(string cell) => Stamps[cell]?.Minute is not null;

    /// <summary>How many of the row's cells name a turn and nothing unknown.</summary>
    public int Turns(Row row) => row.Cells.Count(cell => Understood(cell).HasTurn);
}
