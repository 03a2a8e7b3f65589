using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// What one lane of a movement that yields can carry under a fixed-time plan. It goes through the cycle in tenths of a
/// second, and adds up the rate at which drivers can leave in each.
/// </summary>
internal sealed class YieldingCapacity(Site site, DesignFlows flows, Plan plan)
{
    private const double Step = 1.0 / Tenths.PerSecond;

    private readonly int steps = (int)Tenths.Of(plan.ExactCycle);

    /// <summary>
    /// At the main signal, in cars a second over the whole cycle; null for a movement that never yields.
    /// </summary>
    /// <param name="route">Passes the main signal.</param>
    /// <param name="hasLaneToItself">In a shared lane, few drivers can turn on red, so those are left out.</param>
    public double? AtMainSignal(SiteRoute route, bool hasLaneToItself)
    {
        var link = route.AtMainSignal!;
        var group = route.GroupAt(link);
        var permittedWindows = GreenWindow.Permitted(plan, group);
        bool turnsOnRed = route.Kind == MovementKind.Curb && site.Network[link.Leg].TurnOnRed && hasLaneToItself;
        var crosswalk = site.Crosswalks.FirstOrDefault(segment =>
            segment.Kind == CrosswalkKind.AcrossLeg && segment.Leg == route.Movement.To() && flows.PeopleOn(segment) > 0
        );
        if (group.PermittedLight is null || (permittedWindows.Count == 0 && !turnsOnRed && crosswalk is null))
        {
            return null;
        }

        double saturationFlow = route.SaturationFlowOn(link);
        var times = route.Kind == MovementKind.Turn ? GapTimes.Crossing : GapTimes.Merging;
        bool[] isProtected = EffectiveGreen(GreenWindow.Of(plan, group));
        bool[] isPermitted = EffectiveGreen(permittedWindows);
        double[] whenPermitted = RatesInGaps(route, times, whenFree: saturationFlow);
        double[] onRed = turnsOnRed ? RatesInGaps(route, times, whenFree: 1 / times.FollowUp) : new double[steps];
        double[] takenByPeople = crosswalk is null ? new double[steps] : ShareTakenOn(crosswalk);
        double cars = 0;
        for (int i = 0; i < steps; i++)
        {
            double rate = isProtected[i] ? saturationFlow : Math.Min(saturationFlow, isPermitted[i] ? whenPermitted[i] : onRed[i]);
            cars += rate * (1 - takenByPeople[i]) * Step;
        }
        if (route.Kind == MovementKind.Turn)
        {
            cars += Yielding.WaitingTurns * permittedWindows.Count(window => !window.IsEndless);
        }
        return cars / plan.ExactCycle;
    }

    /// <summary>Of a bypass that yields where it joins, in cars a second.</summary>
    public double AtMerge(SiteRoute route) =>
        RatesInGaps(route, GapTimes.Merging, whenFree: 1 / GapTimes.Merging.FollowUp).Average();

    /// <param name="route">Whose drivers yield.</param>
    /// <param name="times">The gaps that they take.</param>
    /// <param name="whenFree">The rate while signals stop all the traffic that they yield to.</param>
    private double[] RatesInGaps(SiteRoute route, GapTimes times, double whenFree)
    {
        bool[] anyGreen = new bool[steps];
        bool[] anyQueue = new bool[steps];
        double[] priorityFlow = new double[steps];
        foreach (var stream in new PriorityStreams(site, flows).Of(route))
        {
            var windows = route.Kind == MovementKind.Turn
                ? GreenWindow.Open(plan, [stream.Group])
                : GreenWindow.Of(plan, stream.Group);
            bool[] isGreen = EffectiveGreen(windows);
            // In seconds of discharge. The first time round the cycle only builds it up.
            double queue = 0;
            for (int time = 0; time < 2 * steps; time++)
            {
                int i = time % steps;
                queue = Math.Max(0, queue + Step * (stream.FlowRatio - (isGreen[i] ? 1 : 0)));
                if (time >= steps && isGreen[i])
                {
                    anyGreen[i] = true;
                    anyQueue[i] |= queue > 0 && stream.Flow > 0;
                    priorityFlow[i] += stream.Flow;
                }
            }
        }
        double RateAt(int i) =>
            anyQueue[i] ? 0
            : anyGreen[i] ? GapCapacity.Against(priorityFlow[i], times)
            : whenFree;
        return [.. Enumerable.Range(0, steps).Select(RateAt)];
    }

    private double[] ShareTakenOn(SiteCrosswalk crosswalk)
    {
        var walks = WalkWindow.Of(plan, crosswalk);
        bool[] isCrossed = During(walks.Select(walk => (walk.Start, walk.Times.Total)));
        double shareOfCycle = Math.Max(Step, walks.Sum(walk => walk.Times.Total)) / plan.ExactCycle;
        double taken = GapCapacity.ShareTakenBy(flows.PeopleOn(crosswalk) / shareOfCycle);
        return Array.ConvertAll(isCrossed, crossed => crossed ? taken : 0);
    }

    private bool[] EffectiveGreen(IEnumerable<GreenWindow> windows) =>
        During(windows.Select(window => (window.Start + site.Network.Traffic.StartUpLostTime, window.EffectiveGreen)));

    private bool[] During(IEnumerable<(double Start, double Length)> spans)
    {
        bool[] isWithin = new bool[steps];
        foreach (var (start, length) in spans)
        {
            for (long time = Tenths.Of(start); time < Tenths.Of(start + length); time++)
            {
                isWithin[time % steps] = true;
            }
        }
        return isWithin;
    }
}
