using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests;

/// <summary>Checks the library's compiled types. A layer is a top folder of src/CfiSim, and a namespace.</summary>
public class LayerTests
{
    /// <summary>Each layer may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Model",
        "Graph",
        "Layouts",
        "Capacity",
        "Control",
        "Simulation",
        "Timing",
        "Analysis",
        "Input",
        "Counts",
        "Files",
        "Studies",
        "Reports",
    ];

    private static readonly string[] LayersWithoutTypes = ["Control"];

    /// <summary>Released public types that keep a namespace other than their folder's, and their layers.</summary>
    private static readonly Dictionary<string, string> ReleasedElsewhere = new()
    {
        [typeof(CountSelection).FullName] = "Counts",
    };

    private static readonly IType[] LibraryTypes =
    [
        .. new ArchLoader().LoadAssembly(typeof(DemandFile).Assembly).Build().Types,
    ];

    public static TheoryData<string> LayersWithTypes => [.. Layers.Except(LayersWithoutTypes)];

    [Theory, MemberData(nameof(LayersWithTypes))]
    public void A_layer_uses_only_those_before_it(string layer)
    {
        string[] later = Layers[(Array.IndexOf(Layers, layer) + 1)..];
        IType[] types = [.. LibraryTypes.Where(type => LayerOf(type) == layer)];

        Assert.NotEmpty(types);
        AssertNone(Uses(types, target => later.Contains(LayerOf(target))));
    }

    [Theory]
    [InlineData("Google", "Timing")]
    [InlineData("SimSharp", "Control", "Simulation")]
    [InlineData("MathNet", "Simulation", "Studies")]
    [InlineData("CsvHelper", "Counts", "Files")]
    [InlineData("ExcelDataReader", "Counts")]
    [InlineData("MessagePack", "Studies")]
    public void A_package_is_used_only_in_its_own_layers(string package, params string[] layers)
    {
        bool IsInPackage(IType type) => type.FullName.StartsWith($"{package}.", StringComparison.Ordinal);
        var mayUse = LibraryTypes.ToLookup(type => layers.Contains(LayerOf(type)));

        Assert.NotEmpty(Uses(mayUse[true], IsInPackage));
        AssertNone(Uses(mayUse[false], IsInPackage));
    }

    [Fact]
    public void Every_type_is_in_a_layer_that_is_checked()
    {
        var checkedLayers = Layers.Except(LayersWithoutTypes);
        var written = LibraryTypes.Where(type => type.FullName.StartsWith("CfiSim.", StringComparison.Ordinal));

        AssertNone(written.Where(type => !checkedLayers.Contains(LayerOf(type))).Select(type => type.FullName));
    }

    /// <summary>Compiled types do not know their folders, so this test reads the source files.</summary>
    [Theory, MemberData(nameof(LayersWithTypes))]
    public void A_file_s_namespace_is_in_the_layer_of_its_folder(string layer)
    {
        string folder = Checkout.PathOf($"src/CfiSim/{layer}");
        foreach (string file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
        {
            var lines = File.ReadLines(file);
            string declaration = lines.First(line => line.StartsWith("namespace ", StringComparison.Ordinal));
            string typeName = $"{declaration.Split(' ', ';')[1]}.{Path.GetFileNameWithoutExtension(file)}";

            Assert.True(LayerOf(typeName) == layer, $"{file} declares {declaration}");
        }
    }

    private static string LayerOf(IType type) => LayerOf(type.FullName);

    /// <summary>Null for a type from outside the library.</summary>
    private static string LayerOf(string typeName)
    {
        string layerOfNamespace = typeName.Split('.') is ["CfiSim", var layer, _, ..] ? layer : null;
        return ReleasedElsewhere.GetValueOrDefault(typeName, layerOfNamespace);
    }

    /// <summary>A line for each use that these types make of a chosen type.</summary>
    private static IEnumerable<string> Uses(IEnumerable<IType> types, Func<IType, bool> isChosen) =>
        from type in types
        from dependency in type.Dependencies
        where isChosen(dependency.Target)
        select $"{type.FullName} uses {dependency.Target.FullName}";

    /// <summary>Lists every fault in full, which Assert.Empty does not.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        string[] distinct = [.. faults.Distinct()];
        Assert.True(distinct.Length == 0, string.Join('\n', distinct));
    }
}
