using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

[Trait("Category", "External")]
public class RealFileTests
{
    private static readonly string Folder = Checkout.OutsideData("counts");

    /// <summary>The answers were worked out by a separate script. Volumes run from NBL to WBR.</summary>
    [Theory]
    [InlineData("utdf-combined.csv", "4", null, null, "336 626 182 579 811 86 123 1372 316 111 789 586")]
    [InlineData("utdf-15-minute.csv", "2", "15:30", 0.93, "293 240 89 305 318 287 294 933 98 298 1058 319")]
    [InlineData("petrapro.xls", null, "07:30", 0.953, "333 610 835 29 325 10 3 39 110 896 195 43")]
    [InlineData("atspm-pasted.txt", null, "17:05", 0.804, "171 488 0 229 1098 0 258 1847 0 43 641 0")]
    [InlineData("miovision-long.csv", null, "07:43", 0.943, "0 390 187 40 436 0 101 1006 108 0 0 0")]
    [InlineData("approach-rows.csv", "UATCD", null, null, "242 907 102 57 1692 57 48 57 171 252 83 140")]
    public void Real_files_give_the_answers_that_were_worked_out_apart_from_this_reader(
        string file,
        string? intersection,
        string? start,
        double? peakHourFactor,
        string volumes
    )
    {
        string[] options = intersection is null ? [] : ["--intersection", intersection];

        var read = Tool.Json(["counts", Path.Combine(Folder, file), .. options]);

        Assert.Equal((start, peakHourFactor), ((string)read["start"], (double?)read["peakHourFactor"]));
        var byMovement = Enum.GetNames<Movement>().Select(movement => read["volumes"][movement].ToJsonString());
        Assert.Equal(volumes, string.Join(' ', byMovement));
    }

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
        var run = Tool.Run("counts", Path.Combine(Folder, "atspm-no-header.csv"));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Add a header line", run.Error);
    }
}
