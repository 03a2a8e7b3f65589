using CfiSim.Control;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>What a phase did. One of a fixed-time signal does what its plan says.</summary>
/// <param name="MeanGreen">In seconds a cycle, a cycle in which it was skipped counting as 0.</param>
/// <param name="ServedShare">Of the cycles.</param>
/// <param name="GapOutShare">Of its greens.</param>
public sealed record PhaseMeasures(double MeanGreen, double ServedShare, double GapOutShare);

/// <summary>
/// What one actuated signal showed in the measured period, over all replications. Times are in seconds.
/// </summary>
internal sealed class SignalMeasures(Site site, Plan plan, Signal signal, SimulationOptions options)
{
    private readonly long from = options.WarmUp.Ticks;
    private readonly long until = (options.WarmUp + options.Duration).Ticks;
    private readonly GreenSums[] phases = new GreenSums[plan[signal].Phases.Count];
    private readonly GreenSums[] lights = new GreenSums[site.Graph.Groups.Count];
    private double seconds;
    private int timesRound;

    /// <summary>Null if a signal that runs free never came round.</summary>
    public double? MeanCycle => !plan.RunsFree ? plan.ExactCycle : timesRound > 0 ? seconds / timesRound : null;

    /// <summary>One that never came round counts as one cycle.</summary>
    private double Cycles => seconds / (MeanCycle ?? seconds);

    public void Add(SignalLog log)
    {
        seconds += Ticks.ToSeconds(until - from);
        timesRound += log.CycleStarts.Count(IsMeasured);
        foreach (var green in log.Greens)
        {
            ref var sums = ref phases[green.Phase];
            sums.Green += SecondsMeasured(green.Start, green.End);
            sums.Starts += IsMeasured(green.Start) ? 1 : 0;
            sums.GapOuts += IsMeasured(green.Start) && green.GappedOut ? 1 : 0;
        }
        for (int head = 0; head < lights.Length; head++)
        {
            foreach (var (start, end) in log.GreensOf(head))
            {
                lights[head].Green += SecondsMeasured(start, end);
                lights[head].Starts += IsMeasured(start) ? 1 : 0;
            }
        }
    }

    /// <summary>Of the phases at these places in the plan, together.</summary>
    public PhaseMeasures OfPhases(IReadOnlyList<int> places)
    {
        int starts = places.Sum(place => phases[place].Starts);
        return new PhaseMeasures(
            places.Sum(place => phases[place].Green) / Cycles,
            Math.Min(1, starts / Cycles),
            starts == 0 ? 0 : (double)places.Sum(place => phases[place].GapOuts) / starts
        );
    }

    /// <summary>A light's green, or a crosswalk's walk, per cycle; 0 for no light.</summary>
    public double MeanGreenOf(Graph.SignalGroup? light) => light is null ? 0 : lights[light.Index].Green / Cycles;

    /// <summary>How often a light turned green, per cycle.</summary>
    public double StartsOf(Graph.SignalGroup? light) => light is null ? 0 : lights[light.Index].Starts / Cycles;

    /// <summary>The share of all time in which a group had effective green, with right of way or by yielding.</summary>
    public double EffectiveShareOf(SiteGroup group)
    {
        double EffectiveGreenOf(Graph.SignalGroup? light) =>
            MeanGreenOf(light) - StartsOf(light) * signal.NetStartUpLoss;
        return Math.Min(1, (EffectiveGreenOf(group) + EffectiveGreenOf(group.PermittedLight)) * Cycles / seconds);
    }

    private bool IsMeasured(long time) => time >= from && time < until;

    private double SecondsMeasured(long start, long end) =>
        Ticks.ToSeconds(Math.Max(0, Math.Min(end, until) - Math.Max(start, from)));

    /// <summary>The seconds of green, how often one began, and how many of those gapped out.</summary>
    private record struct GreenSums(double Green, int Starts, int GapOuts);
}
