using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>The finished scenarios of the paper's study, cut as its tables and figures cut them.</summary>
internal sealed class PaperResults(StudyHeader header, IReadOnlyList<ScenarioRecord> records)
{
    public const string Practice = "practice";
    public const string SameCycle = "practice-same-cycle";
    public const string Progression = "progression";
    public const string TwoStep = "two-step";
    public const string OneStep = "one-step";
    public const string LeastDelay = "least-delay";

    public StudyHeader Header => header;

    public IReadOnlyList<ScenarioRecord> Records => records;

    /// <summary>The scenarios of Figure 7.</summary>
    public IEnumerable<ScenarioRecord> Profiled =>
        records.Where(record => record.Plans[0].Movements.Any(movement => movement?.Profile is not null));

    /// <summary>The two movements of Figure 7: the paper's 1 and 2, as it does not say which it shows.</summary>
    public static IReadOnlyList<Movement> ProfiledMovements { get; } = [Movement.NBT, Movement.NBR];

    public bool Has(string plan) => header.Plans.Contains(plan);

    public PlanRecord Of(ScenarioRecord record, string plan) => record.Plans[Array.IndexOf(header.Plans, plan)];

    /// <summary>Null when none of the scenarios has finished.</summary>
    public Sample? Sample(string plan, Func<ScenarioRecord, bool> takes, Func<PlanRecord, double> measure) =>
        records.Any(takes) ? new(records.Where(takes).Select(record => measure(Of(record, plan)))) : null;

    /// <summary>The scenarios of Figure 4, 5 or 6.</summary>
    public IEnumerable<ScenarioRecord> Figure(int number) => records.Where(record => InFigure(record, number));

    public static bool InFigure(ScenarioRecord record, int number) =>
        record.Pattern is { } pattern && PaperDesign.FigureOf(pattern) == number;
}
