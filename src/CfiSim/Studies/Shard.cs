namespace CfiSim.Studies;

/// <summary>Every Nth scenario, from the Ith.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    public bool Has(int scenario) => (scenario - 1) % Count == Index - 1;
}
