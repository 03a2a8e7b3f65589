using System.Runtime.CompilerServices;

namespace CfiSim.Simulation;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014): a struct with a 64-bit key, so that every stream is its own and costs no
/// allocation.
/// </summary>
internal struct RandomStream(ulong state)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    public static RandomStream Of(long seed, long first, long second) =>
        new((ulong)Derive(Derive(seed, first), second));

    /// <summary>A seed for one purpose, unrelated to the seed that it comes from.</summary>
    public static long Derive(long seed, long purpose) => (long)Mix(Mix((ulong)seed + Step) ^ ((ulong)purpose * Step));

    public ulong NextBits() => Mix(state += Step);

    /// <summary>Strictly between 0 and 1.</summary>
    public double NextShare() => ((NextBits() >> 12) + 0.5) / (1L << 52);

    /// <summary>From 0 up to, but not including, the count.</summary>
    public int NextIndex(int count) => (int)(NextShare() * count);

    /// <summary>A lognormal factor with mean 1 and this coefficient of variation.</summary>
    public double NextFactor(double variation) => Lognormal.Quantile(variation, NextShare());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
