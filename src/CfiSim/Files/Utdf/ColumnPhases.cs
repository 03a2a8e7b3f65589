namespace CfiSim.Files.Utdf;

/// <summary>The numbers of the phases that one column of [Lanes] names.</summary>
internal sealed class ColumnPhases(UtdfSignal signal, string column)
{
    /// <summary>Of each kind, for one movement.</summary>
    public const int MostPhases = 4;

    /// <summary>Stands for a phase where the signal never stops a movement.</summary>
    public const int Free = -1;

    /// <summary>The column of the phases that are for pedestrians alone.</summary>
    public const string Pedestrians = "PED";

    public IEnumerable<int> Protected => Numbers("Phase").Where(number => number > 0);

    public IEnumerable<int> Permitted => Numbers("PermPhase").Where(number => number > 0);

    public IEnumerable<int> All => Protected.Union(Permitted);

    public bool IsFree => Numbers("Phase").Concat(Numbers("PermPhase")).Contains(Free);

    private IEnumerable<int> Numbers(string record) =>
        Enumerable.Range(1, MostPhases).Select(place => signal.Lanes.Whole($"{record}{place}", column)).OfType<int>();
}
