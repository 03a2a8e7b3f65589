namespace CfiSim.Files;

/// <summary>What was written for another program. Immutable.</summary>
public sealed class ExportResult
{
    internal ExportResult(IEnumerable<string> written, IEnumerable<string> warnings)
    {
        Written = [.. written];
        Warnings = [.. warnings];
    }

    /// <summary>The paths of the files. The one to open comes last.</summary>
    public IReadOnlyList<string> Written { get; }

    /// <summary>Sentences on the network, and on what the other program's files cannot hold.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
