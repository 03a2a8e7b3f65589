using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>An unbroken run of phases in which a link has green. No time is lost between them.</summary>
/// <param name="Start">When the green begins on the common clock, from 0 up to the cycle.</param>
/// <param name="Split">The splits of the run together, the last one's yellow and all-red included.</param>
/// <param name="Last">The phase that ends the run; null when the link has green in every phase.</param>
internal readonly record struct GreenWindow(int Start, int Split, Phase? Last)
{
    public bool IsEndless => Last is null;

    public double LostTime => Last?.LostTime ?? 0;

    public double EffectiveGreen => Split - LostTime;

    /// <summary>The windows of a link that ends at a signal. Usually one; none when the plan never serves the link.</summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, SiteLink link)
    {
        var signal = link.Signal ?? throw new ArgumentException($"{link.Name} has no signal.", nameof(link));
        return Of(plan, signal, link.GreenPhases);
    }

    /// <summary>The windows of one signal group.</summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, SiteGroup group) => Of(plan, group.Link);

    /// <summary>The share of the cycle that is effective green for a link that ends at a signal.</summary>
    public static double ShareOfCycle(Plan plan, SiteLink link) => Of(plan, link).Sum(window => window.EffectiveGreen) / plan.Cycle;

    /// <summary>The windows in which a signal runs any of these phases.</summary>
    public static IReadOnlyList<GreenWindow> Of(Plan plan, Signal signal, IReadOnlyList<string> greenPhases)
    {
        var timing = plan[signal];
        var phases = timing.Phases;
        bool IsGreen(int i) => greenPhases.Contains(phases[i % phases.Count].Name);

        int red = 0;
        while (red < phases.Count && IsGreen(red))
        {
            red++;
        }

        if (red == phases.Count)
        {
            return [new GreenWindow(0, plan.Cycle, null)];
        }

        // Begin at a red, so that a run over the end of the list is found whole.
        List<GreenWindow> windows = [];
        int time = plan.Wrap(timing.Offset) + phases.Take(red).Sum(phase => phase.Split),
            run = 0;
        for (int i = red; i < red + phases.Count; i++)
        {
            var phase = phases[i % phases.Count];
            time += phase.Split;
            run = IsGreen(i) ? run + phase.Split : 0;
            if (run > 0 && !IsGreen(i + 1))
            {
                windows.Add(new GreenWindow(plan.Wrap(time - run), run, signal[phase.Name]));
            }
        }

        windows.Sort((a, b) => a.Start - b.Start);
        return windows;
    }
}
