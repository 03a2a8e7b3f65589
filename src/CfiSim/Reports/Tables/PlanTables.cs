using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Plans side by side, and the recommended one in detail.</summary>
internal static class PlanTables
{
    public static IEnumerable<TextTable> Of(Comparison comparison) =>
        [
            SideBySide(comparison),
            MovementTable.Of(comparison.Recommended, comparison.Demand),
            .. PeopleTables.Crossings(comparison.Recommended, comparison.Demand),
            .. TimingSheet.Of(comparison.Recommended),
        ];

    public static string Worst(PlanResult result) =>
        result.WorstMovement is { } worst ? $"{worst} {result.Simulation.Movements[worst].Delay.Mean.Show("0")} s" : "";

    /// <summary>The share of cycles in which the worst of these storages overflowed.</summary>
    public static string Overflow(PlanResult result, IEnumerable<SiteLink> storages) =>
        storages.Select(link => result[link].OverflowShare.Mean).DefaultIfEmpty().Max().Percent();

    public static TextTable SideBySide(Comparison comparison) =>
        new(
            "Plans"
                + (
                    comparison.Results.Any(result =>
                        result.Method is TimingMethod.Practice or TimingMethod.PracticeSameCycle
                    )
                        ? " (practice is a reconstruction of the state of practice)"
                        : ""
                ),
            [
                "<\nPlan",
                "Cycle\ns",
                "Delay\ns/veh",
                "Against\nbest",
                "\nLOS",
                "Queue\nveh",
                "Stops\n/veh",
                "Worst\nmovement",
                "Junction\nblocked",
                .. PeopleTables.HasPeople(comparison) ? (string[])["People\ns (LOS)"] : [],
            ],
            comparison.Results.Select(result =>
                (string[])
                    [
                        result.Name,
                        result.CycleFigure(),
                        (result.Locks ? "≥ " : "") + result.Simulation.Overall.Delay.Show(),
                        AgainstBest(result),
                        $"{result.Simulation.Overall.LevelOfService}",
                        result.Simulation.Overall.Queue.Mean.Show(),
                        result.Simulation.Overall.Stops.Mean.Show("0.00"),
                        Worst(result),
                        Overflow(result, result.Site.Storages.Where(link => link.JoinsSignals)),
                        .. PeopleTables.HasPeople(comparison) ? (string[])[People(result)] : [],
                    ]
            )
        );

    private static string People(PlanResult result) =>
        result.Simulation.AllPeople is { Count: > 0 } all ? $"{all.Delay.Mean.Show()} ({all.LevelOfService})" : "";

    private static string AgainstBest(PlanResult result) =>
        result.VersusBest switch
        {
            null => "best",
            _ when result.Locks => "locks",
            { Delay: var more } => (more.Mean >= 0 ? "+" : "") + more.Show(),
        };
}
