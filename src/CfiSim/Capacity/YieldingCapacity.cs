using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// What one lane can carry, in cars a second over the whole cycle, and the part of that which goes on red.
/// </summary>
internal readonly record struct LaneCapacity(double Total, double OnRed)
{
    /// <summary>The cars that can leave in each tenth of a second of the cycle.</summary>
    public required IReadOnlyList<double> CarsByTenth { get; init; }
}

/// <summary>
/// What one lane of a movement that yields can carry under a fixed-time plan. It goes through the cycle in tenths of a
/// second, and adds up the rate at which drivers can leave in each.
/// </summary>
internal sealed class YieldingCapacity(Site site, DesignFlows flows, Plan plan)
{
    private const double Step = 1.0 / Tenths.PerSecond;

    private readonly int steps = (int)Tenths.Of(plan.ExactCycle);

    /// <summary>For a route that passes the main signal; null if it never yields there.</summary>
    public LaneCapacity? AtMainSignal(SiteRoute route)
    {
        var link = route.AtMainSignal!;
        var group = route.GroupAt(link);
        var permittedWindows = GreenWindow.Permitted(plan, group);
        bool turnsOnRed = route.Kind == MovementKind.Curb && site.Network[link.Leg].TurnOnRed;
        var crosswalks = flows.CrosswalksAfter(route, link).ToList();
        if (permittedWindows.Count == 0 && !turnsOnRed && crosswalks.Count == 0)
        {
            return null;
        }

        double saturationFlow = route.SaturationFlowOn(link);
        var times = route.Kind == MovementKind.Turn ? GapTimes.Crossing : GapTimes.Merging;
        bool[] isProtected = EffectiveGreen(GreenWindow.Of(plan, group));
        bool[] isPermitted = EffectiveGreen(permittedWindows);
        double[] whenPermitted = RatesInGaps(route, times, whenFree: saturationFlow);
        double[] onRed = turnsOnRed ? RatesInGaps(route, times, whenFree: 1 / times.FollowUp) : new double[steps];
        double[] clearOfPeople = ChancesClear(crosswalks);
        double CarsIn(int i, double rate) => Math.Min(saturationFlow, rate) * clearOfPeople[i] * Step;
        bool IsRed(int i) => !isProtected[i] && !isPermitted[i];

        double carsInGapsOnRed = Enumerable.Range(0, steps).Where(IsRed).Sum(i => CarsIn(i, onRed[i]));
        double carsOnRed = Math.Min(carsInGapsOnRed, TurnsAtFrontOfLane(route));
        double shareOfGapsUsed = carsInGapsOnRed > 0 ? carsOnRed / carsInGapsOnRed : 0;
        double[] cars = new double[steps];
        for (int i = 0; i < steps; i++)
        {
            cars[i] = IsRed(i)
                ? CarsIn(i, onRed[i]) * shareOfGapsUsed
                : CarsIn(i, isProtected[i] ? saturationFlow : whenPermitted[i]);
        }

        // The turns that wait inside the junction leave as the yellow ends.
        foreach (var window in permittedWindows.Where(window => route.Kind == MovementKind.Turn && !window.IsEndless))
        {
            cars[Cyclic.Wrap(Tenths.Of(window.Start + window.Green + window.Yellow), steps)] += Yielding.WaitingTurns;
        }

        return new LaneCapacity(cars.Sum() / plan.ExactCycle, carsOnRed / plan.ExactCycle) { CarsByTenth = cars };
    }

    /// <summary>Of a bypass that yields where it joins, in cars a second.</summary>
    public double AtMerge(SiteRoute route) =>
        RatesInGaps(route, GapTimes.Merging, whenFree: 1 / GapTimes.Merging.FollowUp).Average();

    /// <summary>On average, how many turns stand in a lane ahead of the first driver who may not go on red.</summary>
    private double TurnsAtFrontOfLane(SiteRoute route)
    {
        double share = flows.RatioOn(route, route.AtMainSignal!) / flows.PlainLoadOf(route).FlowRatio;
        bool isShared = route.AtMainSignal!.Groups.Count > 1 && share < 1;
        return isShared ? share / (1 - share) : double.PositiveInfinity;
    }

    /// <summary>For each tenth of the cycle, the cars a second that the gaps in priority traffic can take.</summary>
    /// <param name="route">Whose drivers yield.</param>
    /// <param name="times">The gaps that they take.</param>
    /// <param name="whenFree">The rate while signals stop all the traffic that they yield to.</param>
    private double[] RatesInGaps(SiteRoute route, GapTimes times, double whenFree)
    {
        bool[] anyGreen = new bool[steps];
        double[] throughQueues = [.. Enumerable.Repeat(double.PositiveInfinity, steps)];
        double[] priorityFlow = new double[steps];
        foreach (var stream in new PriorityStreams(site, flows).Of(route))
        {
            var windows = route.Kind == MovementKind.Turn
                ? GreenWindow.Open(plan, [stream.Group])
                : GreenWindow.Of(plan, stream.Group);
            bool[] isGreen = EffectiveGreen(windows);
            double shedOnRed = route.Kind == MovementKind.Turn ? ShedOnRed(stream, isGreen) : 0;

            // In seconds of discharge. The first time round the cycle only builds it up.
            double queue = 0;
            for (int time = 0; time < 2 * steps; time++)
            {
                int i = Cyclic.Wrap(time, steps);
                queue = Math.Max(0, queue + Step * (stream.FlowRatio - (isGreen[i] ? 1 : shedOnRed)));
                if (time >= steps && isGreen[i])
                {
                    anyGreen[i] = true;
                    priorityFlow[i] += stream.Flow;
                    if (queue > 0 && stream.Flow > 0)
                    {
                        throughQueues[i] = Math.Min(throughQueues[i], stream.RateThroughQueue);
                    }
                }
            }
        }
        double RateAt(int i) =>
            anyGreen[i] ? Math.Min(throughQueues[i], GapCapacity.Against(priorityFlow[i], times)) : whenFree;
        return [.. Enumerable.Range(0, steps).Select(RateAt)];
    }

    private double[] ChancesClear(List<(SiteCrosswalk Segment, CrosswalkOccupancy Occupancy)> crosswalks)
    {
        double[] chances = [.. Enumerable.Repeat(1.0, steps)];
        foreach (var (segment, occupancy) in crosswalks)
        {
            var walks = WalkWindow.Of(plan, segment);
            for (int i = 0; i < steps; i++)
            {
                chances[i] *= occupancy.ChanceClearAt(i * Step, walks, plan.ExactCycle);
            }
        }
        return chances;
    }

    /// <summary>
    /// The seconds of its queue's discharge that a stream which is yielded to sheds in each second of red.
    /// </summary>
    private double ShedOnRed(PriorityStream stream, bool[] isGreen)
    {
        int redSteps = isGreen.Count(green => !green);
        if (stream.Group.Movement is not { } movement
            || site[movement] is not { Kind: MovementKind.Curb } curbTurn
            || redSteps == 0)
        {
            return 0;
        }
        double onRed = AtMainSignal(curbTurn)?.OnRed ?? 0;
        return Math.Min(flows[movement], onRed * steps / redSteps) / curbTurn.SaturationFlowOn(curbTurn.AtMainSignal!);
    }

    private bool[] EffectiveGreen(IEnumerable<GreenWindow> windows)
    {
        bool[] isGreen = new bool[steps];
        foreach (var window in windows)
        {
            double start = window.Start + site.Network.Traffic.StartUpLostTime;
            for (long time = Tenths.Of(start); time < Tenths.Of(start + window.EffectiveGreen); time++)
            {
                isGreen[Cyclic.Wrap(time, steps)] = true;
            }
        }
        return isGreen;
    }
}
