using System.Security.Cryptography;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// The list of the plan files that CfiSim wrote in a results folder, each with the SHA-256 of its bytes.
/// It is the proof that a file is an earlier run's unedited output, and so may be removed.
/// </summary>
internal sealed class PlanManifest
{
    public const string FileName = ".cfisim-plans.json";

    private const int Format = 1;
    private const int MaxPlanMegabytes = 1;

    private readonly string folder;
    private readonly SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);

    private PlanManifest(string folder) => this.folder = folder;

    public IReadOnlyList<string> Names => [.. hashes.Keys];

    /// <summary>A manifest that is missing or damaged proves nothing, and is read as empty.</summary>
    public static PlanManifest Read(string folder)
    {
        var manifest = new PlanManifest(folder);
        try
        {
            var root = JsonFile.Load(Path.Combine(folder, FileName), Format, "plans");
            foreach (var plan in root["plans"]?.Items() ?? [])
            {
                string name = plan.Object("file", "sha256").Required("file", "a file's name").Text();
                if (FileIdentity.IsPath(name) && name == Path.GetFileName(name))
                {
                    manifest.hashes[name] = plan.Required("sha256", "the file's hash").Text();
                }
            }

            return manifest;
        }
        catch (InputException)
        {
            return new PlanManifest(folder);
        }
    }

    /// <summary>Records the file as it is now.</summary>
    public void Add(string name)
    {
        if (HashOf(name) is { } hash)
        {
            hashes[name] = hash;
        }
    }

    public void Remove(string name) => hashes.Remove(name);

    public bool IsUnchanged(string name) => hashes.TryGetValue(name, out string? hash) && hash == HashOf(name);

    public void Save()
    {
        string path = Path.Combine(folder, FileName);
        if (hashes.Count == 0 && !File.Exists(path))
        {
            return;
        }

        string text = JsonFile.Write(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteStartArray("plans");
            foreach (var (name, hash) in hashes)
            {
                json.WriteStartObject();
                json.WriteString("file", name);
                json.WriteString("sha256", hash);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        });
        AtomicFile.WriteText(path, text);
    }

    /// <summary>Null unless it is a plain file that can be read. A link or a pipe is one that the user made.</summary>
    private string? HashOf(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        if (!file.Exists || file.LinkTarget is not null || WriteAccess.IsPipeOrDevice(file.FullName))
        {
            return null;
        }

        try
        {
            return Convert.ToHexStringLower(SHA256.HashData(InputFile.Read(file.FullName, MaxPlanMegabytes)));
        }
        catch (InputException)
        {
            return null;
        }
    }
}
