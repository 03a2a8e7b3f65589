using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads corridors, with the networks, demands and plans that they name.</summary>
public static class CorridorFile
{
    /// <summary>Reads a corridor, and checks that its sites fit together along the road.</summary>
    /// <param name="path">The files that it names are found from its folder.</param>
    /// <param name="counts">Overrides what every site picks from its count file.</param>
    /// <param name="needsPlans">If false, a plan that cannot be used is left out with a warning.</param>
    /// <exception cref="InputException">A file is missing or has an error.</exception>
    public static CorridorReading Read(string path, CountOptions? counts = null, bool needsPlans = true)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new CorridorReader(counts ?? new(), needsPlans).Read(path);
    }
}
