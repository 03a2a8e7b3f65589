using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Cli;

/// <summary>Checks a command's output files before the work starts, and writes them when it ends.</summary>
/// <param name="arguments">The command's arguments. Those that name files are its inputs.</param>
/// <param name="failures">Takes the writes that fail in spite of the check.</param>
internal sealed class OutputFiles(IReadOnlyList<string> arguments, FailedWrites failures)
{
    public IReadOnlyList<string> Inputs { get; private set; } = [.. arguments.Where(File.Exists)];

    public FailedWrites Failures => failures;

    /// <summary>Refuses to write where the command reads, since that would lose the user's file.</summary>
    public static void SpareInputs(IEnumerable<string> inputs, params IEnumerable<string?> outputs)
    {
        foreach (string input in inputs.Where(File.Exists))
        {
            if (outputs.OfType<string>().FirstOrDefault(output => FileIdentity.AreSame(input, output)) is { } clash)
            {
                throw new InputException(
                    $"{Path.GetFullPath(input)} is an input of this command, and its output {clash} would replace it. "
                        + "Choose another place for the output."
                );
            }
        }
    }

    /// <summary>Refuses two outputs in one file, since the second would replace the first.</summary>
    public static void KeepApart(IReadOnlyList<(string Option, string Path)> outputs)
    {
        foreach (var (index, first) in outputs.Index())
        {
            foreach (var second in outputs.Skip(index + 1))
            {
                if (FileIdentity.AreSame(first.Path, second.Path))
                {
                    throw new InputException(
                        $"{first.Option} and {second.Option} name the same file, {Path.GetFullPath(first.Path)}. "
                            + "Give each its own."
                    );
                }
            }
        }
    }

    /// <summary>For the files that a command reads through an option.</summary>
    public void AddInputs(IEnumerable<string> paths) => Inputs = [.. Inputs, .. paths.Where(File.Exists)];

    /// <summary>Refuses a path that is an input or cannot be written. An option left out is passed as null.</summary>
    public void Check(params IEnumerable<string?> paths)
    {
        SpareInputs(Inputs, paths);
        foreach (string path in paths.OfType<string>())
        {
            WriteAccess.Check(path);
        }
    }

    /// <summary>Returns whether the file was written. A failure is told after the answer has been printed.</summary>
    public bool Save(string path, Action<string> save) =>
        failures.Attempt(() =>
        {
            SpareInputs(Inputs, path);
            save(path);
        });
}
