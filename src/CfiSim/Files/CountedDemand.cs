using CfiSim.Analysis;
using CfiSim.Counts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>A demand, and how it was got from its file. Immutable.</summary>
public sealed class CountedDemand
{
    internal CountedDemand(CountReading reading) => Reading = reading;

    /// <summary>With its intervals, heavy vehicles and people, where they were counted.</summary>
    public Demand Demand => Reading.Demand;

    /// <summary>The demand with the name of its peak and its start, for sizing and alternatives.</summary>
    public DemandPeriod Period => new(Demand, Reading.Peak?.Name, Reading.Start);

    /// <summary>Null where the file gives none.</summary>
    public string? IntersectionId => Reading.Site.Id;

    /// <summary>Null where the file gives none.</summary>
    public string? IntersectionName => Reading.Site.Name;

    /// <summary>Null where the file gives none, or one that can be read in two ways.</summary>
    public DateOnly? Date => Reading.Date;

    /// <summary>The hour's volume over its busiest quarter's rate; null where the count cannot tell.</summary>
    public double? PeakHourFactor => Reading.PeakHourFactor;

    /// <summary>One line: the file, the site and the hour.</summary>
    public string Summary => Reading.Summary;

    /// <summary>Sentences on what is doubtful in the file.</summary>
    public IReadOnlyList<string> Warnings => Reading.Warnings;

    /// <summary>Sentences on what the file has that a demand has no use for.</summary>
    public IReadOnlyList<string> LeftOut => Reading.LeftOut;

    internal CountReading Reading { get; }
}
