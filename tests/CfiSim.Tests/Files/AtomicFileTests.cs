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
    public void A_path_that_cannot_be_written_is_named()
    {
        Refusal.Names(() => AtomicFile.WriteText(scratch.Folder, "x"), scratch.Folder, "folder");
        Refusal.Names(() => AtomicFile.WriteText(Path.Combine(scratch.Write("file", ""), "under.json"), "x"), "under.json");
    }
}
