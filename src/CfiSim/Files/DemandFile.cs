using CfiSim.Counts;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// Reads a demand from a CSV of hourly volumes, or from a count file as a counting firm, a city or Synchro wrote it.
/// </summary>
public static class DemandFile
{
    /// <summary>
    /// Reads one intersection's peak hour, or the period asked for, with its intervals and heavy vehicles where they
    /// were counted.
    /// </summary>
    /// <param name="path">A file, or else the name of a built-in network for its sample demand.</param>
    /// <param name="selection">The intersection and period, where the file has several.</param>
    /// <exception cref="InputException">
    /// The file is missing, has an error, or can be read in more than one way.
    /// </exception>
    public static Demand Load(string path, CountSelection? selection = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(path, selection ?? new()).Demand;
    }

    internal static CountReading Read(string path, CountSelection selection) => Read(new SourceFile(path), selection);

    internal static CountReading Read(SourceFile file, CountSelection selection)
    {
        if (selection is { Peak: not null } and ({ From: not null } or { To: not null }))
        {
            throw new InputException("--peak finds a period, and --from and --to give one. Use one or the other.");
        }

        var reading = CountReader.Read(file, selection);
        return reading with
        {
            Demand = reading.Demand.Grown(selection.Growth),
            Peak = selection.Peak,
            Growth = selection.Growth,
        };
    }

    /// <summary>The plain form, with one demand a row.</summary>
    internal static IReadOnlyList<Demand> ReadTable(string path) => ReadTable(path, null, out _);

    /// <summary>The same, with the user's names for its columns if there are any, and the reader's warnings.</summary>
    internal static IReadOnlyList<Demand> ReadTable(string path, string? columns, out IReadOnlyList<string> warnings)
    {
        var table = new DemandTable(path, columns);
        var demands = table.Read();
        warnings = [.. table.Warnings];
        return demands;
    }
}
