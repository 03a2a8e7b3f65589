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

    /// <summary>The same for the storages between two signals, whose overflow blocks a junction.</summary>
    public static string JunctionBlocked(PlanResult result) =>
        Overflow(result, result.Site.Storages.Where(link => link.JoinsSignals));

    public static TextTable SideBySide(Comparison comparison)
    {
        bool hasPeople = PeopleTables.HasPeople(comparison);
        string[] Row(PlanResult result)
        {
            var overall = result.Simulation.Overall;
            string[] people = hasPeople ? [People(result)] : [];
            return
            [
                result.Name,
                result.CycleFigure(),
                result.DelayFigure(),
                AgainstBest(result),
                $"{overall.LevelOfService}",
                overall.Queue.Mean.Show(),
                overall.Stops.Mean.Show("0.00"),
                Worst(result),
                JunctionBlocked(result),
                .. people,
            ];
        }

        string[] peopleHeading = hasPeople ? ["People\ns (LOS)"] : [];
        string[] headings =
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
            .. peopleHeading,
        ];
        bool hasPractice =
            comparison.Results.Any(result => result.Method is TimingMethod.Practice or TimingMethod.PracticeSameCycle);
        string title = hasPractice ? "Plans (practice is a reconstruction of the state of practice)" : "Plans";
        return new TextTable(title, headings, comparison.Results.Select(Row));
    }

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
