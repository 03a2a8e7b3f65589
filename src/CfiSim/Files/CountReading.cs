using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>A demand and how it was got from its file.</summary>
internal sealed record CountReading
{
    public required Demand Demand { get; init; }

    /// <summary>One line: the file, the site and the hour.</summary>
    public required string Summary { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
