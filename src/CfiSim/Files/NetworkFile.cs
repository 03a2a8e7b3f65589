using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads and writes networks as JSON. Its members are safe on any thread.</summary>
public static class NetworkFile
{
    /// <summary>The networks that ship with the library. Each name also stands for a sample demand.</summary>
    public static IReadOnlyList<string> BuiltInNames => BuiltIn.Networks;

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
                "there is no such file or built-in network. "
                    + $"Give a network file, or {Wording.List(BuiltIn.Networks, "or")}."
            );
    }

    /// <summary>Writes a network in its own units, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">A value is beyond its bounds, or the file cannot be written.</exception>
    public static void Save(Network network, string path) => AtomicFile.WriteText(path, ToJson(network));

    /// <summary>Reads a network's text, and checks that it can be built and timed.</summary>
    /// <param name="json">As a network file has it.</param>
    /// <param name="fileName">What errors call the text. A network that has no name is named after it.</param>
    /// <exception cref="InputException">The text has an error.</exception>
    public static Network Parse(string json, string fileName = "network.json")
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(fileName);
        return NetworkReader.Read(JsonFile.Parse(json, fileName, NetworkFormats.Latest, NetworkKeys.Root));
    }

    /// <summary>Reads a network from a file's bytes, in any encoding that <see cref="Load"/> reads.</summary>
    /// <exception cref="InputException">The file has an error.</exception>
    public static Network FromBytes(ReadOnlySpan<byte> content, string fileName)
    {
        var file = new SourceFile(fileName, content.ToArray());
        return NetworkReader.Read(JsonFile.Load(file, NetworkFormats.Latest, NetworkKeys.Root));
    }

    /// <summary>The text that <see cref="Save"/> writes.</summary>
    /// <exception cref="InputException">A value is beyond its bounds.</exception>
    public static string ToJson(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        InputException.ThrowIfAny(Checked.BadNetwork, NetworkValues.FaultsOf(network));
        return JsonFile.Write(writer => NetworkWriter.Write(writer, network));
    }
}
