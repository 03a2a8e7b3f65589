using CfiSim.Counts;

namespace CfiSim.Reports;

/// <summary>The question that a report answers.</summary>
internal enum ReportKind
{
    Plans,
    Audit,
    Layouts,
    Sizing,
    Alternatives,
}

/// <summary>Where a report came from. A page is passed on, so none of this may name a folder.</summary>
/// <param name="Kind">Decides the page's subtitle and its first tables.</param>
/// <param name="Args">The words that repeat it, after the tool's name. None where a script did the work.</param>
/// <param name="Demand">One line: the count file, the site and the hour.</param>
internal sealed record ReportSource(ReportKind Kind, IReadOnlyList<string> Args, string Demand)
{
    /// <summary>A line for each further peak, of which the page gives only a summary.</summary>
    public IReadOnlyList<string> OtherDemands { get; init; } = [];

    /// <summary>A reading's line, with its file's name but not its folders, whichever system they are of.</summary>
    public static string LineFor(CountReading reading)
    {
        char[] separators = ['/', '\\'];
        string name = reading.Path.Split(separators, StringSplitOptions.RemoveEmptyEntries).LastOrDefault(reading.Path);
        return (reading with { Path = name }).Summary;
    }

    /// <summary>The line for a demand that was not read from a file.</summary>
    public static string LineFor(Model.Demand demand) =>
        $"volumes that were given directly, {demand.Total.Show("#,0")} veh/h";
}
