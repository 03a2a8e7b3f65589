using System.Text.Json;
using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>A command still gives every JSON field, file and CSV column that the release gave.</summary>
public sealed class CommandOutputTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Cases => Fixture.NamesIn("outputs");

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Cases))]
    public void A_command_keeps_its_fields_files_and_columns(string name)
    {
        var release = JsonNode.Parse(File.ReadAllText(Fixture.PathOf("outputs", name)));
        Fixture.Copy("sites", scratch.PathOf("sites"));
        Fixture.Copy("studies", scratch.PathOf("studies"));
        Fixture.Copy("counts", scratch.PathOf("counts"));
        DeleteStudyTables();

        var run = Tool.Run([.. Words(release["command"]).Select(InScratch)]);

        Assert.True(run.ExitCode == (int)release["exitCode"], $"The exit code is {run.ExitCode}. {run.Error}");
        AssertFields(release["fields"].AsObject(), run.Output);
        AssertFiles(release["files"].AsObject());
    }

    private static string[] Words(JsonNode words) => words.Deserialize<string[]>();

    private static void AssertFields(JsonObject kinds, string output)
    {
        var document = kinds.Count == 0 ? null : JsonNode.Parse(output);
        var missing = kinds.Where(field => !JsonFields.Has(document, field.Key, (string)field.Value));
        Assert.Empty(missing.Select(field => $"{field.Key} ({field.Value})"));
    }

    /// <summary>Each file has a list of its columns, which is empty unless it is a CSV file.</summary>
    private void AssertFiles(JsonObject files)
    {
        foreach (var (name, listed) in files)
        {
            Assert.True(File.Exists(scratch.PathOf(name)), $"{name} was not written.");
            string[] columns = Words(listed);
            if (columns.Length > 0)
            {
                var today = CsvFile.Read(scratch.PathOf(name));
                Assert.Equal(columns, today.Columns.Take(columns.Length));
            }
        }
    }

    /// <summary>Otherwise the release's own tables could pass for today's.</summary>
    private void DeleteStudyTables()
    {
        string studies = scratch.PathOf("studies");
        string[] results = Directory.GetFiles(studies, "results.csv", SearchOption.AllDirectories);
        string[] figures = Directory.GetFiles(studies, "figure-*.csv", SearchOption.AllDirectories);
        foreach (string table in results.Concat(figures))
        {
            File.Delete(table);
        }
    }

    private string InScratch(string argument) =>
        argument.StartsWith("./", StringComparison.Ordinal) ? Path.GetFullPath(argument, scratch.Folder) : argument;
}
