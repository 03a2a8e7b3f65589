using System.Text.Json;
using System.Text.Json.Nodes;

namespace CfiSim.Tests.Release;

/// <summary>Looks for a field by a path such as results.[].movements.*.delay.</summary>
internal static class JsonFields
{
    private const string AnyElement = "[]";
    private const string AnyKey = "*";

    /// <summary>Whether some field at the path is of this kind. The kind "any" also takes null.</summary>
    public static bool Has(JsonNode document, string path, string kind)
    {
        JsonNode[] nodes = [document];
        foreach (string step in path.Split('.'))
        {
            nodes = [.. nodes.SelectMany(node => Children(node, step))];
        }

        return nodes.Any(node => kind == "any" || kind == KindOf(node));
    }

    private static IEnumerable<JsonNode> Children(JsonNode node, string step) =>
        node switch
        {
            JsonArray elements when step == AnyElement => elements,
            JsonObject fields => from field in fields where step == AnyKey || step == field.Key select field.Value,
            _ => [],
        };

    private static string KindOf(JsonNode node) =>
        node?.GetValueKind() switch
        {
            JsonValueKind.Number => "number",
            JsonValueKind.String => "string",
            JsonValueKind.True or JsonValueKind.False => "boolean",
            JsonValueKind.Array => "array",
            JsonValueKind.Object => "object",
            _ => "null",
        };
}
