using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The times of an actuated phase in SUMO, in seconds. As in <see cref="SumoGreen"/>, the end of the green is moved
/// until the effective green is the network's, and the split is kept. SUMO's controller changes only at a step.
/// </summary>
/// <param name="MinGreen">It holds a walk that comes every cycle.</param>
/// <param name="MaxGreen">Under coordination, what the split leaves.</param>
/// <param name="Yellow">Long enough for SUMO's drivers to stop.</param>
/// <param name="AllRed">What the yellow leaves of the clearance.</param>
/// <param name="LosesGreen">Whether that yellow leaves the effective green short by more than rounding.</param>
internal sealed record SumoPhaseTimes(double MinGreen, double MaxGreen, double Yellow, double AllRed, bool LosesGreen)
{
    public static SumoPhaseTimes Of(Site site, double step, Plan plan, Signal signal, ScheduledPhase scheduled)
    {
        var phase = scheduled.Timing;
        var groups = site.GroupsOf(signal).Where(group => signal.GroupsMovingIn(phase).Contains(group.Name)).ToList();
        double leastYellow = groups.Select(group => SumoGreen.LeastYellow(site, step, group)).DefaultIfEmpty(1).Max();
        var shifts = groups.Select(group => SumoFleet.CarAt(site, step, group).GreenLost - signal.NetStartUpLoss);

        var planned = signal.ClearanceOf(phase);
        double wanted = ToStep(planned.Total - shifts.DefaultIfEmpty(0).Average(), step);
        double split = plan.RunsFree
            ? ToStep(phase.MaxGreen!.Value + planned.Total, step)
            : OnClock(step, plan[signal], scheduled.End) - OnClock(step, plan[signal], scheduled.Start);
        double clearance = Math.Min(Math.Max(wanted, leastYellow), split - step);
        double yellow = Math.Min(Math.Max(leastYellow, clearance - ToStep(planned.AllRed, step)), clearance);

        double minGreen = new ActuatedDefaults(site, plan, signal).MinGreenOf(phase);
        double minSplit = Math.Max(minGreen + planned.Total, SplitToWalk(site, plan, signal, scheduled));
        double shortest = Math.Max(step, ToStep(minSplit, step) - clearance);
        double longest = plan.RunsFree ? Math.Max(shortest, split - clearance) : split - clearance;
        return new SumoPhaseTimes(Math.Min(shortest, longest), longest, yellow, clearance - yellow, clearance > wanted);
    }

    /// <summary>A time of a signal's schedule, at the nearest step of the common clock. It is not wrapped.</summary>
    public static double OnClock(double step, SignalTiming timing, long tenths)
    {
        long origin = Tenths.Of(timing.Schedule.OnCommonClock(0));
        return ToStep(Tenths.ToSeconds(origin + tenths), step);
    }

    private static double ToStep(double seconds, double step) => Math.Floor(seconds / step + 0.5 + 1e-9) * step;

    /// <summary>The split that the phase needs for the walks that come without a call.</summary>
    private static double SplitToWalk(Site site, Plan plan, Signal signal, ScheduledPhase phase)
    {
        double buffer = CrossingTimes.BufferWithin(signal.ClearanceOf(phase.Timing));
        var walks = site.CrosswalksOf(signal).SelectMany(segment => WalkWindow.Of(plan, segment));
        var recalled = walks.Where(walk => !walk.NeedsCall && walk.Phases[0] == phase);
        return recalled.Select(walk => walk.Times.Total + buffer).DefaultIfEmpty(0).Max();
    }
}
