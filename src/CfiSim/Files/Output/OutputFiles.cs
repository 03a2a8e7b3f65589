using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// Guards what one job writes. Before long work, it refuses outputs that cannot be written or that would replace an
/// input. Afterwards it collects the writes that fail, so that one of them costs neither the others nor the answer.
/// Links and other spellings of a path count as the same file. It is for one thread at a time.
/// </summary>
public sealed class OutputFiles
{
    private readonly List<string> inputs = [];

    /// <summary>A sentence for each write that failed.</summary>
    public IReadOnlyList<string> Failures => FailedWrites.Messages;

    internal FailedWrites FailedWrites { get; } = new();

    internal IReadOnlyList<string> Inputs => inputs;

    /// <summary>Refuses two outputs in one file, since the second would replace the first.</summary>
    /// <param name="outputs">Each path, with what the message is to call it.</param>
    /// <exception cref="InputException">Two of them are the same file.</exception>
    public static void CheckApart(params IReadOnlyList<(string Label, string Path)> outputs)
    {
        ArgumentNullException.ThrowIfNull(outputs);
        foreach (var (index, first) in outputs.Index())
        {
            foreach (var second in outputs.Skip(index + 1))
            {
                if (FileIdentity.AreSame(first.Path, second.Path))
                {
                    throw new InputException(
                        $"{first.Label} and {second.Label} name the same file, {Path.GetFullPath(first.Path)}. "
                            + "Give each its own."
                    );
                }
            }
        }
    }

    /// <summary>Names files that the job reads. Those that do not exist are ignored.</summary>
    public void AddInputs(params IEnumerable<string> paths) => inputs.AddRange(paths.Where(File.Exists));

    /// <summary>Refuses to write where the job reads. A null path is ignored.</summary>
    /// <exception cref="InputException">One of them is an input.</exception>
    public void CheckNotInputs(params IEnumerable<string?> paths)
    {
        foreach (string input in inputs.Where(File.Exists))
        {
            if (paths.OfType<string>().FirstOrDefault(output => FileIdentity.AreSame(input, output)) is { } clash)
            {
                throw new InputException(
                    $"{Path.GetFullPath(input)} is an input of this command, and its output {clash} would replace it. "
                        + "Choose another place for the output."
                );
            }
        }
    }

    /// <summary>Checks files without changing them or leaving anything behind. A null path is ignored.</summary>
    /// <exception cref="InputException">One of them is an input, or cannot be written.</exception>
    public void Check(params IEnumerable<string?> paths)
    {
        CheckNotInputs(paths);
        foreach (string path in paths.OfType<string>())
        {
            WriteAccess.Check(path);
        }
    }

    /// <summary>Checks that a folder takes new files or can be made, and then checks these files in it.</summary>
    /// <exception cref="InputException">The folder or a file cannot be written, or a file is an input.</exception>
    public void CheckFolder(string folder, params IEnumerable<string> fileNames)
    {
        WriteAccess.CheckFolder(folder);
        Check([.. fileNames.Select(name => Path.Combine(folder, name))]);
    }

    /// <summary>Returns whether a file was written. If not, the cause is added to <see cref="Failures"/>.</summary>
    /// <param name="path">The file, as messages are to name it.</param>
    /// <param name="write">Is given the path, and writes it.</param>
    /// <param name="mayReplaceInput">Whether the file may be one of the job's inputs.</param>
    public bool TryWrite(string path, Action<string> write, bool mayReplaceInput = false)
    {
        ArgumentNullException.ThrowIfNull(write);
        return FailedWrites.Attempt(() =>
        {
            CheckNotInputs(mayReplaceInput ? null : path);
            try
            {
                write(path);
            }
            catch (Exception e) when (WriteFailure.Is(e))
            {
                throw WriteFailure.Error(path, e);
            }
        });
    }

    /// <summary>Writes with a caller's guard, or else with one of its own, whose failures are then thrown.</summary>
    internal static T Guarding<T>(OutputFiles? outputs, Func<OutputFiles, T> write)
    {
        var guard = outputs ?? new OutputFiles();
        var written = write(guard);
        return outputs is null && guard.Failures.Count > 0
            ? throw new InputException(string.Join('\n', guard.Failures))
            : written;
    }
}
