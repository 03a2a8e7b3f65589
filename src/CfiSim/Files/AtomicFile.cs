using System.Text;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Writes a file whole or not at all, so that a failure or Ctrl-C leaves what was there before.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException($"Cannot write to \"{SafeText.ForTerminal(path)}\": give the name of a file.");
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw InputFile.Error(path, "cannot be written, since it is a folder; give the name of a file.");
        }

        try
        {
            Replace(Path.GetFullPath(path), write);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw InputFile.Error(path, $"cannot be written. {e.Message}", e);
        }
    }

    private static void Replace(string path, Action<Stream> write)
    {
        // A rename would put a plain file in the place of a device such as /dev/null.
        if (Path.GetDirectoryName(path) is "/dev" or "/dev/fd")
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string target = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string temporary = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = File.Create(temporary))
            {
                write(stream);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
