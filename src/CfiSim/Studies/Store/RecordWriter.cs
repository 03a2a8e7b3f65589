using System.Diagnostics;
using CfiSim.Input;

namespace CfiSim.Studies;

/// <summary>Appends to a file that no other process writes, from any number of threads.</summary>
internal sealed class RecordWriter(string path) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Stopwatch sinceFlush = Stopwatch.StartNew();
    private FileStream? file;

    /// <summary>
    /// Once this returns, the record survives a crash of the process. To survive a crash of the machine it must be
    /// flushed to disk. That is slow, so it is done at most once a second.
    /// </summary>
    public void Append(ScenarioRecord record)
    {
        byte[] frame = FrameFile.Frame(record);
        lock (gate)
        {
            Guard(() => Write(frame));
            if (sinceFlush.Elapsed.TotalSeconds >= 1)
            {
                Flush();
            }
        }
    }

    /// <summary>A network file system may not say that it is full until now.</summary>
    public void Flush()
    {
        Guard(() => file?.Flush(flushToDisk: true));
        sinceFlush.Restart();
    }

    public void Dispose() => file?.Dispose();

    private void Write(byte[] frame)
    {
        file ??= new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.Write(frame);
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET reports a limit on the size of files as an argument out of range.
            string cause =
                e is ArgumentOutOfRangeException
                    ? "The file has reached the size that is allowed"
                    : e.Message.Split(" : ")[0].TrimEnd('.');
            throw InputFile.Error(
                path,
                $"cannot be written. {cause}. If the disk is full, make room. "
                    + "The finished scenarios are kept, and the same command carries on.",
                e
            );
        }
    }
}
