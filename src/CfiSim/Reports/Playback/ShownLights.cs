using CfiSim.Control;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>
/// The lights of one recorded replication: from the plan at a fixed-time signal, and from the controller's log at an
/// actuated one. Times are in seconds on the common clock.
/// </summary>
internal sealed class ShownLights(Plan plan, Recording recording)
{
    /// <summary>What a group's drivers see in a period. Protected greens come first, and yellows last.</summary>
    public IReadOnlyList<LightSpan> During(SiteGroup group, double from, double until)
    {
        if (!recording.SignalLogs.TryGetValue(group.Signal.Name, out var log))
        {
            return Light.During(plan, group, from, until);
        }
        double YellowOf(IEnumerable<GreenWindow> windows) =>
            windows.Select(window => window.Clearance).FirstOrDefault()?.Yellow ?? group.Clearance.Yellow;
        var afterServed = (Aspect.Yellow, YellowOf(GreenWindow.BeforeHolds(plan, group)));
        var afterPermitted = (Aspect.Yellow, YellowOf(GreenWindow.Permitted(plan, group)));
        var served = Logged(log, group, Aspect.Green, afterServed, until);
        var permitted = Logged(log, group.PermittedLight, Aspect.Permitted, afterPermitted, until);
        return [.. served.Concat(permitted).Where(span => span.Until > from).OrderBy(span => span.Aspect)];
    }

    /// <summary>What people at a crosswalk segment see in a period.</summary>
    public IReadOnlyList<LightSpan> During(SiteCrosswalk segment, double from, double until)
    {
        if (segment.Signal is null || !recording.SignalLogs.TryGetValue(segment.Signal.Name, out var log))
        {
            return Light.During(plan, segment, from, until);
        }
        double clearance = WalkWindow.Of(plan, segment).Select(window => window.Times.Clearance).FirstOrDefault();
        var spans = Logged(log, segment.Group, Aspect.Walk, (Aspect.Clearance, clearance), until);
        return [.. spans.Where(span => span.Until > from)];
    }

    /// <summary>Each green that began before a time, and what followed it.</summary>
    private static IEnumerable<LightSpan> Logged(
        SignalLog log,
        SignalGroup? light,
        Aspect green,
        (Aspect Aspect, double Seconds) ending,
        double until
    )
    {
        foreach (var (startTicks, endTicks) in light is null ? [] : log.GreensOf(light.Index))
        {
            double start = Math.Round(Ticks.ToSeconds(startTicks), 2);
            double end = Math.Round(Math.Min(until + 1, Ticks.ToSeconds(endTicks)), 2);
            if (start >= until)
            {
                yield break;
            }
            yield return new LightSpan(start, end, green);
            yield return new LightSpan(end, end + ending.Seconds, ending.Aspect);
        }
    }
}
