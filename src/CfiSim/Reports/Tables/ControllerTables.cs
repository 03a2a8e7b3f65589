using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// The parts of the timing sheet that are about the controller: its rings, and each phase's settings.
/// </summary>
internal static class ControllerTables
{
    public static TextTable Rings(PlanResult result) =>
        new(
            $"Rings {TimingSheet.Subject(result)}: each NEMA phase with its {(result.Plan.RunsFree ? "maximum green" : "split")}, "
                + "and || at each barrier.",
            ["<\nSignal", "Offset to\ngreen", "Offset to\nyellow", "\nRing", "<\nPhases"],
            result.Site.Signals.SelectMany(signal => RingRows(result, signal))
        );

    /// <summary>
    /// Where a signal is actuated, what its phases did in the simulation stands beside their settings.
    /// </summary>
    public static TextTable Settings(PlanResult result)
    {
        var plan = result.Plan;
        string[] shown = plan.IsActuated ? ["Mean\ngreen", "\nServed", "Gaps\nout"] : [];
        string[] floating =
            [.. plan.Signals.Where(signal => signal.ForceOff == ForceOff.Floating).Select(signal => signal.Name)];
        string forceOffs =
            plan.RunsFree ? ""
            : floating.Length == 0 ? " Force-offs are fixed, and on the common clock."
            : $" Force-offs are on the common clock, and float at {Wording.List(floating, "and")}.";
        return new(
            $"Controller settings {TimingSheet.Subject(result)}.{forceOffs}",
            ["<\nSignal", "<\nPhase", "Min\ngreen", "Max\ngreen", "\nPassage", "<\nRecall", "Force-\noff", .. shown],
            CabinetPhase.Of(result.Site, plan).Select(phase => SettingsRow(result, phase))
        );
    }

    private static IEnumerable<string[]> RingRows(PlanResult result, Signal signal)
    {
        var reference = CabinetPhase.ReferenceOf(result.Site, result.Plan, signal);
        var boxes = RingDiagram.Of(result.Site, result.Plan, signal);
        string Describe(RingPhase box)
        {
            var timing = result.Plan[signal].Phases.FirstOrDefault(phase => phase.Name == box.Name);
            double seconds = result.Plan.RunsFree && timing is not null ? timing.MaxGreen!.Value : box.End - box.Start;
            return $"{box.Name} ({TimingSheet.Seconds(seconds)} s)";
        }
        foreach (var ring in boxes.GroupBy(box => box.Ring))
        {
            bool isFirst = ring.Key == boxes[0].Ring;
            var barriers = Enumerable
                .Range(0, boxes.Max(box => box.Barrier) + 1)
                .Select(barrier =>
                    string.Join(", ", ring.Where(box => box.Barrier == barrier).Select(Describe).DefaultIfEmpty("none")));
            yield return
            [
                isFirst ? signal.Name : "",
                isFirst ? TimingSheet.Seconds(reference.Start) : "",
                isFirst ? TimingSheet.Seconds(reference.ForceOff) : "",
                $"{ring.Key + 1}",
                string.Join(" || ", barriers),
            ];
        }
    }

    private static string[] SettingsRow(PlanResult result, CabinetPhase phase)
    {
        var measures = result.PhaseMeasures(phase.Signal, phase.Timing.Name);
        string[] shown = [measures.MeanGreen.Show(), measures.ServedShare.Percent(), measures.GapOutShare.Percent()];
        return
        [
            phase.Scheduled.Index == 0 ? phase.Signal.Name : "",
            phase.Timing.Name,
            TimingSheet.Seconds(phase.MinGreen),
            TimingSheet.Seconds(phase.Timing.MaxGreen),
            TimingSheet.Seconds(phase.Timing.Passage),
            phase.IsCoordinated ? "coordinated" : JsonFile.Word(phase.Recall),
            TimingSheet.Seconds(phase.ForceOff),
            .. result.Plan.IsActuated ? shown : [],
        ];
    }
}
