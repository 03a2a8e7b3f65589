namespace CfiSim.Model;

/// <summary>Reports one part of a job as its share of the whole.</summary>
internal sealed class ProgressSlice(IProgress<double>? whole, double from, double to) : IProgress<double>
{
    public static ProgressSlice Part(IProgress<double>? whole, int index, int count) =>
        new(whole, (double)index / count, (index + 1.0) / count);

    public void Report(double value) => whole?.Report(from + value * (to - from));
}
