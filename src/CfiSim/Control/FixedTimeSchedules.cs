using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Control;

/// <summary>Turns a fixed-time plan into the greens of each signal group.</summary>
internal static class FixedTimeSchedules
{
    /// <summary>By signal group.</summary>
    public static IReadOnlyList<GreenSchedule> Of(Site site, Plan plan) =>
        [.. site.Groups.Select(group => ScheduleOf(plan, GreenWindow.Of(plan, group)))];

    private static GreenSchedule ScheduleOf(Plan plan, IEnumerable<GreenWindow> windows) =>
        new(Seconds(plan.ExactCycle), [.. windows.Select(window => new Green(Seconds(window.Start), Seconds(window.Green)))]);

    private static TimeSpan Seconds(double seconds) => new((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
}
