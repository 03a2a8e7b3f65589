using System.Text.RegularExpressions;
using CfiSim.Tests.Support;

namespace CfiSim.Tests;

/// <summary>Data flows one way. A folder is a namespace, so what a file uses shows in its text.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("Model", "")]
    [InlineData("Graph", "Model")]
    [InlineData("Layouts", "Model Graph")]
    [InlineData("Capacity", "Model Graph Layouts")]
    [InlineData("Simulation", "Model Graph Layouts Control Capacity SimSharp MathNet")]
    [InlineData("Timing", "Model Graph Layouts Control Capacity Simulation Google")]
    [InlineData("Results", "Model Graph Layouts Control Capacity Simulation Timing")]
    [InlineData("Files", "Model Graph Layouts Control Capacity Simulation Timing Results CsvHelper ExcelDataReader")]
    [InlineData("Studies", "Model Graph Layouts Control Capacity Simulation Timing Results Files MathNet MessagePack Microsoft")]
    [InlineData("Reports", "Model Graph Layouts Control Capacity Simulation Timing Results Studies Files")]
    public void A_layer_uses_only_those_before_it(string layer, string allowed)
    {
        string[] files = Directory.GetFiles(Checkout.PathOf($"src/CfiSim/{layer}"), "*.cs", SearchOption.AllDirectories);

        var used =
            from file in files
            from match in Regex.Matches(File.ReadAllText(file), @"^using (?:static |\w+ = )?(?:CfiSim\.)?(\w+)[.;]", RegexOptions.Multiline)
            where !$"{allowed} {layer} System".Split(' ').Contains(match.Groups[1].Value)
            select $"{Path.GetFileName(file)} uses {match.Groups[1].Value}";

        Assert.NotEmpty(files);
        Assert.Empty(used);
    }
}
