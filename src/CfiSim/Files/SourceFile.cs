using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>A user's file on disk, or one that is held in memory, for readers that open a path.</summary>
/// <param name="name">Its path, or else what messages call it.</param>
/// <param name="content">Null for a file on disk.</param>
internal sealed class SourceFile(string name, byte[]? content)
{
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>Content in memory is lent to the reader as a private temporary file, which no message names.</summary>
    /// <param name="read">Is given a path, and a function that puts <see cref="Name"/> for it in a message.</param>
    public T Read<T>(Func<string, Func<string, string>, T> read)
    {
        if (content is null)
        {
            return read(Name, message => message);
        }

        string path = Lend(content);
        string Renamed(string message) => message.Replace(path, SafeText.ForTerminal(Name), StringComparison.Ordinal);
        try
        {
            return read(path, Renamed);
        }
        catch (InputException e)
        {
            throw new InputException(Renamed(e.Message), e.InnerException).WithFaults(e.Faults);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static string Lend(byte[] bytes)
    {
        string? path = null;
        try
        {
            path = Path.GetTempFileName();
            File.WriteAllBytes(path, bytes);
            return path;
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            if (path is not null)
            {
                File.Delete(path);
            }

            throw WriteFailure.Error(path ?? Path.GetTempPath(), e);
        }
    }
}
