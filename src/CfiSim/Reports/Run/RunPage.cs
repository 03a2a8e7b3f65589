using CfiSim.Results;

namespace CfiSim.Reports;

/// <summary>The page of every command that ends in a comparison.</summary>
internal static class RunPage
{
    public static Page Of(Comparison comparison, ReportSource source)
    {
        var bars = comparison.Results.Select((result, i) => new Bar(new Series(i, result.Name), result.Simulation.Overall.Delay));
        var delay = Blocks.Figure("Delay", BarChart.Of("Delay by plan", "Delay (s/veh)", [.. bars]));
        return new Page(comparison.Recommended.Site.Network.Name, source.Demand,
        [
            new("answer", "Answer", $"{Blocks.Lead(comparison.Conclusion)}{Blocks.Warnings(comparison.Warnings)}{delay}"),
            new("method", "How it was made", Blocks.Command(source.Args)),
        ]);
    }
}
