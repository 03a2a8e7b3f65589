namespace CfiSim.Timing;

/// <summary>Something that a search has tried on the flow profiles.</summary>
internal interface ICosted
{
    double Cost { get; }
}

/// <summary>Goes downhill to a local minimum: it repeats a move while that helps, and ends when none does.</summary>
internal static class Descent
{
    /// <summary>A step must lower the cost by more than rounding could.</summary>
    public const double LeastGain = 1e-4;

    /// <param name="start">Where it begins.</param>
    /// <param name="moves">They are tried in this order, round and round.</param>
    /// <param name="tryMove">Applies a move and costs the result. Null where the move is ruled out.</param>
    public static T From<T, TMove>(T start, List<TMove> moves, Func<T, TMove, T?> tryMove)
        where T : class, ICosted
    {
        var best = start;
        int next = 0;
        int failures = 0;
        while (failures < moves.Count)
        {
            if (tryMove(best, moves[next]) is { } changed && changed.Cost < best.Cost - LeastGain)
            {
                best = changed;
                failures = 0;
            }
            else
            {
                failures++;
                next = (next + 1) % moves.Count;
            }
        }

        return best;
    }
}
