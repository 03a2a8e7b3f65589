using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>What could be done with a conventional site, and what to choose.</summary>
/// <param name="Given">Today's site, with its approaches as they are.</param>
/// <param name="Choice">The layouts, from least construction to most.</param>
/// <param name="Comparisons">Of the layouts, one for each period.</param>
/// <param name="LeftOut">The layouts that the site cannot have.</param>
internal sealed record Alternatives(
    Network Given,
    LayoutChoice Choice,
    IReadOnlyList<Comparison> Comparisons,
    IReadOnlyList<LeftOutLayout> LeftOut
)
{
    public const string Today = "today";
    public const string Retimed = "retimed";
    public const string Full = "full";

    /// <summary>The layouts that are derived from today's site, where it can have them.</summary>
    public static IReadOnlyList<string> DerivedNames { get; } =
        [Retimed, Compass.North.Road(), Compass.East.Road(), Full];

    public IReadOnlyList<DesignPeriod> Periods => Choice.Baseline.Periods;

    /// <summary>The index of the period with most vehicles.</summary>
    public int Busiest => Periods.Index().MaxBy(period => period.Item.Demand.Total).Index;
}
