using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Tests.Support;

/// <summary>A seeded site with any legs, lanes, crosswalks and yielding, with a demand and a lawful plan.</summary>
internal sealed class RandomStreet
{
    private static readonly string[] Markings =
    [
        "LTR", "LT TR", "L TR", "L T TR", "L T T R", "L LT TR", "L L T T TR R", "LT R", "L LT T R R", "L R", "L LR R",
        "T T", "L T T T T TR", "",
    ];

    private readonly Random random;

    /// <summary>One signal, with junction interiors and traffic on the right.</summary>
    private readonly bool isConventional;

    public RandomStreet(int seed, double blockingShare = 0, bool isConventional = false)
    {
        this.isConventional = isConventional;
        random = new Random(seed);
        Network network = null;
        while (network is null)
        {
            network = TryNetwork(blockingShare);
        }
        Site = Site.Of(network);
        var vehicles = new Demand(movement => !Site.Has(movement) || random.Next(6) == 0 ? 0 : random.Next(30, 250));
        Demand = vehicles.With([.. Crossings.All.Select(crossing => (crossing, (double)random.Next(3) * random.Next(60)))]);
        Plan = NewPlan();
    }

    public Site Site { get; }

    public Demand Demand { get; }

    public Plan Plan { get; }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>
    /// Null when the reader refuses the legs that came up, as it does a bypass-signal with no signal.
    /// </summary>
    private Network TryNetwork(double blockingShare)
    {
        var side = isConventional ? DrivingSide.Right : (DrivingSide)random.Next(2);
        var network = new Network(Street.Network(""" "signals": { "maxCycle": 240 } """))
        {
            DrivingSide = side,
            JunctionInteriors = isConventional || random.Next(5) > 0,
            Traffic = new Traffic { SpeedVariation = 0.1, HeavyShare = Pick(0, 0.1), BlockingShare = blockingShare },
        }.WithLegs(NewLeg);
        if (random.Next(3) == 0)
        {
            var missing = (Compass)random.Next(4);
            network = network.WithLeg(missing, network[missing] with { Type = LegType.None, Lanes = null });
        }
        try
        {
            return NetworkFile.Parse(NetworkFile.ToJson(network), "random.json");
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Leg NewLeg(Leg leg)
    {
        var type = isConventional ? LegType.Conventional : (LegType)random.Next(2);
        LaneTurns LaneOf(string letters) =>
            letters.Aggregate(LaneTurns.None, (lane, letter) => lane | LaneLetters.KindOf(letter, DrivingSide.Right).Only());
        string[] marked = Pick(Markings).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return leg with
        {
            Type = type,
            Lanes = type == LegType.Conventional && random.Next(4) > 0 ? [.. marked.Select(LaneOf)] : null,
            Speed = Pick(40, 50, 72),
            ThroughLanes = random.Next(1, 4),
            TurnLanes = random.Next(1, 3),
            CurbTurn = Pick(Enum.GetValues<CurbTurn>()),
            CurbBayLength = Pick<double?>(null, null, 120, 230, 560),
            TurnOnRed = random.Next(2) == 0,
            TurnPhasing = Pick<TurnPhasing?>(null, TurnPhasing.Protected, TurnPhasing.Permitted, TurnPhasing.ProtectedPermitted),
            SaturationFlows = random.Next(3) == 0 ? new SaturationFlows(1805, Pick(1750, 2000), 1615) : default,
            Crosswalk = Pick(Enum.GetValues<Crosswalk>()),
            CrossoverDistance = random.Next(220, 300),
            BayLength = random.Next(150, 250),
            ApproachLength = 750,
        };
    }

    private Plan NewPlan()
    {
        int cycle = Math.Max(60, Site.MinCycle) + random.Next(40);
        SignalTiming TimingOf(Signal signal)
        {
            var order = Pick([.. PhaseOrders.Of(Site, signal).Where(order => Phase.CanFill(order, cycle))]);
            double[] weights = [.. order.Select(_ => 0.2 + random.NextDouble())];
            return new SignalTiming(signal.Name, random.Next(cycle), Apportionment.Splits(order, weights, cycle));
        }

        return new Plan(cycle, Site.Signals.Select(TimingOf));
    }
}
