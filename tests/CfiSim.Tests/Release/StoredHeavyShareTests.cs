using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>The release did not read a row of "% Heavy". It ran one of this study's two scenarios.</summary>
public sealed class StoredHeavyShareTests : IDisposable
{
    private const string Continued = "without the heavy shares";

    private readonly Scratch scratch = new();

    public StoredHeavyShareTests() => Fixture.Copy(Path.Combine("studies", "percent-heavy"), scratch.Folder);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_study_continues_as_it_began_and_says_so()
    {
        var summary = Tool.Json("study", "run", scratch.PathOf("study.json"), "-o", scratch.Folder);

        var release = CsvFile.Read(Fixture.PathOf("studies", "percent-heavy", "results.csv"));
        int columns = release.Columns.Length;
        Assert.Equal(2, (int)summary["finished"]);
        Assert.Contains(Continued, summary["warnings"].ToJsonString());
        Assert.Empty(release.Lines(columns).Except(CsvFile.Read(scratch.PathOf("results.csv")).Lines(columns)));
    }

    [Fact]
    public void In_a_new_folder_it_has_the_shares()
    {
        var summary = Tool.Json("study", "run", scratch.PathOf("study.json"), "-o", scratch.PathOf("anew"));

        Assert.DoesNotContain(Continued, summary["warnings"].ToJsonString());
    }

    [Fact]
    public void Other_volumes_are_still_another_study()
    {
        scratch.Write("counts.csv", File.ReadAllText(scratch.PathOf("counts.csv")).Replace("240", "241"));

        var run = Tool.Run("study", "run", scratch.PathOf("study.json"), "-o", scratch.Folder);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("demands", run.Error);
    }
}
