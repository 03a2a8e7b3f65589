namespace CfiSim.Files;

/// <summary>Names things after their files.</summary>
internal static class FileNames
{
    /// <summary>Files' names without folder or extension, numbered where two are the same or one is taken.</summary>
    public static string[] Distinct(IEnumerable<string> paths, params IEnumerable<string> taken)
    {
        HashSet<string> used = new(taken, StringComparer.OrdinalIgnoreCase);
        List<string> names = [];
        foreach (string path in paths)
        {
            string stem = Path.GetFileNameWithoutExtension(path);
            string name = stem;
            for (int number = 2; used.Contains(name); number++)
            {
                name = $"{stem}-{number}";
            }

            used.Add(name);
            names.Add(name);
        }

        return [.. names];
    }
}
