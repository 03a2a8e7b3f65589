using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Analysis;

/// <summary>
/// One phase as it is entered in a controller, with every default filled in. Times are in seconds. Those within the
/// cycle are on the common clock, and are null when the signals run free.
/// </summary>
internal sealed record CabinetPhase
{
    public required Signal Signal { get; init; }

    public required ScheduledPhase Scheduled { get; init; }

    public required IReadOnlyList<int> NemaNumbers { get; init; }

    public required Clearance Clearance { get; init; }

    public required double MinGreen { get; init; }

    public required bool IsCoordinated { get; init; }

    public required bool HasDualEntry { get; init; }

    public required double? Start { get; init; }

    /// <summary>When its green ends at the latest, which is when its yellow starts.</summary>
    public required double? ForceOff { get; init; }

    public PhaseTiming Timing => Scheduled.Timing;

    public double? Split => Start is null ? null : Timing.ExactSplit;

    /// <summary>As planned, or the maximum. It is below 0 for an overlap that is shorter than its clearance.</summary>
    public double Green => Start is null ? Timing.MaxGreen!.Value : Timing.ExactSplit - Clearance.Total;

    /// <summary>A phase that is not actuated is on maximum recall.</summary>
    public Recall Recall => Timing.IsActuated ? Timing.Recall : Recall.Max;

    /// <summary>Signal by signal, in the order in which the plan lists them.</summary>
    public static IEnumerable<CabinetPhase> Of(Site site, Plan plan) =>
        site.Signals.SelectMany(signal => Of(site, plan, signal));

    public static IEnumerable<CabinetPhase> Of(Site site, Plan plan, Signal signal)
    {
        var schedule = plan[signal].Schedule;
        var defaults = new ActuatedDefaults(site, plan, signal);
        foreach (var phase in schedule.Phases.OrderBy(phase => phase.Index))
        {
            var clearance = signal.ClearanceOf(phase.Timing);
            yield return new CabinetPhase
            {
                Signal = signal,
                Scheduled = phase,
                NemaNumbers = Layouts.NemaNumbers.Of(site, signal, phase.Timing),
                Clearance = clearance,
                MinGreen = defaults.MinGreenOf(phase.Timing),
                IsCoordinated = plan[signal].IsActuated
                    ? defaults.IsCoordinated(phase.Index)
                    : IsNamedCoordinated(plan[signal], phase),
                HasDualEntry = defaults.HasDualEntry(phase.Timing),
                Start = plan.RunsFree ? null : schedule.OnCommonClock(phase.Start),
                ForceOff = plan.RunsFree ? null : schedule.OnCommonClock(phase.End - Tenths.Of(clearance.Total)),
            };
        }
    }

    /// <summary>The phase that a signal's offset refers to.</summary>
    public static CabinetPhase ReferenceOf(Site site, Plan plan, Signal signal)
    {
        var timing = plan[signal];
        int index = timing.Coordinated is [var first, ..] ? timing.IndexOf(first) : 0;
        return Of(site, plan, signal).ElementAt(index);
    }

    private static bool IsNamedCoordinated(SignalTiming timing, ScheduledPhase phase) =>
        timing.Coordinated.Any(name => timing.IndexOf(name) == phase.Index);
}
