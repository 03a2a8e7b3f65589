using System.Runtime.CompilerServices;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// One flow's vehicles in one replication, made one at a time. They depend on no plan and no other flow.
/// </summary>
internal sealed class ArrivalStream
{
    /// <summary>Marks the stream of speeds and manners, which is apart so that they change nobody's arrival.</summary>
    private const long MannersStream = 0x3A77E25;

    private const double GoldenRatio = 0.6180339887498949;

    private readonly Flow flow;
    private readonly Drivers drivers;
    private readonly int route;
    private readonly bool isUniform;
    private readonly double vehiclesPerTick;
    private readonly double endTime;
    private readonly ulong heavyBelow;
    private RandomStream arrivals;
    private RandomStream manners;
    private double time;
    private double stepEnd;
    private double rate;
    private int stepsBegun;
    private Vehicle next;

    public ArrivalStream(Flow flow, Drivers drivers, SimulationOptions options, int replication)
    {
        this.flow = flow;
        this.drivers = drivers;
        route = flow.Route.Index;
        isUniform = options.Arrivals == Arrivals.Uniform;
        vehiclesPerTick = flow.Volume / 3600 / Ticks.PerSecond;
        endTime = (options.WarmUp + options.Duration).Ticks;
        heavyBelow = (ulong)Math.Round(flow.HeavyShare * (1 << Drivers.TraitBits));
        arrivals = RandomStream.Of(options.Seed, replication, route);
        manners = RandomStream.Of(RandomStream.Derive(options.Seed, MannersStream), replication, route);

        // The warm-up runs at the first step's rate.
        bool isSteady = flow.Steps.Count == 0;
        stepEnd = isSteady ? endTime : options.WarmUp.Ticks;
        rate = vehiclesPerTick * (isSteady ? 1 : flow.Steps[0].Factor);

        // Even arrivals shift by the golden ratio each replication, or they would always meet the same second of the
        // cycle.
        Draw(evenGap: (0.5 + replication * GoldenRatio + flow.EvenPhase) % 1);
    }

    /// <summary><see cref="Ticks.Never"/> once there are no more.</summary>
    public long NextArrival => next.Arrival;

    public Vehicle Take()
    {
        var vehicle = next;
        Draw(evenGap: 1);
        return vehicle;
    }

    public IEnumerable<Vehicle> TakeAll()
    {
        while (NextArrival != Ticks.Never)
        {
            yield return Take();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(double evenGap)
    {
        // Of the 64 bits, the top 32 give the gap, the next 22 the class, and the last 10 the headway.
        ulong bits = arrivals.NextBits();
        double gap = isUniform ? evenGap : -Math.Log(((bits >> 32) + 0.5) * (1.0 / (1L << 32)));
        if (!TryAdvance(gap))
        {
            next.Arrival = Ticks.Never;
            return;
        }

        bool isHeavy = (uint)bits / Drivers.Quantiles < heavyBelow;
        next = new Vehicle
        {
            Arrival = (long)time,
            OnTime = (long)time,
            Route = route,
            Spacing = (byte)(isHeavy ? Vehicle.HeavySpacing : Vehicle.CarSpacing),
        };
        drivers.GiveTraits(ref next, (manners.NextBits() << 32) | (uint)bits);
    }

    /// <summary>
    /// Spends a gap, in expected vehicles, against each step's rate in turn. False when the run ends first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdvance(double gap)
    {
        while (gap >= rate * (stepEnd - time))
        {
            gap -= rate * (stepEnd - time);
            time = stepEnd;
            if (time >= endTime)
            {
                return false;
            }
            var step = flow.Steps[stepsBegun % flow.Steps.Count];
            stepsBegun++;
            stepEnd = Math.Min(endTime, stepEnd + step.Minutes * TimeSpan.TicksPerMinute);
            rate = vehiclesPerTick * step.Factor;
        }
        time += gap / rate;
        return true;
    }
}
