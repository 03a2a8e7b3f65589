using CfiSim.Model;

namespace CfiSim.Tests.Library;

/// <summary>Models as a careless program might build them: mostly usual, with a few values extreme or absurd.</summary>
internal sealed class RandomModel(int seed)
{
    private static readonly double[] Absurd =
        [double.NaN, double.PositiveInfinity, double.NegativeInfinity, -1, 0, 1e-9, 1e300, 0.05];

    private readonly Random random = new(seed);

    /// <summary>The chance that one value is not the usual one.</summary>
    private readonly double oddChance = seed % 3 == 0 ? 0.1 : 0.015;

    public Network Network() =>
        new Network
        {
            Name = OrNull("Oak"),
            DrivingSide = Choice<DrivingSide>(),
            Units = Choice<Units>(),
            JunctionInteriors = random.Next(4) > 0,
            Traffic = OrNull(Traffic()),
            Signals = OrNull(Limits()),
            TwoStep = OrNull(new TwoStepSettings { MinBand = Number(5, 0, 600) }),
        }.WithLegs(_ => OrNull(Leg()));

    public Demand Demand()
    {
        var volumes = Enum.GetValues<Movement>().ToDictionary(each => each, _ => (double)OneOf(0, 40, 150, 600));
        return new Demand(volumes).WithPeople(OneOf(Enum.GetValues<Crossing>()), OneOf(0, 60));
    }

    /// <summary>A plan that could run, with some of its values changed.</summary>
    public Plan Edited(Plan plan) =>
        new(plan)
        {
            ExactCycle = Number(plan.ExactCycle, 1, 600),
            RunsFree = IsOdd(),
            Signals = [.. plan.Signals.Select(signal => OrNull(Edited(signal)))],
        };

    private SignalTiming Edited(SignalTiming signal)
    {
        string[] names = [.. signal.Phases.Select(phase => phase.Name)];
        Ring[][] rings = [[], [null], [new([])], [new([names])], [new([names, []]), new([[], []])], [new([[null]])]];
        return new SignalTiming(signal)
        {
            Name = IsOdd() ? OneOf("main", "up", "", null) : signal.Name,
            ExactOffset = Number(signal.ExactOffset, int.MinValue, int.MaxValue),
            Rings = IsOdd() ? OneOf(rings) : null,
            Coordinated = IsOdd() ? [OneOf(names[^1], "9", null)] : [],
            ForceOff = Choice<ForceOff>(),
            Phases = IsOdd() ? OneOf<PhaseTiming[]>([], null) : [.. signal.Phases.Select(each => OrNull(Edited(each)))],
        };
    }

    private PhaseTiming Edited(PhaseTiming phase) =>
        new(phase)
        {
            Name = IsOdd() ? OneOf("exit", "2", " ", null) : phase.Name,
            ExactSplit = Number(phase.ExactSplit, 0.1, 600),
            Serves = IsOdd() ? OneOf<string[]>([], ["NBT", "EBT"], ["exit"], ["PedS"], [null]) : phase.Serves,
            Permits = IsOdd() ? OneOf<string[]>([], ["NBL"], ["bypass"]) : phase.Permits,
            Walk = Optional(0.1, 600),
            PedClearance = Optional(0, 600),
            Yellow = Optional(0, 30),
            AllRed = Optional(0, 30),
            MinGreen = Optional(0, 600),
            MaxGreen = Number(40, 0.1, 600),
            Passage = random.Next(4) == 0 ? Number(2, 0, 30) : null,
            Recall = IsOdd() ? (Recall)random.Next(5) : Recall.None,
        };

    private Leg Leg()
    {
        var type = IsOdd() ? (LegType)random.Next(-1, 3) : OneOf(LegType.Displaced, LegType.Conventional);
        bool isMarked = type == LegType.Conventional && random.Next(3) == 0;
        var leg = new Leg
        {
            Type = type,
            Speed = Number(50, 1, 200),
            TurnSpeed = Optional(1, 200),
            ThroughLanes = Whole(2, 1, 4),
            TurnLanes = Whole(1, 1, 4),
            Lanes = isMarked || IsAbsurd() ? Lanes() : null,
            ExitLanes = IsOdd() ? Whole(1, 1, 4) : null,
            ApproachLength = Number(500, 0, 10_000),
            CrossoverDistance = Number(150, 0, 400),
            BayLength = Number(67.5, 0, 400),
            CurbBayLength = Optional(0, 400),
            TurnOnRed = random.Next(2) == 0,
            TurnPhasing = random.Next(2) == 0 ? Choice<TurnPhasing>() : null,
            SaturationFlows = new(Optional(100, 10_000), Optional(100, 10_000), Optional(100, 10_000)),
            Crosswalk = Choice<Crosswalk>(),
            LaneWidth = Number(3.5, 2, 6),
            StopLineDistance = Optional(2, 200),
            CrossoverLength = Number(24, 2, 200),
        };
        return random.Next(3) == 0 ? leg with { CurbTurn = Choice<CurbTurn>() } : leg;
    }

    private LaneTurns[] Lanes()
    {
        LaneTurns[] usual = [LaneTurns.Turn, LaneTurns.Through, LaneTurns.Through | LaneTurns.Curb, LaneTurns.Curb];
        return [.. usual.Where(_ => random.Next(4) > 0).Select(lane => IsOdd() ? (LaneTurns)random.Next(9) : lane)];
    }

    private Traffic Traffic() =>
        new()
        {
            SaturationFlow = Number(1900, 100, 10_000),
            TurnSaturationFlow = Optional(100, 10_000),
            JamSpacing = Number(7.5, 1, 50),
            StartUpLostTime = Number(2, 0, 30),
            GreenExtension = Number(2, 0, 30),
            HeadwayVariation = Number(0.2, 0, 1),
            SpeedVariation = Number(0.1, 0, 0.3),
            BlockingShare = Number(0, 0, 1),
            HeavyShare = Number(0, 0, 1),
            WalkingSpeed = Number(1.1, 0.3, 3),
            CyclingSpeed = Number(4, 2, 15),
        };

    private SignalLimits Limits()
    {
        Dictionary<string, PhaseOverride> phases = [];
        if (IsOdd())
        {
            var own = new PhaseOverride(Whole(10, 0, 600), Whole(90, 1, 600), Optional(0, 30), Optional(0, 30));
            phases[OneOf("main.north-south", "south.exit", "")] = OrNull(own);
        }

        return new SignalLimits
        {
            Cycle = IsOdd() ? Whole(150, 1, 600) : null,
            MinCycle = Whole(40, 1, 600),
            MaxCycle = Whole(240, 1, 600),
            MinSplit = IsOdd() ? Whole(10, 0, 600) : null,
            MinGreen = Optional(0, 600),
            MaxSplit = Whole(200, 1, 1_000_000),
            Walk = Number(7, 1, 120),
            Yellow = Optional(0, 30),
            AllRed = Optional(0, 30),
            Phases = phases,
        };
    }

    private bool IsOdd() => random.NextDouble() < oddChance;

    private bool IsAbsurd() => random.NextDouble() < oddChance / 20;

    private T OneOf<T>(params T[] values) => values[random.Next(values.Length)];

    private T OrNull<T>(T value)
        where T : class => IsAbsurd() ? null : value;

    private T Choice<T>()
        where T : struct, Enum => IsAbsurd() ? (T)(object)OneOf(-1, 99) : OneOf(Enum.GetValues<T>());

    private double Number(double usual, double least, double most) =>
        IsAbsurd() ? OneOf(Absurd)
        : IsOdd() ? Within(least, most)
        : usual;

    private double? Optional(double least, double most) =>
        IsAbsurd() ? OneOf(Absurd)
        : IsOdd() ? Within(least, most)
        : null;

    private int Whole(int usual, int least, int most) =>
        IsAbsurd() ? OneOf(int.MinValue, -1, 0, int.MaxValue)
        : IsOdd() ? (int)Within(least, most)
        : usual;

    private double Within(double least, double most) =>
        OneOf(least, most, Math.Round(least + Math.Pow(random.NextDouble(), 2) * (most - least), 1));
}
