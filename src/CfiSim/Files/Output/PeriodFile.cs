namespace CfiSim.Files;

/// <summary>Names the files that a command writes once for each of several peaks.</summary>
internal static class PeriodFile
{
    /// <summary>"plan.json" becomes "plan.am.json". Without a period, the path stays as it is.</summary>
    public static string Name(string path, string? period) =>
        period is null ? path : Path.ChangeExtension(path, period + Path.GetExtension(path));
}
