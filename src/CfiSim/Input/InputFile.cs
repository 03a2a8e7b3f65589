using CfiSim.Model;

namespace CfiSim.Input;

/// <summary>Opens users' files within a limit on their size, and words the errors found in them.</summary>
internal static class InputFile
{
    public const int Megabyte = 1 << 20;

    public static ArraySegment<byte> Read(string path, int maxMegabytes)
    {
        if (Directory.Exists(path))
        {
            throw Error(path, "this is a folder; give the name of a file.");
        }

        if (!File.Exists(path))
        {
            throw Error(path, "there is no such file.");
        }

        try
        {
            // The user may have the file open in a spreadsheet.
            const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Shared);
            return ReadAll(file, (long)maxMegabytes * Megabyte) ?? throw TooLarge(path, maxMegabytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Error(path, $"cannot be read. {e.Message}", e);
        }
    }

    public static InputException TooLarge(string path, int maxMegabytes) =>
        Error(path, $"the file is larger than the limit of {maxMegabytes} MB.");

    public static InputException Error(string place, string problem, Exception? cause = null) =>
        new(SafeText.ForTerminal($"{(place.Length == 0 ? "\"\"" : place)}: {problem}"), cause);

    public static InputException Error(string path, long line, string problem) =>
        Error($"{path}, line {line}", problem);

    /// <summary>Null past the limit. A pipe has no length, so its bytes are counted as they come.</summary>
    private static ArraySegment<byte>? ReadAll(FileStream file, long limit)
    {
        long length = file.CanSeek ? file.Length : 0;
        if (length > limit)
        {
            return null;
        }

        using var bytes = new MemoryStream((int)length);
        byte[] block = new byte[1 << 16];
        for (int read = file.Read(block); read > 0; read = file.Read(block))
        {
            if (bytes.Length + read > limit)
            {
                return null;
            }

            bytes.Write(block, 0, read);
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
