using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads and writes networks as JSON.</summary>
public static class NetworkFile
{
    /// <summary>Reads a network and checks that it can be built and timed.</summary>
    /// <param name="pathOrName">A file, or else the name of a built-in network, such as "arterial".</param>
    /// <exception cref="InputException">There is no such network, or the file has an error.</exception>
    public static Network Load(string pathOrName)
    {
        ArgumentNullException.ThrowIfNull(pathOrName);
        if (BuiltIn.NetworkNamed(pathOrName) is { } name)
        {
            return Parse(BuiltIn.Text($"networks/{name}.json"), name);
        }

        return Path.Exists(pathOrName)
            ? NetworkReader.Read(JsonFile.Load(pathOrName, NetworkFormats.Latest, NetworkKeys.Root))
            : throw InputFile.Error(
                pathOrName,
                "there is no such file or built-in network. " + $"Give a network file, or {Wording.List(BuiltIn.Networks, "or")}."
            );
    }

    /// <summary>Writes a network in its own units, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Network network, string path)
    {
        ArgumentNullException.ThrowIfNull(network);
        AtomicFile.WriteText(path, ToJson(network));
    }

    /// <summary>Reads a network's text. Errors name it by the path.</summary>
    internal static Network Parse(string json, string path) =>
        NetworkReader.Read(JsonFile.Parse(json, path, NetworkFormats.Latest, NetworkKeys.Root));

    internal static string ToJson(Network network) => JsonFile.Write(writer => NetworkWriter.Write(writer, network));
}
