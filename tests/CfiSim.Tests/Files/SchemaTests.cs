using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files;

/// <summary>Tries every key, bound, word and default of each schema on the reader itself.</summary>
public sealed class SchemaTests : IDisposable
{
    private readonly Scratch scratch = new();
    private JsonNode root;
    private string sample;
    private Func<string, string> read;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_network_schema_is_true_to_the_reader() =>
        Check("network", """{ "format": 2 }""", path => NetworkFile.ToJson(NetworkFile.Load(path)));

    [Fact]
    public void The_network_schema_denies_format_1_the_keys_that_the_reader_does()
    {
        var format1 = Schema("network")["then"];
        Assert.Equal(NetworkKeys.Root.Format2, Denied(format1));
        Assert.Equal(NetworkKeys.Traffic.Format2, Denied(format1["properties"]["traffic"]));
        Assert.Equal(NetworkKeys.Signals.Format2, Denied(format1["properties"]["signals"]));
        Assert.Equal(NetworkKeys.Leg.Format2, Denied(format1["properties"]["legs"]["additionalProperties"]));
    }

    [Fact]
    public void The_plan_schema_is_true_to_the_reader() =>
        Check("plan", PlanFileTests.TwoLegPlan.ToLowerInvariant().Replace("\"format\": 1", "\"format\": 2"), path =>
            PlanFile.ToJson(PlanFile.Load(path, NetworkFile.Load("two-leg-cfi")))
        );

    [Fact]
    public void The_plan_schema_denies_format_1_the_keys_that_the_reader_does()
    {
        var signal = Schema("plan")["then"]["properties"]["signals"]["additionalProperties"];
        Assert.Equal(PlanReader.SignalKeys.Format2, Denied(signal));
        Assert.Equal(PlanReader.PhaseKeys.Format2, Denied(signal["properties"]["phases"]["items"]));
    }

    [Theory]
    [
        InlineData("""{ "monteCarlo": { "demand": "paper", "count": 2 } }"""),
        InlineData("""{ "scale": { "demand": "paper", "factors": [1] } }""")
    ]
    public void The_study_schema_is_true_to_the_reader(string scenarios) =>
        Check("study", $$"""{ "format": 1, "network": "paper", "methods": ["practice"], "scenarios": {{scenarios}} }""", path =>
            StudyFile.Load(path) is var study ? $"{study.Options} {study.Scenarios.Description}" : ""
        );

    [Fact]
    public void The_schemas_list_the_phases_of_every_layout()
    {
        var signals = BuiltIn.Networks.SelectMany(name => Site.Of(NetworkFile.Load(name)).Signals);
        var phases = signals.SelectMany(signal => signal.Phases.Select(phase => $"{signal.Name}.{phase.Name}")).ToHashSet();
        static IEnumerable<string> Words(JsonNode node) => node["enum"].AsArray().Select(word => (string)word);
        Assert.Equal(phases, [.. Words(Schema("network")["properties"]["signals"]["properties"]["phases"]["propertyNames"])]);

        root = Schema("plan");
        Assert.Equal(
            phases,
            [
                .. root["properties"]
                    ["signals"]["properties"]
                    .AsObject()
                    .SelectMany(signal =>
                        Words(Resolve(signal.Value)["properties"]["phases"]["items"]["else"]["properties"]["name"])
                            .Select(name => $"{signal.Key}.{name}")
                    ),
            ]
        );
    }

    private static JsonNode Schema(string name) => JsonNode.Parse(File.ReadAllText(Checkout.PathOf($"schemas/{name}.schema.json")));

    private static IEnumerable<string> Denied(JsonNode schema) =>
        schema["properties"].AsObject().Where(key => key.Value is JsonValue).Select(key => key.Key);

    private void Check(string name, string text, Func<string, string> reader)
    {
        (root, sample, read) = (Schema(name), text, reader);
        Visit(root, []);
    }

    private JsonNode Resolve(JsonNode schema) =>
        schema["allOf"] is { } all ? root["definitions"][((string)all[0]["$ref"]).Split('/')[^1]] : schema;

    private void Visit(JsonNode schema, string[] path)
    {
        schema = Resolve(schema);
        if (schema["properties"] is JsonObject properties)
        {
            VisitObject(schema, properties, path);
        }
        else if (schema["propertyNames"] is { } names)
        {
            Visit(schema["additionalProperties"], [.. path, (string)names["enum"][0]]);
        }
        else if (schema["items"] is { } items)
        {
            Visit(items, [.. path, "0"]);
        }

        bool IsRefused(JsonNode value) => Regex.IsMatch(Try(path, value), $@"{path[^1]}\]? is [^;]*; it must be (a |""|1, )");
        foreach (var (bound, step) in new[] { (schema["minimum"], -1), (schema["maximum"], 1) }.Where(end => end.Item1 is not null))
        {
            Assert.False(IsRefused((double)bound), string.Join('.', path));
            Assert.True(IsRefused((double)bound + step), string.Join('.', path));
        }

        foreach (var word in schema["enum"]?.AsArray() ?? [])
        {
            Assert.False(IsRefused(word.DeepClone()), string.Join('.', path));
        }

        if (schema["default"] is { } usual)
        {
            Assert.Equal(Try(path, null), Try(path, usual.DeepClone()));
        }
    }

    private void VisitObject(JsonNode schema, JsonObject properties, string[] path)
    {
        // A plan's signals depend on its network, so they are tried as far as the sample has them.
        bool signals = path is ["signals"] && schema["required"] is not null;
        if (!signals)
        {
            string accepted = Regex.Match(Try([.. path, "zz"], 1), "Accepted: (.*)\\.$").Groups[1].Value;
            Assert.Equal(properties.Select(p => p.Key).Order(), Regex.Split(accepted, ", | and ").Order());
        }

        foreach (var key in schema["required"]?.AsArray() ?? [])
        {
            Assert.Matches($"no (timing for signal )?\"?{key}", Try([.. path, (string)key], null));
        }

        // A study has one kind of scenarios at a time.
        bool some = signals || schema["maxProperties"] is not null;
        foreach (var (key, property) in properties.Where(p => !some || sample.Contains($"\"{p.Key}\"")))
        {
            Assert.NotEmpty((string)property["description"]);
            Visit(property, [.. path, key]);
        }
    }

    /// <summary>What the reader makes of the sample with one value set, or removed: its result or its refusal.</summary>
    private string Try(string[] path, JsonNode value)
    {
        JsonNode document = JsonNode.Parse(sample),
            node = document;
        for (int i = 0; i < path.Length - 1; i++)
        {
            node = path[i] == "0" ? node[0] : node[path[i]] ??= path[i + 1] == "0" ? new JsonArray(0) : new JsonObject();
        }

        if (path[^1] == "0")
        {
            node[0] = value;
        }
        else if (value is null)
        {
            node.AsObject().Remove(path[^1]);
        }
        else
        {
            node[path[^1]] = value;
        }

        try
        {
            return read(scratch.Write("sample.json", document.ToJsonString()));
        }
        catch (InputException e)
        {
            return e.Message;
        }
    }
}
