using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Control;

/// <summary>Turns a fixed-time plan into the greens of each signal group.</summary>
internal static class FixedTimeSchedules
{
    /// <summary>By signal group.</summary>
    public static IReadOnlyList<GreenSchedule> Of(Site site, Plan plan) =>
        [.. site.Groups.Select(group => Of(site, plan, group))];

    private static GreenSchedule Of(Site site, Plan plan, SiteGroup group)
    {
        var traffic = site.Network.Traffic;
        var cycle = Seconds(plan.ExactCycle);
        List<Green> greens = [];
        foreach (var window in GreenWindow.Of(plan, group))
        {
            double shown = window.EffectiveGreen + traffic.StartUpLostTime - traffic.GreenExtension;
            greens.Add(new Green(Seconds(window.Start), window.IsEndless ? cycle : Seconds(shown)));
        }
        return new GreenSchedule(cycle, greens);
    }

    private static TimeSpan Seconds(double seconds) => new((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
}
