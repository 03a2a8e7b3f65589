namespace CfiSim.Tests.Support;

/// <summary>Where the source tree and the outside data are.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>Reference data that is not ours to ship: in CFISIM_DATA, or else in a folder beside the checkout.</summary>
    public static string OutsideData(string relative) =>
        Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable("CFISIM_DATA") ?? Path.Combine(Root, "..", "shared"), relative));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CfiSim.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run from inside the checkout.");
        }

        return folder.FullName;
    }
}
