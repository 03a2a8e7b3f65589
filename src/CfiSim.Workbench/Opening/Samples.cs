using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Workbench.Working;

namespace CfiSim.Workbench.Opening;

/// <summary>
/// The built-in sites. They are not loaded by name, since the library would first look for a file of that name.
/// </summary>
internal static class Samples
{
    /// <summary>What the page shows when no files are named.</summary>
    public const string First = "arterial";

    /// <summary>By the name that the command line takes, the site's own name.</summary>
    public static IReadOnlyDictionary<string, string> Titles { get; } =
        new OrderedDictionary<string, string>(
            NetworkFile.BuiltInNames.Select(name => KeyValuePair.Create(name, NetworkOf(name).Name))
        );

    /// <exception cref="InputException">There is no such site.</exception>
    public static Work Open(string name)
    {
        if (!NetworkFile.BuiltInNames.Contains(name))
        {
            throw new InputException($"The built-in sites are {string.Join(", ", NetworkFile.BuiltInNames)}.");
        }

        var network = NetworkOf(name);
        var counted = CountFile.FromBytes(Resources.Bytes($"samples/{name}.csv"), name).Read();
        byte[]? plan = Resources.Bytes($"samples/{name}-plan.json");
        return Work.Of(network, counted, plan is null ? null : PlanFile.FromBytes(plan, network, name));
    }

    private static Network NetworkOf(string name) =>
        NetworkFile.FromBytes(Resources.Bytes($"samples/{name}.json"), name);
}
