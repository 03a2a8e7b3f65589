using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

/// <summary>
/// Invented files that are easy to misread, with answers that were worked out apart from this reader.
/// </summary>
public class SampleFileTests
{
    private static readonly string Folder = Checkout.PathOf("tests/CfiSim.Tests/Counts/Faults");
    private static readonly JsonObject Answers = JsonNode
        .Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")))
        .AsObject();

    public static TheoryData<string> Files => [.. Answers.Select(answer => answer.Key)];

    [Theory, MemberData(nameof(Files))]
    public void Each_file_is_read_rightly_or_refused_for_its_own_reason(string file)
    {
        var expected = Answers[file];
        string[] Words(string key) => [.. (expected[key]?.AsArray() ?? []).Select(word => (string)word)];

        var run = Tool.Run(["counts", Path.Combine(Folder, file), "--json", .. Words("args")]);

        Assert.True(run.ExitCode == (expected["refuse"] is null ? 0 : 2), run.Error);
        Assert.All([.. Words("refuse"), .. Words("warn")], word => Assert.Contains(word, run.Error.Replace(file, "")));
        if (expected["volumes"] is { } volumes)
        {
            var read = JsonNode.Parse(run.Output);
            Assert.Equal(
                volumes.AsArray().Select(each => (int)each),
                read["volumes"].AsObject().Select(each => (int)each.Value)
            );
            Assert.Equal((string)expected["start"], (string)read["start"]);
            Assert.Equal((double?)expected["peakHourFactor"], (double?)read["peakHourFactor"]);
        }
    }
}
