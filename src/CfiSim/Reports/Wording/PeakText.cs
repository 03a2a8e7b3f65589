namespace CfiSim.Reports;

/// <summary>Names one of several peaks. A null name is that of a command's only period.</summary>
internal static class PeakText
{
    /// <summary>As in "AM peak", or "07:00-09:00 peak" for the window whose files are named "0700-0900".</summary>
    public static string Title(string name) =>
        name switch
        {
            "am" or "pm" => $"{name.ToUpperInvariant()} peak",
            _ when IsWindow(name) => $"{name[..2]}:{name[2..7]}:{name[7..]} peak",
            _ => $"{name} peak",
        };

    /// <summary>To end a clause, as in " in the AM peak". Empty for the only period.</summary>
    public static string In(string? name) => name is null ? "" : $" in the {Title(name)}";

    /// <summary>A warning about one peak, which begins by naming it.</summary>
    public static string About(string? name, string warning) =>
        name is null ? warning : $"{Title(name).Capitalized()}, {warning}";

    /// <summary>As in "0700-0900". A script may name a period anything else, such as "year-2040".</summary>
    private static bool IsWindow(string name) =>
        name is [_, _, _, _, '-', _, _, _, _] && name.Remove(4, 1).All(char.IsAsciiDigit);
}
