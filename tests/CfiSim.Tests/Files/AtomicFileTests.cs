using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_old_file_and_nothing_else()
    {
        string path = scratch.Write("plan.json", "old");
        Assert.Throws<OperationCanceledException>(() => AtomicFile.Write(path, stream =>
            {
                stream.WriteByte(1);
                throw new OperationCanceledException();
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void A_read_only_file_is_not_replaced()
    {
        var file = new FileInfo(scratch.Write("plan.json", "old")) { IsReadOnly = true };

        Refusal.Names(() => AtomicFile.WriteText(file.FullName, "new"), "plan.json", "read-only");

        Assert.Equal("old", File.ReadAllText(file.FullName));
        file.IsReadOnly = false;
    }

    [UnixFact]
    public async Task A_named_pipe_is_written_through_and_stays_a_pipe()
    {
        Shell.Run("mkfifo pipe", scratch.Folder);
        var reader = Task.Run(() => Shell.Run("timeout 60 cat pipe", scratch.Folder));

        AtomicFile.WriteText(scratch.PathOf("pipe"), "plan");

        Assert.Equal("plan", (await reader).Output);
        Assert.Equal(0, Shell.Run("test -p pipe", scratch.Folder).ExitCode);
    }

    [UnixFact]
    public void A_relative_link_in_a_linked_folder_leads_where_the_system_says()
    {
        Shell.Run("mkdir -p real/sub; ln -s real/sub link; ln -s ../plan.json real/sub/latest", scratch.Folder);
        string bystander = scratch.Write("plan.json", "mine");

        AtomicFile.WriteText(scratch.PathOf("link/latest"), "new");

        Assert.Equal("new", File.ReadAllText(scratch.PathOf("real/plan.json")));
        Assert.Equal("mine", File.ReadAllText(bystander));
    }

    [Fact]
    public void A_path_that_cannot_be_written_is_named()
    {
        Refusal.Names(() => AtomicFile.WriteText(scratch.Folder, "x"), scratch.Folder, "folder");
        Refusal.Names(() => AtomicFile.WriteText(Path.Combine(scratch.Write("file", ""), "under.json"), "x"), "under.json");
    }
}
