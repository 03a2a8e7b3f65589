namespace CfiSim.Model;

/// <summary>One reason why a network, a demand or a plan cannot be used, and where it is. Immutable.</summary>
public sealed class Fault
{
    internal Fault(string path, string message, int? line = null)
    {
        Path = path;
        Message = message;
        Line = line;
    }

    /// <summary>
    /// In the file's own keys, as in "legs.south.bayLength" or "signals.main.phases[0].split", or a demand's column,
    /// such as "NBL". Where several values cannot go together, it is one of them, and the message names them all.
    /// </summary>
    public string Path { get; }

    /// <summary>What is wrong and what would be accepted. Lengths and speeds are in the network's own units.</summary>
    public string Message { get; }

    /// <summary>The line of the file or text, from 1; null for a model that was built in code.</summary>
    public int? Line { get; }

    /// <summary>The path and the message.</summary>
    public override string ToString() => $"{Path}: {Message}";
}
