using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>A published mean and standard deviation, of the paper's benchmark and of its proposed model.</summary>
internal sealed record PublishedFigures(
    double Benchmark,
    double BenchmarkSpread,
    double Proposed,
    double ProposedSpread
);

/// <summary>A line of one of the paper's tables, and how to work ours out.</summary>
internal sealed record PaperRow(
    int Table,
    string Label,
    PublishedFigures? Published,
    Func<ScenarioRecord, bool> Takes,
    Func<PlanRecord, double> Measure
);

/// <summary>Tables 2 to 4 of Hu, Rey, Mohajerpoor and Saberi.</summary>
internal static class Published
{
    /// <summary>The turns by the paper's numbers, with their published mean demands in veh/h.</summary>
    public static IReadOnlyList<(int Number, Movement Movement, double Demand)> Turns { get; } =
    [(2, Movement.NBR, 484), (4, Movement.WBR, 420), (6, Movement.SBR, 580), (8, Movement.EBR, 332)];

    public static IReadOnlyList<PaperRow> Rows { get; } =
    [
        new(2, "Delay, s/km", new(61.61, 18.92, 51.26, 15.77), _ => true, plan => plan.DelayPerKm),
        new(2, "Queue, veh", new(173.09, 71.05, 117.82, 54.08), _ => true, plan => plan.Queue),
        new(2, "Delay at 4,000 veh/h", null, record => record.Pattern is null, plan => plan.DelayPerKm),
        new(2, "Queue at 4,000 veh/h", null, record => record.Pattern is null, plan => plan.Queue),
        new(
            3,
            "Balanced delay, s/km",
            new(58.27, 16.11, 47.79, 14.62),
            PaperDesign.IsBalanced,
            plan => plan.DelayPerKm
        ),
        new(3, "Balanced queue, veh", new(161.41, 53.25, 109.97, 51.98), PaperDesign.IsBalanced, plan => plan.Queue),
        new(
            3,
            "Imbalanced delay, s/km",
            new(65.87, 21.87, 55.80, 16.43),
            record => !PaperDesign.IsBalanced(record),
            plan => plan.DelayPerKm
        ),
        new(
            3,
            "Imbalanced queue, veh",
            new(188.03, 88.93, 127.88, 56.03),
            record => !PaperDesign.IsBalanced(record),
            plan => plan.Queue
        ),
        Turn(Turns[0], new(166.98, 132.57, 163.52, 109.12)),
        Turn(Turns[1], new(133.83, 108.43, 95.30, 24.51)),
        Turn(Turns[2], new(219.81, 138.65, 155.10, 70.31)),
        Turn(Turns[3], new(66.13, 74.69, 78.89, 19.21)),
    ];

    public static Func<PlanRecord, double> DelayOf(Movement movement) =>
        plan => plan.Movements[(int)movement]!.DelayPerKm;

    private static PaperRow Turn((int Number, Movement Movement, double) turn, PublishedFigures figures) =>
        new(4, $"Movement {turn.Number} ({turn.Movement})", figures, _ => true, DelayOf(turn.Movement));
}
