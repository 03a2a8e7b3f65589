using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Support;

/// <summary>Actuated plans that SUMO's NEMA controller can run, and their sites.</summary>
internal static class ActuatedCases
{
    /// <summary>Conventional legs at 50 km/h, with a protected left, two through lanes and no crosswalks.</summary>
    public static Site EightPhaseSite { get; } =
        ExportCases.SiteWith(
            """
            "signals": { "yellow": 4, "allRed": 2 },
            "legs": { "all": {
              "type": "conventional", "speed": 50, "approachLength": 400, "bayLength": 90, "lanes": ["L", "T", "TR"],
              "crosswalk": "none"
            } }
            """
        );

    /// <summary>The busier road runs east and west.</summary>
    public static Demand EightPhaseDemand { get; } =
        new(movement =>
            movement.Kind(DrivingSide.Right) switch
            {
                MovementKind.Through => movement.From() is Compass.East or Compass.West ? 700 : 400,
                MovementKind.Turn => 110,
                _ => 60,
            }
        );

    /// <summary>Leading lefts on a 100 s cycle. Phase 2 starts at 30 s, and phase 6 at 32 s.</summary>
    public static Plan EightPhaseFixedTime { get; } = new(100, [EightPhases()]);

    /// <summary>
    /// Every phase has a passage of 2 s and a minimum of 6 s. Where a signal names no coordinated phases, its first is.
    /// </summary>
    public static Plan Actuated(Plan plan) =>
        new(plan.ExactCycle, plan.Signals.Select(signal => signal.WithPhases(signal.Phases.Select(WithDetectors))));

    /// <summary>The same without a cycle. Each maximum green is 6 s less than the split.</summary>
    public static Plan RunningFree(Plan plan)
    {
        static PhaseTiming Free(PhaseTiming phase) => WithDetectors(phase, 0, maxGreen: phase.ExactSplit - 6);
        var signals = plan.Signals.Select(signal =>
            new SignalTiming(signal.Name, 0, signal.Phases.Select(Free)) { Rings = signal.Rings }
        );
        return new Plan(0, signals) { RunsFree = true };
    }

    /// <summary>The plan of a format 2 file that has this cycle and these keys for its only signal.</summary>
    public static Plan MainPlan(Site site, string cycle, string keys)
    {
        using var scratch = new Scratch();
        string text = $$"""{ "format": 2, "cycle": {{cycle}}, "signals": { "main": { {{keys}} } } }""";
        return PlanFile.Load(scratch.Write("plan.json", text), site.Network);
    }

    private static PhaseTiming WithDetectors(PhaseTiming phase) => WithDetectors(phase, phase.ExactSplit, null);

    private static PhaseTiming WithDetectors(PhaseTiming phase, double split, double? maxGreen) =>
        new(phase.Name, split)
        {
            Serves = phase.Serves,
            Permits = phase.Permits,
            Passage = 2,
            MinGreen = 6,
            MaxGreen = maxGreen,
        };

    private static SignalTiming EightPhases()
    {
        PhaseTiming[] phases =
        [
            new("1", 18) { Serves = ["WBL"] },
            new("2", 37) { Serves = ["EBT", "EBR"] },
            new("3", 18) { Serves = ["NBL"] },
            new("4", 27) { Serves = ["SBT", "SBR"] },
            new("5", 20) { Serves = ["EBL"] },
            new("6", 35) { Serves = ["WBT", "WBR"] },
            new("7", 18) { Serves = ["SBL"] },
            new("8", 27) { Serves = ["NBT", "NBR"] },
        ];
        return new SignalTiming(Signal.MainName, 30, phases)
        {
            Rings = [new Ring([["1", "2"], ["3", "4"]]), new Ring([["5", "6"], ["7", "8"]])],
            Coordinated = ["2", "6"],
        };
    }
}
