namespace CfiSim.Benchmarks;

/// <summary>A measurement that prints figures for the docs.</summary>
internal abstract class Benchmark(string name)
{
    public string Name => name;

    public abstract void Run(bool quick);
}
