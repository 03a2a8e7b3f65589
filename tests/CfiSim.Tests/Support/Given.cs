using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Tests.Support;

/// <summary>Sites, demands and plans made in a line. With the defaults, a split loses 4 s and its effective green starts 2 s in.</summary>
internal static class Given
{
    public const double LostTime = 4;

    public static Traffic EqualDrivers => Format1.Traffic with { HeadwayVariation = 0 };

    public static Network Network(Func<Leg, Leg> legs = null, Traffic traffic = null) =>
        new Network(Format1.Network) { Traffic = traffic ?? Format1.Traffic }.WithLegs(legs ?? (leg => leg));

    public static Network OneLane(Traffic traffic = null, double approach = 500) =>
        Network(leg => leg with { ThroughLanes = 1, ApproachLength = approach }, traffic);

    public static Demand Demand(params (Movement Movement, double Volume)[] volumes) => new(volumes.ToDictionary());

    /// <summary>The same volumes from every leg, for right-hand traffic.</summary>
    public static Demand Everywhere(double turn, double through, double curb = 0) =>
        new(movement =>
            movement.Kind(DrivingSide.Right) switch
            {
                MovementKind.Turn => turn,
                MovementKind.Through => through,
                _ => curb,
            }
        );

    public static SimulationOptions Minutes(double minutes, int replications = 5, Arrivals arrivals = Arrivals.Random) =>
        new()
        {
            Duration = TimeSpan.FromMinutes(minutes),
            Replications = replications,
            Arrivals = arrivals,
        };

    public static SignalTiming MainSignal(int northSouth, int eastWest, int offset = 0) =>
        new("main", offset, [new("north-south", northSouth), new("east-west", eastWest)]);

    public static SignalTiming Crossover(string leg, int crossover, int exit, int offset = 0) =>
        new(leg, offset, [new("crossover", crossover), new("exit", exit)]);

    /// <summary>A plan for a full CFI in which the signals not given never stop northbound traffic.</summary>
    public static Plan Northbound(params SignalTiming[] signals)
    {
        int cycle = signals[0].Phases.Sum(phase => phase.Split);
        (string Signal, string Phase)[] open =
        [
            ("main", "north-south"),
            ("south", "crossover"),
            ("east", "exit"),
            ("north", "exit"),
            ("west", "exit"),
        ];
        return new Plan(
            cycle,
            open.Select(o => signals.FirstOrDefault(s => s.Name == o.Signal) ?? new(o.Signal, 0, [new(o.Phase, cycle)]))
        );
    }
}
