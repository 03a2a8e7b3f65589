using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>Finds the files that record what release 0.1.0 did.</summary>
internal static class Fixture
{
    public static string PathOf(params string[] parts) =>
        Path.Combine([Checkout.Root, "tests", "CfiSim.Tests", "Release", "Fixtures", .. parts]);

    /// <summary>The names of the files and folders in one folder of the fixtures.</summary>
    public static TheoryData<string> NamesIn(string folder)
    {
        string[] paths = Directory.GetFileSystemEntries(PathOf(folder));
        return [.. paths.Select(Path.GetFileName).Order()];
    }

    /// <summary>Copies a folder of the fixtures, for a command that writes beside its input.</summary>
    public static void Copy(string folder, string destination)
    {
        string source = PathOf(folder);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(destination, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }
}
