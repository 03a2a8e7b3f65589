using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>What could be done with a conventional site, and what to choose. Immutable.</summary>
public sealed class AlternativesResult
{
    internal AlternativesResult(Alternatives found)
    {
        Found = found;
        Layouts = [.. found.Choice.Layouts.Select(layout => new LayoutResult(layout, found.Choice))];
        Recommended = Layouts.First(layout => layout.Name == found.Choice.Recommended.Name);
    }

    /// <summary>From least construction to most. Savings are measured against the first.</summary>
    public IReadOnlyList<LayoutResult> Layouts { get; }

    /// <summary>The least construction that serves the demand and gets nearly all of the best saving.</summary>
    public LayoutResult Recommended { get; }

    /// <summary>Of the layouts, one for each period.</summary>
    public IReadOnlyList<Comparison> Comparisons => Found.Comparisons;

    /// <summary>The names of the layouts that the site cannot have. The report's warnings say why.</summary>
    public IReadOnlyList<string> LeftOut => [.. Found.LeftOut.Select(layout => layout.Name)];

    internal Alternatives Found { get; }
}

/// <summary>One layout that could be chosen, sized and timed. Immutable.</summary>
public sealed class LayoutResult
{
    private readonly Alternative layout;
    private readonly LayoutChoice choice;

    internal LayoutResult(Alternative layout, LayoutChoice choice) => (this.layout, this.choice) = (layout, choice);

    /// <summary>"today", "retimed", "north-south", "east-west" or "full".</summary>
    public string Name => layout.Name;

    /// <summary>With the lengths that it needs.</summary>
    public Network Network => layout.Network;

    /// <summary>One for each period, with its plan.</summary>
    public IReadOnlyList<PlanResult> Results => layout.Results;

    /// <summary>The measure of how much must be built.</summary>
    public int Crossovers => layout.Crossovers;

    /// <summary>Whether, in every period, it is within capacity and the overflow limit, and never locks.</summary>
    public bool ServesDemand => layout.ServesDemand;

    /// <summary>Of travel time against the first layout, in seconds a trip.</summary>
    public Estimate Saving => choice.SavingOf(layout).SecondsPerTrip;

    /// <summary>The same in hours, over an hour of each period.</summary>
    public Estimate HoursSaved => choice.SavingOf(layout).Hours;
}
