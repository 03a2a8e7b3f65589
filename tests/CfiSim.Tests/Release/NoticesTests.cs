using System.IO.Enumeration;
using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>Holds THIRD-PARTY-NOTICES.txt against the files that the tool's dependencies bring.</summary>
public class NoticesTests
{
    private static readonly string[] AssetKinds = ["runtime", "native", "runtimeTargets"];

    [Fact]
    public void Every_third_party_file_of_the_tool_has_a_notice()
    {
        string[] patterns = [.. Entries("Files: ").SelectMany(entry => entry.Split(' '))];
        string[] files = [.. ThirdPartyFiles()];

        var withoutNotice = files.Where(file => !patterns.Any(pattern => Matches(pattern, file)));

        Assert.Contains("SimSharp.dll", files);
        Assert.Contains(files, file => Matches("google-ortools-native.*", file));
        Assert.Empty(withoutNotice);
    }

    [Fact]
    public void Every_licence_that_a_notice_names_is_given_in_full()
    {
        string[] named = [.. Entries("Licence: ").Distinct().Order()];
        string[] given = [.. Entries("Licence text: ").Order()];

        Assert.NotEmpty(named);
        Assert.Equal(named, given);
    }

    [Fact]
    public void The_notices_describe_the_version_of_OR_Tools_that_is_shipped()
    {
        // Its native files have other libraries inside them, which no list of files can show.
        string package = Packages().Single(entry => Matches("Google.OrTools/*", entry.Key)).Key;
        string version = package.Split('/')[1];

        string notices = File.ReadAllText(Checkout.PathOf("THIRD-PARTY-NOTICES.txt"));

        Assert.Contains($"OR-Tools {version}.", notices);
    }

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);

    private static IEnumerable<string> Entries(string label) =>
        from line in File.ReadLines(Checkout.PathOf("THIRD-PARTY-NOTICES.txt"))
        where line.StartsWith(label, StringComparison.Ordinal)
        select line[label.Length..];

    private static IEnumerable<string> ThirdPartyFiles() =>
        from package in Packages()
        where !Matches("CfiSim*", package.Key)
        from kind in AssetKinds
        from asset in package.Value[kind]?.AsObject() ?? []
        select Path.GetFileName(asset.Key);

    /// <summary>What the tool loads, by name and version, as the build recorded it.</summary>
    private static JsonObject Packages()
    {
        string path = Path.ChangeExtension(Tool.Assembly, ".deps.json");
        var dependencies = JsonNode.Parse(File.ReadAllText(path));
        string target = (string)dependencies["runtimeTarget"]["name"];
        return dependencies["targets"][target].AsObject();
    }
}
