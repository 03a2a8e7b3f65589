using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

[Trait("Category", "External")]
public class RealFileTests
{
    private static readonly string Folder = Checkout.OutsideData("counts");

    private static JsonArray Answers => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json"))).AsArray();

    [Fact]
    public void Real_files_give_the_answers_that_were_worked_out_apart_from_this_reader() => Assert.All(Answers, expected =>
        {
            var read = Tool.Json([
                "counts",
                Path.Combine(Folder, (string)expected["file"]),
                .. expected["options"].AsArray().Select(word => (string)word),
            ]);
            Assert.All(["start", "peakHourFactor", "volumes"], key =>
                Assert.True(JsonNode.DeepEquals(expected[key], read[key]), $"{key}: {read[key]}")
            );
        });

    /// <summary>The figures were added up from the files' cells, for the hour that their answers give.</summary>
    [Theory]
    [InlineData("petrapro.xls", new[] { 15, 33, 7, 9 })]
    [InlineData("miovision-long.csv", new[] { 1101, 2394, 747, 1953 })]
    [InlineData("utdf-combined.csv", new[] { 5, 5, 7, 4 }, "--intersection", "13")]
    public void Real_files_give_the_pedestrians_on_each_leg(string file, int[] fromNorth, params string[] options)
    {
        var people = Tool.Json(["counts", Path.Combine(Folder, file), .. options])["people"].AsObject();

        Assert.Equal([.. fromNorth, 0, 0, 0, 0], people.Select(crossing => (int)crossing.Value));
    }

    [Fact]
    public void The_real_file_that_has_no_answer_is_refused_for_want_of_a_header()
    {
        string file = Assert.Single(Directory.GetFiles(Folder, "*.csv"), path =>
            Answers.All(answer => (string)answer["file"] != Path.GetFileName(path))
        );
        var run = Tool.Run("counts", file);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Add a header line", run.Error);
    }
}
