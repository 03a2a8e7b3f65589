using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Control;

/// <summary>Turns a fixed-time plan into the greens of each signal group.</summary>
internal static class FixedTimeSchedules
{
    /// <summary>By signal group; null for those of an actuated signal.</summary>
    public static IReadOnlyList<GreenSchedule?> Of(Site site, Plan plan)
    {
        var schedules = new GreenSchedule?[site.Graph.Groups.Count];
        void Set(SignalGroup? light, IEnumerable<(double Start, double Length)> greens)
        {
            if (light is not null)
            {
                Green[] inTicks = [.. greens.Select(green => new Green(Seconds(green.Start), Seconds(green.Length)))];
                schedules[light.Index] = new GreenSchedule(Seconds(plan.ExactCycle), inTicks);
            }
        }
        foreach (var group in site.Groups.Where(group => !plan.IsActuatedAt(group.Signal)))
        {
            Set(group, GreenWindow.Of(plan, group).Select(StartAndLength));
            Set(group.PermittedLight, GreenWindow.Permitted(plan, group).Select(StartAndLength));
        }
        foreach (var segment in site.Crosswalks.Where(each => each.Signal is { } signal && !plan.IsActuatedAt(signal)))
        {
            Set(segment.Group, WalkWindow.Of(plan, segment).Select(window => (window.Start, window.Times.Walk)));
        }
        return schedules;
    }

    private static (double Start, double Length) StartAndLength(GreenWindow window) => (window.Start, window.Green);

    private static TimeSpan Seconds(double seconds) => new((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
}
