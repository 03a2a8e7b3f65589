namespace CfiSim.Files;

/// <summary>Finds the file that a symbolic link leads to, as the operating system would.</summary>
internal static class SymbolicLinks
{
    private const int MostLinks = 40;

    /// <summary>The path itself unless it is a link. The file at the end need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Follow(string fullPath)
    {
        if (new FileInfo(fullPath).LinkTarget is null)
        {
            return fullPath;
        }

        // On Unix, .NET takes a link's ".." from the path as written, which is wrong inside a linked folder.
        return OperatingSystem.IsWindows()
            ? File.ResolveLinkTarget(fullPath, returnFinalTarget: true)!.FullName
            : WithoutLinks(fullPath, linksFollowed: 0);
    }

    private static string WithoutLinks(string path, int linksFollowed)
    {
        if (linksFollowed > MostLinks)
        {
            throw new IOException("Its symbolic links form a loop.");
        }

        string reached = "/";
        foreach (string name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(name, reached);
            reached = new FileInfo(next).LinkTarget is { } target
                ? WithoutLinks(Path.Combine(reached, target), linksFollowed + 1)
                : next;
        }

        return reached;
    }
}
