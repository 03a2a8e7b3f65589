using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>What a study's page calls its storages.</summary>
internal static class StudyStorageNames
{
    /// <summary>
    /// In an engineer's words, in the order of the header. A store that does not have its network keeps the keys.
    /// </summary>
    public static IReadOnlyList<string> Of(StudyHeader header, Func<string, string> restyle)
    {
        var site = header.Network is { } text ? Site.Of(NetworkFile.Parse(text, header.Name)) : null;
        string InWords(string key) =>
            site?.Storages.FirstOrDefault(link => link.Name == key) is { } link ? restyle(site.NameOf(link)) : key;
        return [.. header.Storages.Select(storage => InWords(storage.Name))];
    }
}
