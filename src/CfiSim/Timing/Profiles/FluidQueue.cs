using System.Numerics;
using System.Runtime.CompilerServices;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// One lane group's traffic as a fluid, step by step round a cycle, for each of the <see cref="CycleLoads"/>.
/// What leaves it is what arrives at the next stop line, one travel time later.
/// </summary>
internal sealed class FluidQueue
{
    /// <summary>In cars. Less than this is a slowing, and not a queue.</summary>
    private const float ShortestQueue = 0.25f;

    /// <summary>A green serves whole cars, which adds this much to the variance of its capacity.</summary>
    private const double RoundingVariance = 1.0 / 12;

    /// <summary>From the mean of an exponential length to its 95th percentile, in standard deviations.</summary>
    private const double LeftoverDeviations = 2;

    private const double QuarterHour = 900;

    /// <summary>
    /// A queue that is there for half of the time has about half its variance, so this much deviation.
    /// </summary>
    private const double DeviationOverHalf = 0.7;

    private readonly LaneGroup group;
    private readonly LaneGroups groups;
    private readonly double cycle;
    private readonly double stepLength;
    private readonly Vector4[] arrivals;

    /// <summary>The cars that are waiting after each step.</summary>
    private readonly Vector4[] waiting;

    /// <summary>The cars that are there besides, left over from earlier cycles.</summary>
    private double meanLeftover;

    public FluidQueue(LaneGroup group, LaneGroups groups, double cycle)
    {
        this.group = group;
        this.groups = groups;
        this.cycle = cycle;
        int steps = DischargeProfile.StepsIn(cycle);
        stepLength = cycle / steps;
        arrivals = new Vector4[steps];
        waiting = new Vector4[steps];
        Departures = new Vector4[steps];
        if (group.Feeds.Length == 0)
        {
            double variation = Math.Sqrt(1 / (group.VehiclesSharingLane * cycle) + group.RateVariance);
            Array.Fill(arrivals, CycleLoads.Factors(variation) * (float)(group.LaneFlow * stepLength));
        }
    }

    /// <summary>The cars that the lane can let go in each step.</summary>
    public float[] Discharge { get; set; } = [];

    /// <summary>The cars that it does let go, as of the last <see cref="Update"/>.</summary>
    public Vector4[] Departures { get; }

    /// <summary>As of the last <see cref="Update"/>.</summary>
    public QueueEstimate Estimate { get; private set; }

    private double CarsPerCycle => group.LaneFlow * cycle;

    /// <param name="queues">Of all the groups. Those that feed this one are up to date.</param>
    public void Update(FluidQueue[] queues)
    {
        if (group.Feeds.Length > 0)
        {
            Array.Clear(arrivals);
            foreach (var feed in group.Feeds)
            {
                Receive(queues[feed.From.Index].Departures, feed);
            }
        }

        var (arriving, capacity) = SumOverCycle();
        var served = CycleLoads.WithinCapacity(arriving, capacity);
        var (meanQueue, reach) = Flow(served / arriving);

        double variance = VarianceOfSpareCapacity(arriving, capacity);
        double meanArriving = CycleLoads.Mean(arriving);
        var leftover = LeftoverQueue.Of(meanArriving, capacity, variance, groups.Period / cycle);
        if (group.PeakFactor > 1)
        {
            // The queue of a peak takes about as long to clear as to build, so it lasts for about half of an hour.
            var atPeak = LeftoverQueue.Of(meanArriving * group.PeakFactor, capacity, variance, QuarterHour / cycle);
            leftover = new LeftoverQueue(
                Math.Max(leftover.Mean, atPeak.Mean / 2),
                Math.Max(leftover.Deviation, atPeak.Deviation * DeviationOverHalf)
            );
        }

        meanLeftover = leftover.Mean;
        Estimate = new QueueEstimate(
            Waiting: (meanQueue + leftover.Mean) * group.Vehicles / group.LaneFlow,
            Reach95: Reach95(reach, arriving, served, leftover) * group.SpacesPerCar,
            Degree: CarsPerCycle * group.DesignFactor / capacity
        );
    }

    /// <summary>
    /// For each step, the chance that the storage is full in a cycle that is busier than the mean. Those are the cycles
    /// in which the signal before it needs all its green. By Newell's rule, a car that leaves makes room at the back
    /// only after a headway for each space.
    /// </summary>
    public float[] ChancesFull()
    {
        int steps = arrivals.Length;
        float room = (float)(group.Link.Spaces / group.SpacesPerCar);
        int lag = (int)Math.Round(room / group.SaturationFlow / stepLength);
        float[] chances = new float[steps];
        for (int step = 0; step < steps; step++)
        {
            var inStorage = waiting[step] + new Vector4((float)meanLeftover);
            for (int before = 0; before < lag; before++)
            {
                inStorage += Departures[Cyclic.Wrap(step - before, steps)];
            }

            bool roomIsComing = Discharge[Cyclic.Wrap(step - lag, steps)] > 0;
            chances[step] = roomIsComing ? 0 : CycleLoads.ShareOfBusierAbove(inStorage, room);
        }

        return chances;
    }

    /// <summary>Adds what left an earlier stop line, a travel time later and spread over four steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Receive(Vector4[] departures, Feed feed)
    {
        int steps = arrivals.Length;
        double lag = feed.TravelTime / stepLength;
        var shares = SharesOfSteps(lag - Math.Floor(lag), feed.TravelTimeVariance) * (float)feed.Share;
        int place = Cyclic.Wrap((int)lag - 1, steps);
        var oneBefore = departures[Cyclic.Wrap(-1, steps)];
        var twoBefore = departures[Cyclic.Wrap(-2, steps)];
        var threeBefore = departures[Cyclic.Wrap(-3, steps)];
        var (early, onTime) = (new Vector4(shares.X), new Vector4(shares.Y));
        var (late, twoLate) = (new Vector4(shares.Z), new Vector4(shares.W));
        Span<Vector4> arrivalsByStep = arrivals;
        foreach (var cars in departures)
        {
            arrivalsByStep[place] += cars * early + oneBefore * onTime + twoBefore * late + threeBefore * twoLate;
            (threeBefore, twoBefore, oneBefore) = (twoBefore, oneBefore, cars);
            place = place + 1 == steps ? 0 : place + 1;
        }
    }

    /// <summary>
    /// The shares of a step's departures that arrive a step early, on time, a step late and two steps late.
    /// </summary>
    /// <param name="fraction">What the mean travel time has beyond a whole number of steps.</param>
    /// <param name="variance">Of the travel time. Four steps can show only so much.</param>
    private static Vector4 SharesOfSteps(double fraction, double variance)
    {
        float aside = (float)Math.Min(1.0 / 3, variance / 2);
        var ifSooner = new Vector4(aside, 1 - 2 * aside, aside, 0);
        var ifLater = new Vector4(0, aside, 1 - 2 * aside, aside);
        return ifSooner * (float)(1 - fraction) + ifLater * (float)fraction;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector4 Arriving, float Capacity) SumOverCycle()
    {
        // The sums start just above nothing, since each is divided by.
        var arriving = new Vector4(1e-6f);
        float capacity = 1e-6f;
        ReadOnlySpan<Vector4> arrivalsByStep = arrivals;
        ReadOnlySpan<float> discharge = Discharge.AsSpan(0, arrivalsByStep.Length);
        for (int step = 0; step < arrivalsByStep.Length; step++)
        {
            arriving += arrivalsByStep[step];
            capacity += discharge[step];
        }

        return (arriving, capacity);
    }

    /// <summary>Goes round the cycle twice. The first time only finds the queue that the cycle starts with.</summary>
    /// <param name="scale">Brings each cycle's arrivals within the capacity.</param>
    /// <returns>The mean queue over all cycles, and how far back each cycle's reaches, in cars.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double MeanQueue, Vector4 Reach) Flow(Vector4 scale)
    {
        int steps = arrivals.Length;
        ReadOnlySpan<Vector4> arrivalsByStep = arrivals;
        ReadOnlySpan<float> discharge = Discharge.AsSpan(0, steps);
        var departures = Departures.AsSpan(0, steps);
        var waitingByStep = waiting.AsSpan(0, steps);
        float creeping = (float)(group.SaturationFlow * stepLength / 2);
        var queue = Vector4.Zero;
        var back = Vector4.Zero;
        var furthest = Vector4.Zero;
        for (int round = 0; round < 2; round++)
        {
            // Once its queues have cleared, the second time round would only repeat the first.
            for (int step = 0; step < steps && (round == 0 || queue != Vector4.Zero); step++)
            {
                var arriving = arrivalsByStep[step] * scale;
                var present = queue + arriving;
                queue = Vector4.MaxNative(present - new Vector4(discharge[step]), Vector4.Zero);
                departures[step] = present - queue;
                waitingByStep[step] = queue;

                // While the front of a queue drives off, arrivals still stop behind its back. Otherwise it closes up.
                var stillQueued = Vector4.GreaterThan(queue, new Vector4(ShortestQueue));
                back = discharge[step] < creeping ? queue : (back + arriving) & stillQueued;
                furthest = Vector4.MaxNative(furthest, back);
            }
        }

        var sum = Vector4.Zero;
        foreach (var cars in waitingByStep)
        {
            sum += cars;
        }

        return (CycleLoads.Mean(sum) / steps, furthest);
    }

    private double VarianceOfSpareCapacity(Vector4 arriving, float capacity)
    {
        // A signal upstream lets only so many through, which evens the cycles out.
        double ofArrivals = Math.Min(CarsPerCycle * group.CarsPerVehicle, CycleLoads.Variance(arriving));
        double headwayVariation = groups.Site.Network.Traffic.HeadwayVariation;
        return ofArrivals + (capacity * headwayVariation * headwayVariation + RoundingVariance) * group.CarsPerVehicle;
    }

    /// <summary>
    /// In cars. A busy cycle and a leftover queue come independently, so their spreads add as squares.
    /// </summary>
    private double Reach95(Vector4 reach, Vector4 arriving, Vector4 served, LeftoverQueue leftover)
    {
        double mean = CycleLoads.Mean(reach);
        double busy = CycleLoads.Busy(reach) + Math.Max(0, CycleLoads.Busy(arriving - served));
        if (group.Feeds.Length == 0)
        {
            // No more can join the queue than the cycle brings.
            double most = Math.Max(busy, CycleLoads.Busy(arriving));
            busy = Math.Min(most, RandomReach.Percentile95(group, mean, Discharge));
        }

        double ownSpread = Math.Max(0, busy - mean);
        double leftoverSpread = LeftoverDeviations * leftover.Deviation;
        return mean + leftover.Mean + Math.Sqrt(ownSpread * ownSpread + leftoverSpread * leftoverSpread);
    }
}
