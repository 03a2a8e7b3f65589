namespace CfiSim.Workbench;

/// <summary>The files that are built into this assembly.</summary>
internal static class Resources
{
    /// <summary>Null if there is no such file.</summary>
    public static byte[]? Bytes(string name)
    {
        using var stream = typeof(Resources).Assembly.GetManifestResourceStream(name);
        if (stream is null)
        {
            return null;
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
