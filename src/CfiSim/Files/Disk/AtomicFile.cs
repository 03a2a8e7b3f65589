using System.Text;

namespace CfiSim.Files;

/// <summary>Writes a file whole or not at all, so that a failure or Ctrl-C leaves what was there before.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        WriteAccess.Check(path);
        try
        {
            string fullPath = Path.GetFullPath(path);
            if (WriteAccess.IsPipeOrDevice(fullPath))
            {
                using var stream = new FileStream(fullPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(stream);
            }
            else
            {
                Replace(SymbolicLinks.Follow(fullPath), write);
            }
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw WriteFailure.Error(path, e);
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string temporary = WriteAccess.TemporaryPathIn(folder);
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
