namespace CfiSim.Files;

/// <summary>Tells whether two paths lead to one file, whatever links, mounts or spellings lie on the way.</summary>
internal static class FileIdentity
{
    /// <summary>Used only where the file system cannot be asked. Windows and macOS ignore case by default.</summary>
    private static StringComparison NameComparison =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparison.OrdinalIgnoreCase
            : StringComparison.Ordinal;

    /// <summary>Files that do not exist yet are the same if they would get one name in one folder.</summary>
    public static bool AreSame(string first, string second)
    {
        if (!IsPath(first) || !IsPath(second))
        {
            return false;
        }

        first = Path.TrimEndingDirectorySeparator(Path.GetFullPath(first));
        second = Path.TrimEndingDirectorySeparator(Path.GetFullPath(second));
        if (NumberOf(first) is { } firstNumber && NumberOf(second) is { } secondNumber)
        {
            return firstNumber == secondNumber;
        }

        try
        {
            return HaveSameNameAndFolder(SymbolicLinks.Follow(first), SymbolicLinks.Follow(second));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A link that cannot be followed leads to no file, and cannot be written through either.
            return false;
        }
    }

    /// <summary>Whether the text could name a file at all.</summary>
    public static bool IsPath(string text) =>
        !string.IsNullOrWhiteSpace(text) && !text.Contains('\0', StringComparison.Ordinal);

    private static bool HaveSameNameAndFolder(string first, string second)
    {
        string? firstFolder = Path.GetDirectoryName(first);
        string? secondFolder = Path.GetDirectoryName(second);
        if (firstFolder is null || secondFolder is null)
        {
            return first.Equals(second, NameComparison);
        }

        return Path.GetFileName(first).Equals(Path.GetFileName(second), NameComparison)
            && AreSame(firstFolder, secondFolder);
    }

    /// <summary>Null for a missing file, and on the network drives that give every file the number 0.</summary>
    private static (ulong Volume, ulong File)? NumberOf(string fullPath)
    {
        if (OperatingSystem.IsWindows())
        {
            return WindowsFileStatus.Of(fullPath) is { Index: not (0 or ulong.MaxValue) } windows
                ? (windows.Volume, windows.Index)
                : null;
        }

        return UnixFileStatus.Of(fullPath) is { Inode: not 0 } unix ? (unix.Device, unix.Inode) : null;
    }
}
