namespace CfiSim.Input;

/// <summary>A user's file on disk, or one that is held in memory.</summary>
/// <param name="name">Its path, or else what messages call it.</param>
/// <param name="content">Null for a file on disk.</param>
internal sealed class SourceFile(string name, byte[]? content = null)
{
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    public bool IsInMemory => content is not null;

    /// <exception cref="Model.InputException">It cannot be read, or is beyond the limit.</exception>
    public ArraySegment<byte> Read(int maxMegabytes)
    {
        if (content is null)
        {
            return InputFile.Read(Name, maxMegabytes);
        }

        return content.Length <= (long)maxMegabytes * InputFile.Megabyte
            ? content
            : throw InputFile.TooLarge(Name, maxMegabytes);
    }
}
