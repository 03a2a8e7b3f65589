using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Cyclic flow profiles of a whole site, which estimate queues and delay without simulating. One signal can be timed
/// again at the cost of the few stop lines that it affects. Not for several threads at once.
/// </summary>
internal sealed class FlowProfiles
{
    private readonly LaneGroups groups;
    private readonly FluidQueue[] queues;
    private readonly bool[] isStale;
    private readonly double cycle;

    /// <summary>Every signal must be timed before an estimate is read.</summary>
    public FlowProfiles(LaneGroups groups, double cycle)
    {
        this.groups = groups;
        this.cycle = cycle;
        queues = [.. groups.All.Select(group => new FluidQueue(group, groups, cycle))];
        isStale = new bool[queues.Length];
    }

    public QueueEstimate this[LaneGroup group]
    {
        get
        {
            Refresh(group);
            return queues[group.Index].Estimate;
        }
    }

    /// <summary>Times a leg's signal. That is many times quicker without a plan.</summary>
    /// <param name="atSignal">The signal's lane groups.</param>
    /// <param name="cycleOfPhases">Its phases, of this cycle.</param>
    public void Time(LaneGroup[] atSignal, PhaseCycle cycleOfPhases)
    {
        double startUp = groups.Site.Network.Traffic.StartUpLostTime;
        foreach (var group in atSignal)
        {
            var profile = new DischargeProfile(cycle);
            string ownPhase = group.Link.Kind == LinkKind.Exit ? Phase.Exit : Phase.Crossover;
            for (int i = 0; i < cycleOfPhases.Order.Length; i++)
            {
                var phase = cycleOfPhases.Order[i];
                if (phase.Name == ownPhase)
                {
                    double effectiveGreen = cycleOfPhases.Split(i) - phase.LostTime;
                    profile.AddGreen(cycleOfPhases.Start(i) + startUp, effectiveGreen, group.SaturationFlow);
                }
            }

            SetDischarge(group, profile.Cars);
        }
    }

    /// <summary>Sets the cars that a group can let go in each step. The array is kept, and never changed.</summary>
    public void SetDischarge(LaneGroup group, float[] cars)
    {
        queues[group.Index].Discharge = cars;
        MarkStale(group);
    }

    private void MarkStale(LaneGroup group)
    {
        isStale[group.Index] = true;
        foreach (var next in groups.FedBy(group))
        {
            MarkStale(next);
        }
    }

    private void Refresh(LaneGroup group)
    {
        if (!isStale[group.Index])
        {
            return;
        }

        foreach (var feed in group.Feeds)
        {
            Refresh(feed.From);
        }

        queues[group.Index].Update(queues);
        isStale[group.Index] = false;
    }
}
