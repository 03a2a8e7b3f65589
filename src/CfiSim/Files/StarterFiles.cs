using CfiSim.Input;

namespace CfiSim.Files;

/// <summary>
/// The files that a new project starts from: a commented network, a demand, a study and their schemas.
/// </summary>
public static class StarterFiles
{
    private static readonly (string Name, string Resource)[] Files =
    [
        ("network.json", "starter/network.json"),
        ("demand.csv", "starter/demand.csv"),
        ("study.json", "starter/study.json"),
        ("schemas/network.schema.json", "schemas/network.schema.json"),
        ("schemas/plan.schema.json", "schemas/plan.schema.json"),
        ("schemas/study.schema.json", "schemas/study.schema.json"),
    ];

    /// <summary>Writes those that the folder does not have yet, and returns their paths.</summary>
    /// <exception cref="Model.InputException">A file cannot be written.</exception>
    public static IReadOnlyList<string> Write(string folder)
    {
        List<string> written = [];
        foreach (var (name, resource) in Files)
        {
            string path = Path.Combine([folder, .. name.Split('/')]);
            if (!Path.Exists(path))
            {
                AtomicFile.WriteText(path, BuiltIn.Text(resource));
                written.Add(path);
            }
        }

        return written;
    }
}
