using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files;

public sealed class FileIdentityTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [UnixTheory]
    [InlineData("real/a", "link/a", true), InlineData("real/a", "hard", true), InlineData("real/a", "deep/up", true)]
    [InlineData("real/new", "link/new", true), InlineData("real/x/y", "link/x/y", true)]
    [InlineData("real/new", "dangling", true), InlineData("real/a", "copy", false)]
    [InlineData("real/new", "link/other", false), InlineData("real/a", "loop", false), InlineData("real/a", "", false)]
    public void Paths_are_compared_by_the_file_that_they_lead_to(string first, string second, bool same)
    {
        var setUp = Shell.Run(
            "mkdir -p real/sub; echo 1 >real/a; cp -p real/a copy; ln real/a hard; ln -s real link; "
                + "ln -s real/sub deep; ln -s ../a real/sub/up; ln -s real/new dangling; ln -s loop loop",
            scratch.Folder
        );
        Assert.Equal(0, setUp.ExitCode);

        Assert.Equal(same, FileIdentity.AreSame(scratch.PathOf(first), scratch.PathOf(second)));
    }

    [Fact]
    public void Names_that_differ_in_case_are_one_file_exactly_where_the_file_system_says_so()
    {
        string lower = scratch.Write("counts.csv", "first");
        string upper = scratch.Write("COUNTS.csv", "second");
        bool wasReplaced = File.ReadAllText(lower) == "second";

        Assert.Equal(wasReplaced, FileIdentity.AreSame(lower, upper));
    }
}
