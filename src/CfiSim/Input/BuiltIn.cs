namespace CfiSim.Input;

/// <summary>The files that ship inside the library.</summary>
internal static class BuiltIn
{
    public static IReadOnlyList<string> Networks { get; } =
    ["arterial", "arterial-two-leg", "arterial-today", "tee", "full-cfi", "paper", "two-leg-cfi", "conventional"];

    /// <summary>The built-in network that a name stands for. A file of that name comes first.</summary>
    public static string? NetworkNamed(string pathOrName) =>
        File.Exists(pathOrName)
            ? null
            : Networks.FirstOrDefault(name => name.Equals(pathOrName, StringComparison.OrdinalIgnoreCase));

    public static string Text(string resource)
    {
        using var reader = new StreamReader(typeof(BuiltIn).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
