using System.Text.RegularExpressions;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// Keeps a corridor with new plans: its own file, and a folder for each site. Networks and counts are copied as they
/// are, so they keep their comments and their intervals.
/// </summary>
internal static partial class CorridorFolder
{
    /// <summary>The names of the files, from the folder. The corridor's own is last.</summary>
    public static IEnumerable<string> NamesOf(CorridorReading reading) =>
        CopiesOf(reading)
            .SelectMany(site => (string[])[site.Network, site.Demand, site.Plan!])
            .Append(CorridorWriter.FileName);

    /// <summary>
    /// Each file's name, and what writes it to a path. They are in the order of <see cref="NamesOf"/>.
    /// </summary>
    /// <param name="reading">Where the corridor came from.</param>
    /// <param name="plans">By site.</param>
    public static IEnumerable<(string Name, Action<string> Save)> Files(
        CorridorReading reading,
        IReadOnlyList<Plan> plans
    )
    {
        var copies = CopiesOf(reading);
        foreach (var (source, copy, plan) in reading.Files.Zip(copies, plans))
        {
            yield return (copy.Network, path => Copy(source.Network, ".json", path));
            yield return (copy.Demand, path => Copy(source.Demand, ".csv", path));
            yield return (copy.Plan!, path => PlanFile.Save(plan, path));
        }

        string json = CorridorWriter.ToJson(reading.Corridor, copies);
        yield return (CorridorWriter.FileName, path => AtomicFile.WriteText(path, json));
    }

    private static SiteFiles[] CopiesOf(CorridorReading reading)
    {
        string FolderOf(CorridorSite site, int index) =>
            SafeFolderName().IsMatch(site.Name) ? site.Name : FormattableString.Invariant($"site-{index + 1}");

        SiteFiles CopyOf(SiteFiles source, string folder)
        {
            string extension = Path.GetExtension(source.Demand) is { Length: > 0 } own ? own : ".csv";
            return source with
            {
                Network = $"{folder}/network.json",
                Demand = $"{folder}/demand{extension}",
                Plan = $"{folder}/plan.json",
            };
        }

        return [.. reading.Files.Zip(FileNames.Distinct(reading.Corridor.Sites.Select(FolderOf)), CopyOf)];
    }

    private static void Copy(string source, string builtInExtension, string path)
    {
        if (BuiltIn.NetworkNamed(source) is { } name)
        {
            AtomicFile.WriteText(path, BuiltIn.Text($"networks/{name}{builtInExtension}"));
            return;
        }

        var bytes = InputFile.Read(source, Counts.CountLimits.Megabytes);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>
    /// Words of letters and digits that every system takes as a folder's name. Windows keeps some for devices.
    /// </summary>
    [GeneratedRegex(
        @"^(?!(con|prn|aux|nul|com\d|lpt\d)$)[\p{L}\p{Nd}]+([ _-]+[\p{L}\p{Nd}]+)*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SafeFolderName();
}
