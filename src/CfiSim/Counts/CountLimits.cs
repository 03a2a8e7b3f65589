namespace CfiSim.Counts;

/// <summary>Bounds on a count file, which keep a damaged or mistaken one from taking minutes or gigabytes.</summary>
internal static class CountLimits
{
    /// <summary>Of a file, and of a workbook once unpacked.</summary>
    public const int Megabytes = 256;

    public const int RowCharacters = 1_000_000;

    public const int Columns = 1024;

    /// <summary>A sheet's rows times its columns, empty ones included.</summary>
    public const int SheetCells = 100_000_000;

    /// <summary>In the titles, headers and notes between one row of counts and the next.</summary>
    public const int TextCells = 50_000;

    public const int Tables = 50_000;

    public const int Intersections = 100_000;

    /// <summary>
    /// Of the intersection that is read. A year of twelve movements in 5-minute intervals is 1.3 million.
    /// </summary>
    public const int Counts = 1_500_000;

    /// <summary>Of a table of demands, in which each row is a study's scenario.</summary>
    public const int DemandRows = 1_000_000;
}
