using CfiSim.Counts;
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

    internal static CountReading Read(string path, CountSelection selection) => new CountReader(path, selection).Read();

    /// <summary>The plain form, with one demand a row.</summary>
    internal static IReadOnlyList<Demand> ReadTable(string path) => DemandTable.Read(path);
}
