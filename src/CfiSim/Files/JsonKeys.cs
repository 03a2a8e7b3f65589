using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>The keys that one object of a network or a plan may have.</summary>
/// <param name="Format1">Accepted in every format.</param>
/// <param name="Format2">Accepted from format 2 on.</param>
/// <param name="NotSimulated">
/// Part of format 2, but refused, since this version cannot simulate what they describe.
/// </param>
internal sealed record JsonKeys(string[] Format1, string[] Format2, string[] NotSimulated)
{
    public static InputException NeedsFormat2(JsonEntry entry, string what) =>
        entry.Error($"{what} belongs to format 2, but this file is format 1; write \"format\": 2 to use it.");

    public static InputException CannotSimulate(JsonEntry entry, string what, string remedy) =>
        entry.Error($"this version of CfiSim cannot simulate {what} yet; {remedy}.");

    /// <summary>
    /// Refuses an object that has a key which its format does not allow. One that is left out passes.
    /// </summary>
    public void Check(JsonEntry? entry, int format)
    {
        foreach (var member in entry?.Members() ?? [])
        {
            bool isNotSimulated = NotSimulated.Contains(member.Key, StringComparer.OrdinalIgnoreCase);
            if (format == 1 && (isNotSimulated || Format2.Contains(member.Key, StringComparer.OrdinalIgnoreCase)))
            {
                throw NeedsFormat2(member, member.Path);
            }

            if (isNotSimulated)
            {
                throw CannotSimulate(member, member.Path, "leave it out");
            }
        }

        entry?.Object(format == 1 ? Format1 : [.. Format1, .. Format2]);
    }
}
