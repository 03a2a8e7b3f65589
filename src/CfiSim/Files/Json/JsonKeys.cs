using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>The keys that one object of a network or a plan may have.</summary>
/// <param name="Format1">Accepted in every format.</param>
/// <param name="Format2">Accepted from format 2 on.</param>
internal sealed record JsonKeys(string[] Format1, string[] Format2)
{
    public static InputException NeedsFormat2(JsonEntry entry, string what) =>
        entry.Error($"{what} belongs to format 2, but this file is format 1; write \"format\": 2 to use it.");

    /// <summary>
    /// Refuses an object that has a key which its format does not allow. One that is left out passes.
    /// </summary>
    public void Check(JsonEntry? entry, int format)
    {
        foreach (var member in entry?.Members() ?? [])
        {
            if (format == 1 && Format2.Contains(member.Key, StringComparer.OrdinalIgnoreCase))
            {
                throw NeedsFormat2(member, member.Path);
            }
        }
        entry?.Object(format == 1 ? Format1 : [.. Format1, .. Format2]);
    }
}
