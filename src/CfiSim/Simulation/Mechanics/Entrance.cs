using CfiSim.Model;
using SimSharp;

namespace CfiSim.Simulation.Mechanics;

/// <summary>Where one leg's vehicles arrive and take a lane.</summary>
internal sealed class Entrance : Event
{
    /// <summary>Turning vehicles have no lane to choose, so they need no event of their own. The bound keeps memory flat.</summary>
    private const long Lookahead = 60 * Ticks.PerSecond;

    private readonly EventLoop loop;
    private readonly EventQueueNode node;
    private readonly OutsideLine[] lines;
    private readonly BayMouth mouth;
    private ArrivalStream[] streams = [];
    private int first;

    public Entrance(EventLoop loop, Compass leg, OutsideLine[] lines, BayMouth mouth)
        : base(loop)
    {
        (this.loop, Leg, this.lines, this.mouth) = (loop, leg, lines, mouth);
        node = loop.Add(this);
    }

    public Compass Leg { get; }

    /// <param name="streamOf">The leg's arrivals of each kind.</param>
    public void Start(Func<MovementKind, ArrivalStream> streamOf)
    {
        streams = [streamOf(MovementKind.Through), streamOf(MovementKind.Turn), streamOf(MovementKind.Curb)];
        mouth.Clear();
        loop.Move(node, NextArrival());
    }

    public override void Process()
    {
        long next;
        do
        {
            var vehicle = streams[first].Take();
            if (first == (int)MovementKind.Turn)
            {
                mouth.Expect();
            }

            LaneChoice.OnArrival(lines, mouth, (MovementKind)first, vehicle.Arrival).Arrive(vehicle);
            next = NextArrival();
        } while (first != (int)MovementKind.Through && next < loop.NowTicks + Lookahead);

        loop.Move(node, next);
    }

    private long NextArrival()
    {
        first = streams[1].Next.Arrival < streams[0].Next.Arrival ? 1 : 0;
        first = streams[2].Next.Arrival < streams[first].Next.Arrival ? 2 : first;
        return streams[first].Next.Arrival;
    }
}
