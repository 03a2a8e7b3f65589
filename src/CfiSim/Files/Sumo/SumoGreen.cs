using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// One green of a signal group, as SUMO shows it. SUMO's drivers lose a time of their own at each green, so its end is
/// moved until the effective green is the network's. Lights change on whole seconds, and a fraction is spread over five
/// cycles: 1.6 s is 2, 1, 2, 1 and 2 s.
/// </summary>
/// <param name="Start">In seconds on the common clock.</param>
/// <param name="End">When the yellow begins. It may lie beyond the end of the cycle.</param>
/// <param name="Yellow">In seconds.</param>
internal readonly record struct SumoGreen(double Start, double End, int Yellow)
{
    public const int CyclesForFractions = 5;

    public bool IsWhole => double.IsInteger(ToFifths(Start)) && double.IsInteger(ToFifths(End));

    /// <summary>Some of a group's greens: those with right of way, or those in which it yields.</summary>
    public static IReadOnlyList<SumoGreen> Of(
        Site site,
        double step,
        Plan plan,
        SiteGroup group,
        IEnumerable<GreenWindow> windows
    )
    {
        var car = SumoFleet.CarAt(site, step, group);
        int leastYellow = LeastYellow(site, step, group);
        List<SumoGreen> greens = [];
        foreach (var window in windows)
        {
            if (window.IsEndless)
            {
                return [new SumoGreen(0, plan.Cycle, 0)];
            }
            double start = ToFifths(window.Start);
            double length = Math.Max(1, ToFifths(window.EffectiveGreen + car.GreenLost));
            int yellow = (int)Math.Round(window.Split - window.AllRed - length);
            greens.Add(new SumoGreen(start, start + length, Math.Max(leastYellow, yellow)));
        }
        return greens;
    }

    /// <summary>In seconds: the shortest yellow at which all of a group's drivers can stop or pass.</summary>
    public static int LeastYellow(Site site, double step, SiteGroup group)
    {
        var car = SumoFleet.CarAt(site, step, group);

        // A car for a curve is set for the curve's speed, but can see the yellow while it is still at the link's.
        double approachSpeed = site.Network.JunctionInteriors ? group.Link.Speed : car.Speed;
        return SumoCar.LeastYellow(approachSpeed, car.SpeedVariation);
    }

    /// <summary>
    /// When people may step onto a segment. SUMO has no flashing clearance, so its green takes in the late start.
    /// </summary>
    public static IReadOnlyList<SumoGreen> Walks(Plan plan, SiteCrosswalk segment)
    {
        List<SumoGreen> walks = [];
        foreach (var window in WalkWindow.Of(plan, segment))
        {
            double start = ToFifths(window.Start);
            double length = window.IsEndless ? plan.Cycle : ToFifths(window.Times.Walk + Traffic.LateStart);
            walks.Add(new SumoGreen(start, start + length, Yellow: 0));
        }
        return walks;
    }

    /// <summary>The light in each second of some cycles, from the common clock's zero: 'G', 'y' or 'r'.</summary>
    public static char[] Lights(IReadOnlyList<SumoGreen> greens, int cycle, int cycles)
    {
        char[] lights = [.. Enumerable.Repeat('r', cycle * cycles)];
        for (int n = 0; n < cycles; n++)
        {
            foreach (var green in greens)
            {
                int start = WholeSecondIn(n, green.Start);
                int end = Math.Max(start + 1, WholeSecondIn(n, green.End));
                for (int second = start; second < end + green.Yellow; second++)
                {
                    int place = (n * cycle + second) % lights.Length;

                    // One green's yellow does not cut into the next green.
                    lights[place] = second < end || lights[place] == 'G' ? 'G' : 'y';
                }
            }
        }
        return lights;
    }

    private static double ToFifths(double seconds) => Math.Round(seconds * CyclesForFractions) / CyclesForFractions;

    /// <summary>Rounds a time up in some cycles and down in the others, so that its mean is kept.</summary>
    private static int WholeSecondIn(int cycleNumber, double time) =>
        (int)(Math.Floor((cycleNumber + 1) * time + 0.5) - Math.Floor(cycleNumber * time + 0.5));
}
