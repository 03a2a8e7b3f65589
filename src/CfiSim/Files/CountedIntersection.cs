namespace CfiSim.Files;

/// <summary>An intersection of a count file. A selection takes its ID or its name. Immutable.</summary>
public sealed class CountedIntersection
{
    internal CountedIntersection(string? id, string? name) => (Id, Name) = (id, name);

    /// <summary>Null where the file gives none.</summary>
    public string? Id { get; }

    /// <summary>Null where the file gives none.</summary>
    public string? Name { get; }
}
