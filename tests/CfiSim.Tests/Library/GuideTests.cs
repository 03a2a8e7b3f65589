using System.Text.RegularExpressions;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Library;

/// <summary>Runs the first program of the library's guide. The installation check runs the other.</summary>
public class GuideTests
{
    [Fact]
    public void The_guide_has_the_program_that_is_run_here_in_ten_lines()
    {
        string guide = File.ReadAllText(Checkout.PathOf("docs/guides/library.md"));
        string program = Regex.Match(guide, "```csharp Queues.cs\n(.*?)\n```", RegexOptions.Singleline).Groups[1].Value;
        string[] lines = program.Split('\n');
        string own = WithoutSpaces(File.ReadAllText(Checkout.PathOf("tests/CfiSim.Tests/Library/GuideTests.cs")));
        var isUsing = lines.ToLookup(line => line.StartsWith("using ", StringComparison.Ordinal));

        Assert.Equal(10, lines.Length);
        Assert.All(isUsing[true], line => Assert.Contains(WithoutSpaces(line), own));
        Assert.Contains($"{{{WithoutSpaces(string.Concat(isUsing[false]))}}}", own);
    }

    [Fact]
    public void The_program_gives_each_storage_s_queue_against_its_spaces()
    {
        var output = new StringWriter();

        Queues(output);

        // A bay of 67.5 m holds nine cars of 7.5 m. No traffic arrives from the east.
        Assert.Matches("south.bay: 95% of cycles need up to [1-9][0-9]* of its 9 spaces", output.ToString());
        Assert.Contains("east.bay: 95% of cycles need up to 0 of its 9 spaces", output.ToString());
    }

    private static void Queues(TextWriter Console)
    {
        var side = new Leg { Type = LegType.Conventional, ThroughLanes = 1 };
        var network = new Network { Name = "Oak & Mill", [Compass.East] = side, [Compass.West] = side };
        var volumes =
            new Dictionary<Movement, double> { [NBL] = 350, [NBT] = 800, [SBL] = 300, [SBT] = 750, [EBT] = 300 };
        var result = Analyzer.Optimize(network, new Demand(volumes).WithPeople(Crossing.PedS, 40)).Recommended;
        foreach (var (name, queue) in result.Simulation.Storage)
            Console.WriteLine($"{name}: 95% of cycles need up to {queue.Reach95} of its {queue.Spaces} spaces");
    }

    private static string WithoutSpaces(string text) => Regex.Replace(text, @"\s", "");
}
