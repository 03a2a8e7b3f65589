using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation.Mechanics;

/// <summary>One movement's vehicles in one replication, made one at a time. They depend on no plan and no other movement.</summary>
internal sealed class ArrivalStream
{
    private const int TraitBits = 22;

    private readonly float[] drivers;
    private readonly Movement movement;
    private readonly DemandProfile? profile;
    private readonly bool uniform;
    private readonly double volume;
    private readonly double end;
    private readonly ulong heavyBelow;
    private RandomStream random;
    private double time;
    private double stepEnd;
    private double rate;
    private int steps;

    public ArrivalStream(Site site, float[] drivers, Demand demand, Movement movement, SimulationOptions options, int replication)
    {
        (this.drivers, this.movement, profile) = (drivers, movement, demand.ArrivalProfile);
        uniform = options.Arrivals == Arrivals.Uniform;
        volume = demand[movement] / 3600 / Ticks.PerSecond;
        end = (options.WarmUp + options.Duration).Ticks;
        heavyBelow = (ulong)Math.Round(demand.HeavyShare(movement, site.Network.Traffic) * (1 << TraitBits));
        random = RandomStream.Of(options.Seed, replication, (int)movement);
        stepEnd = profile is null ? end : options.WarmUp.Ticks;
        rate = volume * (profile?.Steps[0].Factors[(int)movement] ?? 1);

        // Even arrivals shift by the golden ratio each replication, or they would always meet the same second of the cycle.
        Draw(evenGap: (0.5 + replication * 0.6180339887498949 + (int)site[movement].Kind / 3.0) % 1);
    }

    /// <summary>Arrives at <see cref="Ticks.Never"/> once there are no more.</summary>
    public Vehicle Next { get; private set; }

    public Vehicle Take()
    {
        var vehicle = Next;
        Draw(evenGap: 1);
        return vehicle;
    }

    public IEnumerable<Vehicle> TakeAll()
    {
        while (Next.Arrival != Ticks.Never)
        {
            yield return Take();
        }
    }

    private void Draw(double evenGap)
    {
        ulong bits = random.NextBits();

        // The gap is in expected vehicles, and is spent against each step's rate in turn.
        double gap = uniform ? evenGap : -Math.Log(((bits >> 32) + 0.5) * (1.0 / (1L << 32)));
        while (gap >= rate * (stepEnd - time))
        {
            gap -= rate * (stepEnd - time);
            time = stepEnd;
            if (profile is null || time >= end)
            {
                Next = new Vehicle(Ticks.Never, 0, 0, 0);
                return;
            }

            var step = profile.Steps[steps++ % profile.Steps.Length];
            stepEnd = Math.Min(end, stepEnd + step.Minutes * TimeSpan.TicksPerMinute);
            rate = volume * step.Factors[(int)movement];
        }

        time += gap / rate;
        float headways = drivers[bits % Drivers.Count];
        Next =
            (uint)bits / Drivers.Count < heavyBelow
                ? new Vehicle((long)time, headways * (float)Traffic.HeavyHeadways, Vehicle.HeavySpacing, (byte)movement)
                : new Vehicle((long)time, headways, Vehicle.CarSpacing, (byte)movement);
    }
}
