namespace CfiSim.Files;

internal static class FileNames
{
    /// <summary>Files' names without folder or extension, numbered where two are the same or one is taken.</summary>
    public static string[] Distinct(IEnumerable<string> paths, params IEnumerable<string> taken)
    {
        HashSet<string> used = new(taken, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. paths
                .Select(path => Path.GetFileNameWithoutExtension(path))
                .Select(name => Enumerable.Range(1, used.Count + 1).Select(n => n == 1 ? name : $"{name}-{n}").First(used.Add)),
        ];
    }
}
