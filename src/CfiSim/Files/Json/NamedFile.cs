using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>A file that a study or a corridor names.</summary>
internal static class NamedFile
{
    /// <summary>
    /// The file that an entry names, from the folder of the entry's own file; or else the name of a built-in, where
    /// one will do.
    /// </summary>
    /// <param name="entry">Has the name.</param>
    /// <param name="orBuiltIn">Whether a built-in network's name will do.</param>
    /// <param name="owner">What the entry's file is, as in "study".</param>
    public static string PathOf(JsonEntry entry, bool orBuiltIn, string owner)
    {
        string name = entry.Text().Trim();
        string folder = Path.GetDirectoryName(entry.File) ?? "";

        // A file written on Windows may be read on a cluster.
        string[] paths = [Path.Combine(folder, name), Path.Combine(folder, name.Replace('\\', '/'))];
        bool IsNamed(string builtIn) => builtIn.Equals(name, StringComparison.OrdinalIgnoreCase);
        return paths.FirstOrDefault(File.Exists)
            ?? (orBuiltIn ? BuiltIn.Networks.FirstOrDefault(IsNamed) : null)
            ?? throw entry.Error(
                $"{entry.Path} is {entry.Shown}, but there is no such file as {paths[0]}. "
                    + $"Paths start from the {owner}'s folder."
                    + (orBuiltIn ? $" Built in are {Wording.List(BuiltIn.Networks, "and")}." : "")
            );
    }
}
