using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Finds out whether a file can be written, without changing it and without leaving anything behind.</summary>
internal static class WriteAccess
{
    private const UnixFileMode AnyoneWrites =
        UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <exception cref="InputException">A write to this path would fail, or would replace a protected file.</exception>
    public static void Check(string path)
    {
        if (!FileIdentity.IsPath(path))
        {
            throw new InputException($"Cannot write to \"{SafeText.ForTerminal(path)}\": give the name of a file.");
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw InputFile.Error(path, "cannot be written, since it is a folder; give the name of a file.");
        }

        try
        {
            // A pipe is not opened to test it, since its reader would take the closing for the end of the data.
            string fullPath = Path.GetFullPath(path);
            if (!IsPipeOrDevice(fullPath))
            {
                string target = SymbolicLinks.Follow(fullPath);
                TestFile(target);
                TestFolder(Path.GetDirectoryName(target) ?? target);
            }
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw WriteFailure.Error(path, e);
        }
    }

    /// <exception cref="InputException">The folder can neither take new files nor be made.</exception>
    public static void CheckFolder(string folder)
    {
        if (!FileIdentity.IsPath(folder))
        {
            throw new InputException($"Cannot write to {SafeText.Quote(folder)}: give the name of a folder.");
        }

        try
        {
            TestFolder(Path.GetFullPath(folder));
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw WriteFailure.Error(folder, e);
        }
    }

    /// <summary>These are written in place, since a rename would put a plain file where they were.</summary>
    public static bool IsPipeOrDevice(string fullPath)
    {
        if (OperatingSystem.IsWindows())
        {
            return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        // /dev/stdout leads to a plain file when standard output is redirected to one.
        return UnixFileStatus.Of(fullPath) is { } status
            && (status.IsSpecial || Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd");
    }

    /// <summary>Goes by the file's mode or attribute, so that it holds for root too.</summary>
    public static bool IsReadOnly(string file) =>
        OperatingSystem.IsWindows()
            ? File.GetAttributes(file).HasFlag(FileAttributes.ReadOnly)
            : !File.GetUnixFileMode(file).HasFlag(UnixFileMode.UserWrite);

    public static string TemporaryPathIn(string folder) => Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");

    private static void TestFile(string file)
    {
        if (!File.Exists(file))
        {
            return;
        }

        if (IsReadOnly(file))
        {
            throw new IOException("It is read-only. Make it writable, or choose another place for the output.");
        }

        File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
    }

    private static void TestFolder(string folder)
    {
        string existing = folder;
        while (!Directory.Exists(existing))
        {
            if (File.Exists(Path.TrimEndingDirectorySeparator(existing)))
            {
                throw new IOException($"{existing} is a file, not a folder.");
            }

            existing = Path.GetDirectoryName(existing) ?? throw new IOException($"There is no drive {existing}.");
        }

        // On Windows, a folder's read-only attribute does not protect it.
        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(existing) & AnyoneWrites) == 0)
        {
            throw new IOException($"The folder {existing} is read-only.");
        }

        // Windows may allow a new folder where it forbids a new file, as it does in C:\.
        string probe = TemporaryPathIn(existing);
        if (existing == folder)
        {
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
        else
        {
            Directory.CreateDirectory(probe).Delete();
        }
    }
}
