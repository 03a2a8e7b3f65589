using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// The parts of the timing sheet that are about the controller: its rings, and each phase's settings.
/// </summary>
internal static class ControllerTables
{
    public static TextTable Rings(PlanResult result) =>
        new(
            $"Rings {TimingSheet.Subject(result)}: each NEMA phase with its "
                + $"{(result.Plan.RunsFree ? "maximum green" : "split")}, and || at each barrier.",
            ["<\nSignal", "Offset to\ngreen", "Offset to\nyellow", "\nRing", "<\nPhases"],
            result.Site.Signals.SelectMany(signal => RingRows(result, signal))
        )
        {
            Note = result.Site.Signals.Any(signal => RepeatsPhase(result, signal))
                ? "A phase that is listed twice is served twice in each cycle. Where a controller cannot repeat a "
                    + "phase, give the second service a spare phase number and drive the heads from an overlap."
                : null,
        };

    /// <summary>A NEMA number, or else the name of the box's phase.</summary>
    public static string NameOf(PlanResult result, Signal signal, RingPhase box) =>
        result.Plan[signal].Phases.FirstOrDefault(phase => phase.Name == box.Name) is { } named
            ? result.Site.NameOf(signal, named)
            : box.Name;

    /// <summary>
    /// Where a signal is actuated, what its phases did in the simulation stands beside their settings.
    /// </summary>
    public static TextTable Settings(PlanResult result)
    {
        var plan = result.Plan;
        string[] shown = plan.IsActuated ? ["Mean\ngreen", "\nServed", "Gaps\nout"] : [];
        string[] floating =
        [
            .. from signal in result.Site.Signals
            where plan[signal].ForceOff == ForceOff.Floating
            select $"the {signal.InWords()}",
        ];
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

    private static bool RepeatsPhase(PlanResult result, Signal signal) =>
        RingDiagram.Of(result.Site, result.Plan, signal).CountBy(box => box.Name).Any(count => count.Value > 1);

    private static IEnumerable<string[]> RingRows(PlanResult result, Signal signal)
    {
        var reference = CabinetPhase.ReferenceOf(result.Site, result.Plan, signal);
        var boxes = RingDiagram.Of(result.Site, result.Plan, signal);
        string Describe(RingPhase box)
        {
            var timing = result.Plan[signal].Schedule.Phases
                .Where(phase => phase.Timing.Name == box.Name && Tenths.ToSeconds(phase.Start) == box.Start)
                .Select(phase => phase.Timing)
                .FirstOrDefault();
            double seconds = result.Plan.RunsFree && timing is not null ? timing.MaxGreen!.Value : box.End - box.Start;
            return $"{NameOf(result, signal, box)} ({TimingSheet.Seconds(seconds)} s)";
        }
        foreach (var ring in boxes.GroupBy(box => box.Ring))
        {
            bool isFirst = ring.Key == boxes[0].Ring;
            string PhasesBefore(int barrier) =>
                string.Join(", ", ring.Where(box => box.Barrier == barrier).Select(Describe).DefaultIfEmpty("none"));
            var barriers = Enumerable.Range(0, boxes.Max(box => box.Barrier) + 1).Select(PhasesBefore);
            yield return
            [
                isFirst ? TimingSheet.NameOf(signal) : "",
                isFirst ? TimingSheet.Seconds(reference.Start) : "",
                isFirst ? TimingSheet.Seconds(reference.ForceOff) : "",
                $"{ring.Key + 1}",
                string.Join(" || ", barriers),
            ];
        }
    }

    private static string[] SettingsRow(PlanResult result, CabinetPhase phase)
    {
        // A phase that is served twice has a row for each service.
        var measures = result.Simulation.ActuatedSignals.TryGetValue(phase.Signal.Name, out var actuated)
            ? actuated.OfPhases([phase.Scheduled.Index])
            : new PhaseMeasures(Math.Max(0, phase.Green), ServedShare: 1, GapOutShare: 0);
        string[] shown = [measures.MeanGreen.Show(), measures.ServedShare.Percent(), measures.GapOutShare.Percent()];
        return
        [
            phase.Scheduled.Index == 0 ? TimingSheet.NameOf(phase.Signal) : "",
            TimingSheet.NameOf(result, phase),
            TimingSheet.Seconds(phase.MinGreen),
            TimingSheet.Seconds(phase.Timing.MaxGreen),
            TimingSheet.Seconds(phase.Timing.Passage),
            phase.IsCoordinated ? "coordinated" : JsonFile.Word(phase.Recall),
            TimingSheet.Seconds(phase.ForceOff),
            .. result.Plan.IsActuated ? shown : [],
        ];
    }
}
